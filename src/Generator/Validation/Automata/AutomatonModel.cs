using BioGen.Checks;
using BioGen.Generator.Declarations.Alignment;
using BioGen.Generator.Declarations.Automata;
using BioGen.Generator.Validation.Alignment;

namespace BioGen.Generator.Validation.Automata;

/// <summary>An automaton that is known to be right. Its free ends include those that its mode implies.</summary>
internal sealed record AutomatonModel(
    AutomatonDeclaration Declaration,
    LetterSet Query,
    LetterSet Target,
    AlignmentMode Mode,
    FreeEnds FreeEnds,
    StepGraph Graph);

/// <param name="Number">Its place in the source, from 0.</param>
/// <param name="From">The index of the state that it leaves.</param>
/// <param name="To">The index of the state that it enters.</param>
/// <param name="Declared">What the user wrote.</param>
/// <param name="Matrix">Its matrix.</param>
internal sealed record Step(int Number, int From, int To, StepDeclaration Declared, MatrixModel? Matrix)
{
    public int QueryLetters => Declared.Query.Letters.Value;

    public int TargetLetters => Declared.Target.Letters.Value;

    public bool IsEmpty => QueryLetters + TargetLetters == 0;

    public MethodDeclaration? Method => Declared.By?.Value;
}

/// <summary>The states and steps of an automaton as a directed graph.</summary>
internal sealed class StepGraph
{
    private readonly ILookup<int, Step> _leaving;

    public StepGraph(IReadOnlyList<AutomatonStateDeclaration> states, IReadOnlyList<Step> steps)
    {
        (States, Steps, _leaving) = (states, steps, steps.ToLookup(step => step.From));
        var all = Enumerable.Range(0, states.Count).ToList();
        Reached = [.. all.Where(state => states[state].IsInitial).SelectMany(state => Reach(state, _ => true))];
        Used =
            [.. all.Where(state => Reached.Contains(state) && Reach(state, _ => true).Any(end => states[end].IsFinal))];
    }

    public IReadOnlyList<AutomatonStateDeclaration> States { get; }

    public IReadOnlyList<Step> Steps { get; }

    /// <summary>The states that a path from an initial state reaches.</summary>
    public HashSet<int> Reached { get; }

    /// <summary>Those of them from which it can go on to a final state, in order.</summary>
    public IReadOnlyList<int> Used { get; }

    /// <summary>A state, and all that can be reached from it by steps of some kind.</summary>
    public HashSet<int> Reach(int start, Func<Step, bool> isFollowed)
    {
        HashSet<int> reached = [start];
        var pending = new Stack<int>(reached);
        while (pending.Count > 0)
        {
            foreach (var step in _leaving[pending.Pop()].Where(isFollowed))
            {
                if (reached.Add(step.To))
                    pending.Push(step.To);
            }
        }

        return reached;
    }
}
