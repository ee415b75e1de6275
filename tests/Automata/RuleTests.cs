namespace BioGen.Tests.Automata;

public class RuleTests
{
    private const string Others = """
        [SubstitutionMatrix("ACGT", Match = 0, Mismatch = 1, IsDistance = true)] partial class Costs;
        [SubstitutionMatrix("ACG", Match = 1, Mismatch = -1)] partial class Three;
        static class Use { static double Go() => M.Default.Steps.Count + M.Default.ToDot().Length; }
        """;

    private const string Site = "static double Site(ReadOnlySpan<char> target) => target.Length;";

    [Theory]
    [InlineData("BG0003", "is not a matrix", "Step<[|string|]>(A)")]
    [InlineData("BG0003", "holds distances", "Step<[|Costs|]>(A)")]
    [InlineData("BG0006", "has no score for 'T'", "Step<[|Three|]>(A)")]
    [InlineData("BG0006", "scores amino acids", "Step<[|BioGen.Matrices.Blosum62|]>(A)")]
    [InlineData("BG0007", "cannot be negative", "Step(A, 0, 1, By = nameof(Site), TargetAfter = [|-1|])")]
    [InlineData("BG0008", "0 to 32 letters of the target", "Step(A, 1, [|33|])")]
    [InlineData("BG0008", "0 to 32 letters of the query", "Step(A, [|-1|], 1)")]
    [InlineData("BG0008", "finite", "Step(A, 1, 1, Score = [|double.NaN|])")]
    [InlineData("BG0008", "more than 6 decimals", "Step(A, 1, 1, Score = [|1.0 / 3|])")]
    [InlineData("BG0409", "member of M.State", "Step([|7|], 1, 1)")]
    [InlineData("BG0411", "not blank", "Step(A, 1, 1, Label = [|\" \"|])")]
    [InlineData("BG0704", "return to A", "[|Step(A, 0, 0)|]")]
    [InlineData("BG0705", "has no method 'Lost'", "Step(A, 1, 1, By = [|\"Lost\"|])")]
    [InlineData("BG0706", "65 letters of the target", "Step(A, 0, 32, By = [|nameof(Site)|], TargetAfter = 33)")]
    [InlineData("BG0707", "already have a parameter", "Step(A, 1, 1, TargetTrack = [|\"options\"|])")]
    [InlineData("BG0707", "not a name in C#", "Step(A, 1, 1, TargetTrack = [|\"a) { } //\"|])")]
    [InlineData("BG0707", "already a track of the query", "Step(A, 1, 1, QueryTrack = \"x\", TargetTrack = [|\"x\"|])")]
    [InlineData("BG0708", "does nothing", "Step(A, 1, 1, QueryAfter = [|1|])")]
    public void A_wrong_step_is_marked_on_its_token(string id, string message, string step) =>
        Marks(id, message, Model($"[Initial, Final, {step}] A", Site));

    [Theory]
    [InlineData("double Site(ReadOnlySpan<char> target) => 0;")]
    [InlineData("static double Site(string target) => 0;")]
    [InlineData("static bool Site(ReadOnlySpan<char> target) => true;")]
    [InlineData("static double Site() => 0;")]
    [InlineData("public const double Site = 0;")]
    public void A_method_must_fit(string member) => Marks(
        "BG0705", "Site must be", Model("[Initial, Final, Step(A, 1, 1, By = [|nameof(Site)|])] A", member));

    [Fact]
    public void Users_text_stays_text()
    {
        var project = Expect.Project(Model(
            """
            [Initial, Final, Label("*/ \" <b>"), Step(@class, 1, 0, TargetTrack = "class", QueryTrack = "call")] NearCell,
            [Step(NearCell, 0, 9, By = nameof(@int), QueryTrack = "call_")] @class
            """,
            "static int @int(ReadOnlySpan<char> target) => 3;"));

        var model = project.Defaults<IAlignmentAutomaton>()("M");

        Assert.Empty(project.Diagnostics());
        Assert.Equal(["class", "call", "call_"], model.Tracks.Select(track => track.Name));
        var tracks = new Dictionary<string, double[]>
        {
            ["class"] = [.. Enumerable.Repeat(10.0, 9)],
            ["call"] = [1],
            ["call_"] = [100],
        };
        var path = model.Align("A", "ACGTACGTA", tracks: tracks);
        Assert.Equal((14, "*/ \" <b>"), (path.Score, path.Segments[^1].Label));
    }

    [Fact]
    public Task The_generated_code_reads_as_the_recurrence() => Verifier
        .Verify(
            Expect.Project(File.ReadAllText(Path.Combine(Repository.Root, "tests", "Automata", "Models.cs")))
                .Generated("Spliced"))
        .UseDirectory("Snapshots")
        .UseFileName("Spliced");

    private static void Marks(string id, string partOfMessage, string source)
    {
        var message = Expect.Project(source).Diagnostics()[0].GetMessage(null);
        Assert.Contains(partOfMessage, message);
        Expect.Diagnostic(id, message, source);
    }

    private static string Model(string states, string members) =>
        $"[AlignmentAutomaton(\"ACGT\", AlignmentMode.Global)] partial class M {{ public enum State {{ {states} }} {members} }}\n{Others}";
}
