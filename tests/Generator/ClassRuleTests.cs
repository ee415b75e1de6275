using BioGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BioGen.Tests.Generator;

/// <summary>BG0001 to BG0010. The sources use their model, to show that one mistake brings no other error.</summary>
public class ClassRuleTests
{
    private const string Hmm = """[HiddenMarkovModel("AB")]""";
    private const string States = "public enum State : byte { [Start(1), EmitsUniformly, To(One, 1)] One }";
    private const string Use =
        """class User { double Run() => M.Default.Viterbi("AB", new M.State[2]) + M.Default.BaumWelch(["A"]).Model.Forward("B"); }""";

    [Theory]
    [InlineData("class [|M|]", "BG0001", "M must be partial, so that the generator can add to it")]
    [InlineData("static partial class [|M|]", "BG0002", "M is static, but a model is an instance; remove 'static'")]
    [InlineData(
        "abstract partial class [|M|]", "BG0002", "M is abstract, but a model is an instance; remove 'abstract'")]
    [InlineData("partial record [|M|]", "BG0002", "M is a record; declare a model as a class")]
    [InlineData(
        "partial class [|M|] : Exception", "BG0002", "M has a base class, but the generator supplies that; remove it")]
    [InlineData(
        "partial class [|M|]()", "BG0004", "The constructors of M are generated; remove this one and use M.Default")]
    [InlineData(
        "[[|MarkovChain(\"AB\")|]] partial class M",
        "BG0002",
        "M is declared as both [HiddenMarkovModel] and [MarkovChain]; give each its own class")]
    public void A_class_that_cannot_be_completed(string header, string id, string message) =>
        Expect.Diagnostic(id, message, $"namespace Deep.Down {{ {Hmm} {header} {{ {States} }} {Use} }}");

    [Theory]
    [InlineData(
        $"class Outer {{ {Hmm} partial class [|M|] {{ {States} }} }}",
        "BG0001",
        "Outer must be partial, so that the generator can add to it")]
    [InlineData(
        $"{Hmm} file partial class [|M|] {{ {States} }}",
        "BG0002",
        "M is file-local, so generated code cannot reach it; make it internal")]
    [InlineData(
        "[MarkovChain(\"A\", Table = \"A\\n* 1\")] partial class [|M|]<T>;",
        "BG0002",
        "M is generic, but a model has one shape; remove its type parameters")]
    [InlineData(
        $"{Hmm} partial class [|Default|] {{ {States} }}",
        "BG0004",
        "Default gets a member of its own name; rename the class")]
    [InlineData(
        $"{Hmm} partial class M {{ {States} public int [|Default|] => 1; }}",
        "BG0004",
        "M.Default is generated; rename this member")]
    [InlineData(
        $"{Hmm} partial class M {{ {States} public [|M|]() {{ }} }} {Use}",
        "BG0004",
        "The constructors of M are generated; remove this one and use M.Default")]
    public void Other_obstacles(string source, string id, string message) => Expect.Diagnostic(id, message, source);

    [Theory]
    [InlineData(
        $"{Hmm} sealed partial class M : IDisposable {{ {States} static M() {{ }} public void Dispose() {{ }} public int Defaults => 1; }} {Use}")]
    [InlineData($"partial class M {{ {States} }} {Hmm} partial class M; {Use}")]
    public void Members_interfaces_and_parts_of_ones_own_are_welcome(string source) => Expect.Quiet(source);

    [Theory]
    [InlineData("\"AB[|A|]\"", "The letter 'A' is repeated; name each letter once")]
    [InlineData("\"\\u0041\\x42[|\\t|]\"", "U+0009 cannot be a letter; use printable ASCII without spaces")]
    [InlineData("@\"\"\"\\[| |]\"", "' ' cannot be a letter; use printable ASCII without spaces")]
    [InlineData("\"\"\"A\"[|A|]\"\"\"", "The letter 'A' is repeated; name each letter once")]
    [InlineData("alphabet: (Alphabets.Dna + \"N[|C|]\")", "The letter 'C' is repeated; name each letter once")]
    [InlineData("[|\"A\" + Alphabets.Dna|]", "The letter 'A' is repeated; name each letter once")]
    [InlineData("[|\"\"|]", "The alphabet is empty; give its letters, such as \"ACGT\"")]
    public void A_bad_letter_is_marked_in_any_kind_of_literal(string alphabet, string message) =>
        Expect.Diagnostic("BG0005", message, $"[HiddenMarkovModel({alphabet})] partial class M {{ {States} }} {Use}");

    [Theory]
    [InlineData("M.Default.Forward(\"AB[|C|]C\");")]
    [InlineData("M.Default.Forward(\"ab[|C|]\"u8);")]
    [InlineData("M.Default.BaumWelch([\"A\", \"BB[|C|]\"]);")]
    [InlineData("IHiddenMarkovModel model = M.Default; model.Decode(method: Decoding.Viterbi, sequence: \"AB[|C|]\");")]
    [InlineData("const string Letters = \"ABC\"; M.Default.Forward([|Letters|]);")]
    public void A_literal_sequence_with_an_unknown_letter(string statement) => Expect.Diagnostic(
        "BG0009",
        "'C' at position 2 is not in the alphabet AB of M, so this call will throw",
        $"{Hmm} partial class M {{ {States} static void Run() {{ {statement} }} }}");

    [Theory]
    [InlineData("M.Default.Forward(\"acguNRY\");")]
    [InlineData("M.Default.Save(\"model.json\");")]
    [InlineData("var model = M.Default; model = model.WithRandomNumbers(1); model.Forward(\"?\");")]
    [InlineData("try { M.Default.Forward(\"?\"); } catch (InvalidSymbolException) { }")]
    [InlineData("static void Throws(Action call) { } Throws(() => M.Default.Forward(\"?\"));")]
    public void Calls_that_are_right_or_meant_to_throw(string statement) =>
        Expect.Quiet(
            $"[HiddenMarkovModel(Alphabets.Dna)] partial class M {{ {States} static void Run() {{ {statement} }} }}");

    [Fact]
    public async Task An_unoptimised_build_is_told_what_it_costs()
    {
        var project = Expect.Project($"{Hmm} partial class M {{ {States} }}");
        var debug = project.Output.WithOptions(project.Output.Options.WithOptimizationLevel(OptimizationLevel.Debug));
        var found = Assert.Single(await debug.WithAnalyzers([new ModelAnalyzer()]).GetAnalyzerDiagnosticsAsync());
        Assert.Equal(
            "/project/File0.cs(1,41): info BG0010: The kernels of M are compiled without optimisation, so under a debugger they run 20 to 100 times slower; "
            + "build with -c Release, or set <Optimize>true</Optimize> in this project",
            found.ToString());
        Assert.Equal(1, found.Location.SourceSpan.Length);
    }
}
