namespace BioGen.Checks;

/// <summary>
/// A pair HMM's shape. The numbers are one for each edge, then each emitting state's emissions (of a pair, with the
/// query's letter as the higher digit), then the background.
/// </summary>
internal sealed class PairShape(
    string name, LetterSet letters, IReadOnlyList<StateShape> states, IReadOnlyList<Edge> edges)
    : HmmShape(name, letters, states, edges)
{
    public override string Format => "biogen-pair-hmm";

    /// <summary>
    /// The steps that a kernel takes, with a weight for each in this order. Without silent states they are the edges.
    /// With them, they are the pairs of emitting states that follow each other, directly or through silent ones.
    /// </summary>
    public IReadOnlyList<Edge> Steps => field ??= Silent.Length == 0
        ? Edges
        : [.. Emitting.SelectMany(from => Successors(from).OrderBy(to => to).Select(to => new Edge(from, to)))];

    protected override IEnumerable<(string, IReadOnlyList<string>)> NameRows() => TransitionRows()
        .Concat(States.Where(state => !state.IsSilent)
            .Select(state => ($"{state.Name}.emits", Words(state.Reads == Reads.Pair ? 2 : 1))))
        .Append(("background", Words(1)));

    private IEnumerable<int> Successors(int from)
    {
        var (seen, waiting) = (new HashSet<int>(), new Stack<int>([from]));
        while (waiting.Count > 0)
        {
            var source = waiting.Pop();
            foreach (var (_, to) in Edges.Where(edge => edge.From == source && edge.To != Edge.Border))
            {
                if (seen.Add(to) && States[to].IsSilent)
                    waiting.Push(to);
            }
        }

        return seen.Where(state => !States[state].IsSilent);
    }

    private IReadOnlyList<string> Words(int length) =>
        [.. Enumerable.Range(0, WordCount(length)).Select(word => Word(word, length))];
}
