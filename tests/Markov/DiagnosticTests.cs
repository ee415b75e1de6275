namespace BioGen.Tests.Markov;

public class DiagnosticTests
{
    private const string Loop = "[Start(1), EmitsUniformly, To(A, 1)] A";

    [Theory]
    [InlineData(
        "BG0401",
        "The row of emissions of A holds -0.2, but a probability lies between 0 and 1",
        "[Start(1), Emits([|-0.2|], 1.2), To(A, 1)] A")]
    [InlineData(
        "BG0402", "The row of emissions of A sums to 0.9, not 1", "[Start(1), Emits([|0.5, 0.4|]), To(A, 1)] A")]
    [InlineData(
        "BG0402",
        "The row of transitions from A sums to 1.45, not 1; is 0.5 meant to be 0.05?",
        "[Start(1), EmitsUniformly, To(A, 0.95), End([|0.5|])] A")]
    [InlineData("BG0402", "Nothing follows A; add [To(…)] or [End(1)]", "[Start(1), EmitsUniformly] [|A|]")]
    [InlineData(
        "BG0404",
        "A does not say what it emits; add [Emits(…)], [EmitsUniformly] or [Silent]",
        "[Start(1), To(A, 1)] [|A|]")]
    [InlineData(
        "BG0404",
        "A has both [EmitsUniformly] and [Silent]; keep one",
        "[Start(1), EmitsUniformly, [|Silent|], To(A, 1)] A")]
    [InlineData(
        "BG0405",
        "The row of emissions of A has 3 probabilities, but the alphabet HT has 2 letters",
        "[Start(1), Emits([|0.5, 0.25, 0.25|]), To(A, 1)] A")]
    [InlineData(
        "BG0406",
        "The transition from A to A is given twice; keep one",
        "[Start(1), EmitsUniformly, To(A, 0.5), To([|A|], 0.5)] A")]
    [InlineData(
        "BG0407",
        "The silent states B → C → B form a cycle; remove a transition or let a state emit",
        Loop + ", [Silent, To(C, 1)] B, [Silent, To(B, [|1|])] C")]
    [InlineData(
        "BG0408",
        "States are numbered 0, 1, 2, … in their order; remove the value of A",
        "[Start(1), EmitsUniformly, To(A, 1)] [|A|] = 3")]
    [InlineData(
        "BG0409",
        "This is no state of M; name a member of its enum",
        "[Start(1), EmitsUniformly, To([|DayOfWeek.Sunday|], 1)] A")]
    [InlineData(
        "BG0411",
        "The label of A must be a line of text that is not blank and has no tab",
        "[Label([|\"a\\tb\"|])] " + Loop)]
    [InlineData(
        "BG0412",
        "No path from the start reaches B or 1 other state",
        Loop + ", [Silent, To(C, 1)] [|B|], [Silent, To(A, 1)] C")]
    [InlineData(
        "BG0413",
        "No path leads to the end from B",
        "[Start(1), EmitsUniformly, To(B, 0.5), End(0.5)] A, [EmitsUniformly, To(B, 1)] [|B|]")]
    [InlineData(
        "BG0501",
        "[EmitsQuery] is for a pair HMM; give A [Emits(…)], [EmitsUniformly] or [Silent]",
        "[Start(1), [|EmitsQuery|], To(A, 1)] A")]
    [InlineData("BG0003", "string is not a chain; give it [MarkovChain]", "[Start(1), Emits<[|string|]>, To(A, 1)] A")]
    [InlineData("BG0006", "'X' is not in the alphabet HT", "[Start(1), Emits([|'X'|]), To(A, 1)] A")]
    public void A_wrong_state_gets_one_diagnostic_and_its_uses_still_bind(string id, string message, string states) =>
        Expect.Diagnostic(id, message, Hmm(states));

    [Theory]
    [InlineData(
        "BG0403",
        "No state of M is a start; add [Start(1)] to one",
        """[HiddenMarkovModel("HT")] partial class M { public enum [|State|] { [EmitsUniformly, To(A, 1)] A } }""")]
    [InlineData(
        "BG0408",
        "M has no states; nest 'public enum State : byte { … }' in it",
        """[HiddenMarkovModel("HT")] partial class [|M|];""")]
    [InlineData(
        "BG0408",
        "M.State is less accessible than the methods that use it; make it public",
        """[HiddenMarkovModel("HT")] partial class M { enum [|State|] { A } }""")]
    [InlineData(
        "BG0414",
        "No state emits 'T', so every sequence with it is impossible",
        """[HiddenMarkovModel("H[|T|]")] partial class M { public enum State { [Start(1), Emits('H'), To(A, 1)] A } }""")]
    [InlineData(
        "BG0104",
        "The row 'B' is not the name of a state",
        """[HiddenMarkovModel("HT")] partial class M { [Transitions("A\n[|B|] 1")] public enum State { [Start(1), EmitsUniformly] A } }""")]
    [InlineData(
        "BG0401",
        "Row T sums to 4, not 1; is 3.375 meant to be 0.375?",
        """[MarkovChain("HT", Table = "H T\nH 0.5 0.5\nT 0.625 [|3.375|]")] partial class C;""")]
    [InlineData(
        "BG0104",
        "The table has no row for T",
        """[MarkovChain("HT", Table = "H T\n[|H|] 0.5 0.5")] partial class C;""")]
    [InlineData(
        "BG0008",
        "A chain's order is 0 to 8, not 9",
        """[MarkovChain("HT", Table = "H T\n[|HHHHHHHHH|] 0.5 0.5")] partial class C;""")]
    [InlineData(
        "BG0007",
        "Give the chain's probabilities in one of Table and File",
        """[[|MarkovChain("HT")|]] partial class C;""")]
    [InlineData(
        "BG0502",
        "No state of P emits into the target; add one with [EmitsPair] or [EmitsTarget]",
        """[PairHiddenMarkovModel("HT")] partial class P { public enum [|State|] { [Start(1), EmitsQuery, To(A, 1)] A } }""")]
    public void A_wrong_model_gets_one_diagnostic(string id, string message, string source) =>
        Expect.Diagnostic(id, message, source);

