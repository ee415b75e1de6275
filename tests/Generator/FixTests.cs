namespace BioGen.Tests.Generator;

public class FixTests
{
    private const string Chain = """[MarkovChain("AB", Table = "A B\n* 0.5 0.5")]""";
    private const string FromFile = """[MarkovChain("AB", File = "data.txt")] partial class F;""";

    [Fact]
    public Task Add_partial_to_a_class_and_all_around_it() => Ide.Fixes(
        "Add 'partial'",
        $"public static class A {{ readonly record struct B {{ {Chain} sealed class M; }} }}",
        $"public static partial class A {{ readonly partial record struct B {{ {Chain} sealed partial class M; }} }}");

    [Fact]
    public Task Add_partial_everywhere_and_once_to_a_shared_container() => Ide.FixesAll(
        "Add 'partial'",
        $"class A {{ {Chain} class M; {Chain} class N; }}",
        $"partial class A {{ {Chain} partial class M; {Chain} partial class N; }}");

    [Fact]
    public Task Write_decimal_points_in_source_and_files() => Ide.FixesAll(
        "Write decimal points",
        """[MarkovChain("AB", Table = "A B\nA 0,5 0,5\nB 0,25 0,75")] partial class M;""" + FromFile,
        """[MarkovChain("AB", Table = "A B\nA 0.5 0.5\nB 0.25 0.75")] partial class M;""" + FromFile,
        "A B\r\n* 0,1 0,9",
        "A B\r\n* 0.1 0.9");

    [Fact]
    public Task Normalise_one_row_of_a_file() =>
        Ide.Fixes("Normalise the row", FromFile, FromFile, "A B\nA 10 30\nB 1 0", "A B\nA 0.25 0.75\nB 1 0");

    [Fact]
    public Task Normalise_all_rows_of_attributes_and_tables() => Ide.FixesAll(
        "Normalise the row",
        Hmm(
            "[Start(1), Emits(0.15, 0.45), To(X, 0.2), To(Y, probability: 0.2)] X, [Emits(new[] { 0.1, 0.3 }), To(X, 1)] Y")
            + FromFile,
        Hmm(
            "[Start(1), Emits(0.25, 0.75), To(X, 0.5), To(Y, probability: 0.5)] X, [Emits(new[] { 0.25, 0.75 }), To(X, 1)] Y")
            + FromFile,
        "A B\nA 0.1 0.3\nB 1 1",
        "A B\nA 0.25 0.75\nB 0.5 0.5");

    [Theory]
    [InlineData("Mark A [Final]", "[Initial, Step(A, 1, 1)] A", "[Final, Initial, Step(A, 1, 1)] A")]
    [InlineData(
        "Mark B [Final]", "[Initial, Final, Step(B, 1, 1)] A, B", "[Initial, Final, Step(B, 1, 1)] A, [Final] B")]
    [InlineData("Remove the step", "[Initial, Final, Step(A, 0, 0)] A", "[Initial, Final] A")]
    [InlineData(
        "Remove QueryAfter", "[Initial, Final, Step(A, 1, 0, QueryAfter = 1)] A", "[Initial, Final, Step(A, 1, 0)] A")]
    [InlineData(
        "Call it 'queryOptions'",
        "[Initial, Final, Step(A, 1, 0, QueryTrack = \"options\")] A",
        "[Initial, Final, Step(A, 1, 0, QueryTrack = \"queryOptions\")] A")]
    public Task Mend_an_automaton(string fix, string before, string after)
    {
        static string Automaton(string states) =>
            $"[AlignmentAutomaton(\"AB\", AlignmentMode.Global)] partial class M {{ public enum State {{ {states} }} }}";
        return Ide.Fixes(fix, Automaton(before), Automaton(after));
    }

    [Fact]
    public Task Correct_a_typo() =>
        Ide.Fixes("Write 0.375", FromFile, FromFile, "A B\n* 0.625 3.375", "A B\n* 0.625 0.375");

    [Theory]
    [InlineData("[To(X, 1), To(X, 1)] X", "[To(X, 1)] X")]
    [InlineData("[To(X, 1)] [To(X, 1), Label(\"x\")] X", "[To(X, 1)] [Label(\"x\")] X")]
    [InlineData("[To(X, 1)]\n  [To(X, 1)]\n  X", "[To(X, 1)]\n  X")]
    public Task Remove_a_repeated_transition(string before, string after) =>
        Ide.Fixes(
            "Remove the repeated transition",
            Hmm($"[Start(1), EmitsUniformly] {before}"),
            Hmm($"[Start(1), EmitsUniformly] {after}"));

    [Fact]
    public async Task No_fix_is_offered_for_text_that_is_not_written_down() =>
        Assert.Empty(
            await Ide.Titles(
                """[MarkovChain("AB", Table = $"A B\n* {M.Half} {M.Half}")] partial class M { const string Half = "0,5"; }"""));

    private static string Hmm(string states) =>
        $$"""[HiddenMarkovModel("AB")] partial class M { public enum State { {{states}} } }""";
}
