using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Automata;
using BioGen.Generator.Emit.Alignment;
using BioGen.Generator.Planning.Automata;
using BioGen.Generator.Syntax;
using BioGen.Generator.Validation.Automata;

namespace BioGen.Generator.Emit.Automata;

/// <summary>Writes an automaton's class.</summary>
internal static class AutomatonEmitter
{
    public static IReadOnlyCollection<string> Members { get; } =
        [
            "Default",
            "Score",
            "Align",
            "TryAlign",
            "LogSum",
            "Prepare",
            "PreparePosteriors",
            "BeginPosteriors",
            "BeginCall",
            "PrepareTargets",
            "ScoreTargets",
            "GeneratedKernel",
        ];

    public static string Emit(TypeDeclaration type, AutomatonPlan plan) => $$"""
        {{Recurrence(plan)}}
        sealed partial class {{type.Name}} : global::BioGen.AlignmentAutomaton<{{type.FullName}}>
        {
        private {{type.Name}}()
        : base(new GeneratedKernel())
        {
        }

        /// <summary>The automaton with its declared numbers.</summary>
        public static {{type.FullName}} Default { get; } = new();

        {{new AutomatonCallsEmitter(plan.Tracks).Emit(plan.HasPosteriors)}}

        {{new AutomatonKernelEmitter(type, plan).Emit()}}
        }
        """;

    public static string Stub(AutomatonDeclaration automaton, string reason) => $$"""
        sealed partial class {{automaton.Type.Name}} : global::BioGen.AlignmentAutomaton<{{automaton.Type.FullName}}>
        {
        {{NumbersEmitter.StubMembers(automaton.Type, "null!", reason)}}

        {{new AutomatonCallsEmitter(TrackValidator.TracksOf(automaton)).Emit(hasPosteriors: true)}}
        }
        """;

    private static string Recurrence(AutomatonPlan plan)
    {
        var finals = plan.Graph.Used.Select(state => plan.Graph.States[state]).Where(state => state.IsFinal);
        return $"""
            /// <remarks>
            /// After i letters of the query and j of the target, the best path into each state scores:
            /// <code>
            {Code.Lines(plan.Graph.Used.SelectMany(state => Equation(plan, state)).Select(line => $"/// {Code.Comment(line)}"))}
            /// </code>
            /// The start is 0 in the cells where a {plan.Model.Mode} alignment may start, and a path ends in
            /// {Code.Comment(string.Join(" or ", finals.Select(state => state.Name)))}. LogSum adds where this takes the maximum.
            /// </remarks>
            """;
    }

    private static IEnumerable<string> Equation(AutomatonPlan plan, int state)
    {
        var states = plan.Graph.States;
        var terms = plan.UsedSteps.Where(step => step.To == state)
            .Select(
                step =>
                    $"{states[step.From].Name}({Back("i", step.QueryLetters)}, {Back("j", step.TargetLetters)}){Score(step)}")
            .ToList();
        if (states[state].IsInitial)
            terms.Insert(0, "start");

        var head = $"{states[state].Name}(i, j) = ";
        return terms is [var only]
            ? [head + only]
            : terms.Select(
                (term, index) =>
                    (index == 0 ? $"{head}max(" : new string(' ', head.Length + 4)) + term
                        + (index == terms.Count - 1 ? ")" : ","));
    }

    private static string Back(string index, int letters) => letters == 0 ? index : $"{index} − {letters}";

    private static string Score(Step step)
    {
        var (query, target) = (step.Declared.Query, step.Declared.Target);
        var constant = step.Declared.Score?.Value ?? 0;
        string?[] parts =
        [
            step.Declared.Matrix?.Name,
            step.Method?.Name,
            query.Track is null ? null : $"{query.Track.Value}[{Back("i", step.QueryLetters)}]",
            target.Track is null ? null : $"{target.Track.Value}[{Back("j", step.TargetLetters)}]",
        ];
        var size = double.IsInfinity(constant) ? "∞" : Code.Number(Math.Abs(constant));
        return (constant == 0 ? "" : $" {(constant < 0 ? "−" : "+")} {size}")
            + string.Concat(parts.OfType<string>().Select(part => $" + {part}"));
    }
}
