namespace BioGen.Checks;

/// <summary>A state of a hidden Markov model.</summary>
/// <param name="Name">Its member of the enum.</param>
/// <param name="Label">Its label; its name if it was given none.</param>
/// <param name="Letters">The letters that it can emit, in the alphabet's order: none if it is silent.</param>
/// <param name="Order">How many letters before a position its emission depends on.</param>
/// <param name="Reads">Which sequences it emits into.</param>
internal sealed record StateShape(string Name, string Label, string Letters, int Order, Reads Reads = Reads.Query)
{
    public bool IsSilent => Letters.Length == 0;
}

/// <summary>The one sequence of an ordinary HMM counts as the query.</summary>
[Flags]
internal enum Reads
{
    Query = 1,
    Target = 2,
    Pair = Query | Target,
}

/// <summary>A transition between states, or from or to the <see cref="Border"/>.</summary>
internal readonly record struct Edge(int From, int To)
{
    /// <summary>The start as a source, and the end as a target.</summary>
    public const int Border = -1;

    /// <summary>From the source and target of each edge in turn.</summary>
    public static Edge[] List(int[] ends) =>
        [.. Enumerable.Range(0, ends.Length / 2).Select(i => new Edge(ends[2 * i], ends[(2 * i) + 1]))];
}

/// <summary>
/// States and the transitions that exist. The numbers are one for each edge, then each state's emissions.
/// </summary>
internal class HmmShape : MarkovShape
{
    public const string EndName = "(end)";

    /// <summary>
    /// The edges must be grouped by their source, in the order of the states, with the start's first.
    /// </summary>
    public HmmShape(string name, LetterSet letters, IReadOnlyList<StateShape> states, IReadOnlyList<Edge> edges)
        : base(name, letters)
    {
        States = states;
        Edges = edges;
        Emitting = [.. Enumerable.Range(0, states.Count).Where(state => !states[state].IsSilent)];
        Silent = SortSilent();
        Order = states.Max(state => state.Order);
        HasEnd = edges.Any(edge => edge.To == Edge.Border);
    }

    public IReadOnlyList<StateShape> States { get; }

    public IReadOnlyList<Edge> Edges { get; }

    public int[] Emitting { get; }

    /// <summary>The silent states, each after those that lead to it. Any on or behind a cycle are left out.</summary>
    public int[] Silent { get; }

    public int Order { get; }

    public bool HasEnd { get; }

    public override string Format => "biogen-hmm";

    public int EmissionCount(StateShape state) =>
        state.Reads == Reads.Pair ? WordCount(2) : WordCount(state.Order) * state.Letters.Length;

    /// <summary>Which of <see cref="Emitting"/> can emit the alphabet's letter at that index.</summary>
    public int[] LiveAt(int letter) =>
        [.. Enumerable.Range(0, Emitting.Length)
            .Where(i => States[Emitting[i]].Letters.Contains(Letters.Letters[letter]))];

    /// <summary>The index at which a state's edges start, or would.</summary>
    public int FirstEdgeFrom(int state)
    {
        var (low, high) = (0, Edges.Count);
        while (low < high)
            (low, high) = Edges[(low + high) / 2].From < state
                ? (((low + high) / 2) + 1, high)
                : (low, (low + high) / 2);
        return low;
    }

    /// <summary>
    /// Each state's place in a column: the emitting ones first, the silent ones from <paramref name="width"/> on.
    /// </summary>
    public int[] Nodes(int width)
    {
        var nodes = new int[States.Count];
        for (var i = 0; i < Emitting.Length; i++)
            nodes[Emitting[i]] = i;
        for (var i = 0; i < Silent.Length; i++)
            nodes[Silent[i]] = width + i;
        return nodes;
    }

    protected override IEnumerable<(string, IReadOnlyList<string>)> NameRows() =>
        TransitionRows().Concat(Emitting.Select(state => States[state])
            .SelectMany(state => EmissionRows($"{state.Name}.emits", state.Letters, state.Order)));

    protected IEnumerable<(string, IReadOnlyList<string>)> TransitionRows() => Edges.GroupBy(edge => edge.From)
        .Select(row => (
        row.Key == Edge.Border ? "start" : $"{States[row.Key].Name}.to",
        (IReadOnlyList<string>)[.. row.Select(edge => edge.To == Edge.Border ? EndName : States[edge.To].Name)]));

    private int[] SortSilent()
    {
        var inner = Edges.Where(edge => IsSilent(edge.From) && IsSilent(edge.To))
            .ToLookup(edge => edge.From, edge => edge.To);
        var waiting = new int[States.Count];
        foreach (var target in inner.SelectMany(targets => targets))
            waiting[target]++;

        var sorted = Enumerable.Range(0, States.Count).Where(state => IsSilent(state) && waiting[state] == 0).ToList();
        for (var done = 0; done < sorted.Count; done++)
            sorted.AddRange(inner[sorted[done]].Where(target => --waiting[target] == 0));
        return [.. sorted];
    }

    private bool IsSilent(int state) => state != Edge.Border && States[state].IsSilent;
}