    [Theory]
    [InlineData("[Start(1), Emits(0.33, 0.666), To(A, 1)] A = 0")]
    [InlineData(
        "[Start(1), Emits(0, 1), Label(\"a b\"), To(A, 0.5), To(B, 0.5)] A, [Emits('h'), To(A, 1), To(B, 0)] B")]
    [InlineData("[Start(1), Silent, To(B, 1)] A, [Silent, To(C, 1)] B, [EmitsUniformly, To(A, 0.9), End(0.1)] C")]
    [InlineData("[Start(1), Emits(0.0, 1.0), To(A, 1.0)] A, [Start(0), Emits(1.0, 0.0), To(A, 1)] B")]
    [InlineData("[Start(1), Emits(0.13, 0.88), To(A, 0.95), End(0.05)] A")]
    [InlineData("[Start(1), EmitsUniformly, To(B, 1)] A, [EmitsUniformly, To(A, 0.5), To(B, 0.5)] B")]
    [InlineData("[EmitsUniformly, End(1)] A, [Start(1), Emits(0.5, 0.5), To(M.State.A, 1)] B")]
    [InlineData(
        "[Start(1), Silent, To(B, 0.5), To(C, 0.5)] A = 0, [Silent, To(C, 1)] B = 1, [EmitsUniformly, To(B, 1)] C")]
    [InlineData(
        "[Start(1), Emits('H'), To(B, 1), Label(\"α <1>\")] A, [Emits('T'), To(A, 0.5), To(C, 0.5)] B, [Silent, End(1)] C")]
    public void A_near_miss_stays_quiet(string states) => Expect.Quiet(Hmm(states));

    [Theory]
    [InlineData(
        """[HiddenMarkovModel("HT")] internal partial class M { public enum State : short { [Start(1), EmitsUniformly, To(A, 1)] A } }""")]
    [InlineData(
        """[PairHiddenMarkovModel("HT")] partial class P { public enum State { [Start(1), EmitsQuery, To(B, 1)] A, [EmitsTarget, To(A, 1)] B } }""")]
    [InlineData(
        """[PairHiddenMarkovModel("HT")] partial class P { public enum State { [Start(1), EmitsPair(Identity = 0.9), To(A, 1)] A } }""")]
    public void A_model_that_is_only_just_right_stays_quiet(string source) => Expect.Quiet(source);

    [Fact]
    public void Saved_numbers_in_another_order_stay_quiet() => Expect.Quiet(
        Hmm(Loop).Replace("(\"HT\")", "(\"HT\", File = \"m.json\")"),
        ("/project/m.json", """
            { "rows": { "A.emits": { "T": 0.9, "H": 1e-1 }, "A.to": { "A": 1 }, "start": { "A": 1 } },
              "alphabet": "HT", "version": 1, "format": "biogen-hmm" }
            """));

    [Fact]
    public void Saved_numbers_of_another_kind_are_marked_in_their_file() => Expect.Diagnostic(
        "BG0410",
        "The format is \"other\", but M needs \"biogen-hmm\"",
        Hmm(Loop).Replace("(\"HT\")", "(\"HT\", File = \"m.json\")"),
        ("/project/m.json", """{ "format": [|"other"|] }"""));

    [Fact]
    public void A_wrong_chain_is_reported_once_where_it_stands() => Expect.Diagnostic(
        "BG0402",
        "Row * sums to 0.4, not 1",
        Hmm("[Start(1), Emits<C>, To(A, 1)] A")
            + """[MarkovChain("HT", Table = "H T\n[|*|] 0.2 0.2")] partial class C;""");

    [Fact]
    public void Too_many_states_are_refused() => Expect.Diagnostic(
        "BG0008",
        "M has 4097 states; the limit is 4096",
        Hmm(string.Join(',', Enumerable.Range(0, 4097).Select(state => $"S{state}"))).Replace(
            "enum State", "enum [|State|]"));

    private static string Hmm(string states) => $$"""
        [HiddenMarkovModel("HT")] partial class M { public enum State { {{states}} } }
        static class Use { public static double Call() => M.Default.Viterbi("H", new M.State[1]) + M.Default.BaumWelch(["H"]).Model.Forward("T"); }
        """;
}
