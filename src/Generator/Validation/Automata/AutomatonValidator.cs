using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Alignment;
using BioGen.Generator.Declarations.Automata;
using BioGen.Generator.Declarations.Markov;
using BioGen.Generator.Validation.Alignment;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Validation.Automata;

/// <summary>Checks an <c>[AlignmentAutomaton]</c> as a whole.</summary>
internal sealed class AutomatonValidator(AutomatonDeclaration automaton, Findings findings)
{
    private static readonly Place EnumPlace = new() { Member = "State" };

    private string Name => automaton.Type.Name;

    public AutomatonModel? Validate()
    {
        if (automaton is not { IsBroken: false, Mode: { } mode }
            || automaton is not { QueryAlphabet: { } queryAlphabet, TargetAlphabet: { } targetAlphabet })
            return null;

        var query = TableValidator.ReadAlphabet(queryAlphabet, findings);
        var target = targetAlphabet == queryAlphabet ? query : TableValidator.ReadAlphabet(targetAlphabet, findings);
        var ends = AlignerValidator.FreeEndsOf(mode, automaton.FreeEnds, findings);
        if (!(HasFitEnum() & HasFitDecimals()) || query is null || target is null || ends is null)
            return null;

        var validator = new StepValidator(automaton, query, target, findings);
        var declared = automaton.States.SelectMany((state, from) => state.Steps.Select(step => (step, from)));
        var steps = declared.Select((pair, number) => validator.Validate(pair.step, number, pair.from)).ToList();
        var hasFitLabels = automaton.States.All(state => validator.IsLabel(state.Label));
        if (!(TrackValidator.Validate(automaton, findings) & HasBothEnds()) || !hasFitLabels || steps.Contains(null))
            return null;

        var graph = new StepGraph(automaton.States, [.. steps.OfType<Step>()]);
        return HasNoEmptyCycle(graph) && HasPath(graph)
            ? new AutomatonModel(automaton, query, target, (AlignmentMode)mode.Value, ends.Value, graph)
            : null;
    }

    private bool HasFitEnum()
    {
        var (states, steps) = (automaton.States, automaton.Steps.Count());
        if (automaton.Enum == StateEnum.Missing)
            return Report(
                MarkovRules.BadStates,
                Place.Class,
                $"{Name} has no states; nest 'public enum State : byte {{ … }}' in it");
        if (states.Count == 0)
            return Report(
                MarkovRules.BadStates, EnumPlace, $"{Name}.State must be an enum, with a member for each state");
        if (states.Count > AutomatonLimits.MaxStates)
            return Report(
                DeclarationRules.PastLimit,
                EnumPlace,
                $"{Name} has {states.Count} states; the limit is {AutomatonLimits.MaxStates}");
        if (steps > AutomatonLimits.MaxSteps)
            return Report(
                DeclarationRules.PastLimit,
                EnumPlace,
                $"{Name} has {steps} steps; the limit is {AutomatonLimits.MaxSteps}");

        return states.Where((state, index) => state.Value != index).FirstOrDefault() is not { } stray
            || Report(
                MarkovRules.BadStates,
                stray.Place,
                $"States are numbered 0, 1, 2, … in their order; remove the value of {stray.Name}");
    }

    private bool HasFitDecimals() =>
        automaton.Decimals is not { Value: < 0 or > AutomatonLimits.MaxDecimals } decimals
        || Report(
            DeclarationRules.PastLimit, decimals.Place, $"Decimals must be from 0 to {AutomatonLimits.MaxDecimals}");

    private bool HasBothEnds() =>
        HasMark("Initial", "start", state => state.IsInitial) & HasMark("Final", "end", state => state.IsFinal);

    private bool HasMark(string mark, string verb, Func<AutomatonStateDeclaration, bool> isMarked)
    {
        const int MaxFixes = 4;
        return automaton.States.Any(isMarked) || Report(
            AutomatonRules.NoInitialOrFinal,
            EnumPlace,
            $"No path of {Name} can {verb}; mark a state [{mark}]",
            [.. automaton.States.Take(MaxFixes).Select(state => Mark(state, mark))]);
    }

    private bool HasNoEmptyCycle(StepGraph graph)
    {
        var closing = graph.Steps.LastOrDefault(step =>
            step.IsEmpty && graph.Reach(step.To, other => other.IsEmpty).Contains(step.From));
        return closing is null || Report(
            AutomatonRules.EmptyCycle,
            closing.Declared.Place,
            $"This step takes no letter, and a path can return to {graph.States[closing.From].Name} without taking one; let a step of that cycle take a letter, or remove one",
            new Fix("Remove the step", [new Replacement(closing.Declared.Place, "")]));
    }

    private bool HasPath(StepGraph graph)
    {
        if (graph.Used.Count == 0)
            return Report(
                AutomatonRules.NoPath, EnumPlace, $"No steps of {Name} lead from an [Initial] state to a [Final] one");

        foreach (var index in Enumerable.Range(0, graph.States.Count).Except(graph.Used))
        {
            var state = graph.States[index];
            var (cause, mark) = graph.Reached.Contains(index)
                ? ("no [Final] state can be reached from it; give it a step towards one", "Final")
                : ("it cannot be reached from an [Initial] state; let a step enter it", "Initial");
            Report(
                AutomatonRules.UnusedState,
                state.Place,
                $"No path uses {state.Name}: {cause}, or mark it [{mark}]",
                Mark(state, mark));
        }

        return true;
    }

    private static Fix Mark(AutomatonStateDeclaration state, string mark) =>
        new($"Mark {state.Name} [{mark}]", [new Replacement(state.Place, mark)]) { Kind = $"Mark [{mark}]" };

    private bool Report(DiagnosticDescriptor rule, Place place, string message, params Fix[] fixes)
    {
        findings.Report(rule, place, message, fixes);
        return false;
    }
}
