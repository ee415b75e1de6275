using BioGen.Generator.Syntax;
using BioGen.Generator.Validation.Automata;
using static BioGen.Generator.Emit.Alignment.KernelCode;

namespace BioGen.Generator.Emit.Automata;

/// <summary>Writes the public methods of an automaton, whose parameters include its tracks.</summary>
internal sealed class AutomatonCallsEmitter(IReadOnlyList<Track> tracks)
{
    private const string Bytes = "global::System.ReadOnlyMemory<byte>";
    private const string Options = "global::BioGen.AlignmentOptions options = default";
    private const string OptionsDocs = "/// <param name=\"options\">A band, a memory limit and cancellation.</param>";

    /// <summary>A name for the local that no track has.</summary>
    private string Call => Enumerable.Range(0, tracks.Count + 1)
        .Select(underscores => "call" + new string('_', underscores))
        .First(name => tracks.All(track => track.Name != name));

    public string Emit(bool hasPosteriors) => string.Join(
        "\n\n",
        PairCalls("char"),
        PairCalls("byte"),
        When(tracks.Count == 0, $"{TargetCalls("char", "string")}\n\n{TargetCalls("byte", Bytes)}"),
        When(tracks.Count == 0 && hasPosteriors, $"{PosteriorCall("string")}\n\n{PosteriorCall(Bytes)}"));

    private static string PosteriorCall(string target) => $$"""
        /// <summary>Makes targets ready for the probability that each letter of a query pairs with each of theirs.</summary>
        /// <param name="targets">The targets.</param>
        /// <param name="lambda">λ, the nats in one point of score.</param>
        public global::BioGen.PairPosteriors PreparePosteriors(global::System.Collections.Generic.IEnumerable<{{target}}> targets, double lambda = 1) =>
        BeginPosteriors(PrepareTargets(targets), lambda);
        """;

    private static string TargetCalls(string letter, string target) => $$"""
        /// <summary>Checks targets once, for many queries.</summary>
        /// <param name="targets">The targets.</param>
        public global::BioGen.TargetSet Prepare(global::System.Collections.Generic.IEnumerable<{{target}}> targets) => PrepareTargets(targets);

        /// <summary>The score of one query against each target.</summary>
        /// <param name="query">The query.</param>
        /// <param name="targets">What <c>Prepare</c> returned.</param>
        /// <param name="scores">Receives the scores, in the order of the targets.</param>
        {{OptionsDocs}}
        public void Score(global::System.ReadOnlySpan<{{letter}}> query, global::BioGen.TargetSet targets, global::System.Span<double> scores, {{Options}}) =>
        ScoreTargets(query, targets, scores, options);
        """;

    private string PairCalls(string letter) => string.Join(
        "\n\n",
        Method(
            letter,
            "The highest score of any path; −∞ if there is none, and at least 0 if the automaton is local.",
            "double Score",
            "Score()"),
        Method(
            letter,
            "The path with the highest score. It is empty if there is no path.",
            "global::BioGen.AutomatonAlignment Align",
            "Align()"),
        Method(
            letter,
            "The path with the highest score, without allocating. Returns false if the runs do not fit.",
            "bool TryAlign",
            "TryAlign(runs, out runCount, out summary)",
            ("global::System.Span<global::BioGen.StepRun> runs", "runs", "Receives the path."),
            ("out int runCount", "runCount", "The number of runs, whether or not they fit."),
            ("out global::BioGen.AlignmentSummary summary", "summary", "The score and the place.")),
        Method(
            letter,
            "The natural logarithm of the sum of e^(λ·score) over all paths.",
            "double LogSum",
            "LogSum(lambda)",
            ("double lambda = 1", "lambda", "λ, the nats in one point of score.")));

    private string Method(
        string letter,
        string summary,
        string signature,
        string result,
        params (string Code, string Name, string Docs)[] own)
    {
        List<(string Code, string Name, string Docs)> parameters =
        [
            ($"global::System.ReadOnlySpan<{letter}> query", "query", "The query."),
            ($"global::System.ReadOnlySpan<{letter}> target", "target", "The target."),
            .. tracks.Select(track => (
                $"global::System.ReadOnlySpan<double> {Code.Identifier(track.Name)}",
                track.Name,
                $"A number for each letter of the {(track.IsOfQuery ? "query" : "target")}.")),
            .. own,
        ];
        return $$"""
            /// <summary>{{summary}}</summary>
            {{Code.Lines(parameters.Select(parameter => $"/// <param name=\"{parameter.Name}\">{parameter.Docs}</param>"))}}
            {{OptionsDocs}}
            public {{signature}}({{string.Join(", ", parameters.Select(parameter => parameter.Code))}}, {{Options}})
            {
            {{Code.Lines(
            [
                $"using var {Call} = this.BeginCall(query, target, options);",
                .. tracks.Select((track, index) => $"{Call}.SetTrack({index}, {Code.Identifier(track.Name)});"),
                $"return {Call}.{result};",
            ])}}
            }
            """;
    }
}
