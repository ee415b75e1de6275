using BioGen.Checks;
using BioGen.Generator.Declarations.Markov;

namespace BioGen.Generator.Validation.Markov;

/// <summary>Checks how the states hang together, once each of them is right by itself.</summary>
internal sealed class TopologyValidator(
    HmmDeclaration model, HmmShape shape, List<Transition> transitions, Findings findings)
{
    public bool Validate()
    {
        if (shape.Emitting.Length + shape.Silent.Length < shape.States.Count)
        {
            ReportSilentCycle();
            return false;
        }

        var forward = shape.Edges.ToLookup(edge => edge.From, edge => edge.To);
        foreach (var (state, others) in CutOff(forward))
            findings.Report(
                MarkovRules.UnreachableState,
                model.States[state].Place,
                $"No path from the start reaches {Name(state)}{others}");
        foreach (var (state, others) in shape.HasEnd
            ? CutOff(shape.Edges.ToLookup(edge => edge.To, edge => edge.From))
            : [])
            findings.Report(
                MarkovRules.EndlessState,
                model.States[state].Place,
                $"No path leads to the end from {Name(state)}{others}");

        var letters = shape.Letters.Letters;
        foreach (var letter in Enumerable.Range(0, letters.Length).Where(letter => shape.LiveAt(letter).Length == 0))
        {
            findings.Report(
                MarkovRules.UnusedLetter,
                model.Header!.Alphabet.Place.Within(letter, 1),
                $"No state emits {LetterSet.Quote(letters[letter])}, so every sequence with it is impossible");
        }

        return true;
    }

    private static int Spread(int from, ILookup<int, int> next, HashSet<int> reached)
    {
        var waiting = new Stack<int>([from]);
        var before = reached.Count;
        while (waiting.Count > 0)
        {
            if (waiting.Pop() is var state && reached.Add(state))
                next[state].ToList().ForEach(waiting.Push);
        }

        return reached.Count - before;
    }

    /// <summary>
    /// One state for each group that the border does not reach, since one missing transition may cut off many.
    /// </summary>
    private List<(int State, string Others)> CutOff(ILookup<int, int> next)
    {
        var reached = new HashSet<int>();
        Spread(Edge.Border, next, reached);
        var entered = new HashSet<int>(next.SelectMany(row => row.Where(to => to != row.Key)));
        var groups = new List<(int, string)>();
        foreach (var state in Enumerable.Range(0, shape.States.Count).OrderBy(entered.Contains))
        {
            if (Spread(state, next, reached) is > 0 and var size)
                groups.Add(
                    (state, size switch { 1 => "", 2 => " or 1 other state", _ => $" or {size - 1} other states" }));
        }

        return groups;
    }

    /// <summary>Every state that could not be sorted follows another such, so going backward must come round.</summary>
    private void ReportSilentCycle()
    {
        var unsorted =
            new HashSet<int>(Enumerable.Range(0, shape.States.Count).Except(shape.Emitting).Except(shape.Silent));
        var into = transitions.Where(transition => unsorted.Contains(transition.Edge.From))
            .ToLookup(transition => transition.Edge.To);
        var trail = new List<int>();
        var state = unsorted.Min();
        for (; !trail.Contains(state); state = into[state].First().Edge.From)
            trail.Add(state);

        var cycle = trail.Skip(trail.IndexOf(state)).Append(state).Reverse().Select(Name);
        findings.Report(
            MarkovRules.SilentCycle,
            into[state].First().Place,
            $"The silent states {string.Join(" → ", cycle)} form a cycle; remove a transition or let a state emit");
    }

    private string Name(int state) => shape.States[state].Name;
}
