using System.Globalization;

namespace BioGen.Checks;

/// <summary>A state of a hidden Markov model.</summary>
/// <param name="Name">Its member of the enum.</param>
/// <param name="Label">Its label; its name if it was given none.</param>
/// <param name="Letters">The letters that it can emit, in the alphabet's order: none if it is silent.</param>
/// <param name="Order">How many letters before a position its emission depends on.</param>
/// <param name="Reads">Which sequences it emits into.</param>
internal sealed record StateShape(string Name, string Label, string Letters, int Order, Reads Reads = Reads.Query)
{
    /// <summary>In a model of numbers, what it gives each column, in their order.</summary>
    public IReadOnlyList<Distribution> Distributions { get; init; } = [];

    /// <summary>The state whose emissions it shares, or -1 if they are its own.</summary>
    public int Like { get; init; } = -1;

    /// <summary>How many letters a visit emits if the state emits words, or else 0.</summary>
    public int WordLength { get; init; }

    /// <summary>The fewest visits in a stay.</summary>
    public int AtLeast { get; init; } = 1;

    /// <summary>The most visits in a stay, if their number has a distribution of its own; or else 0.</summary>
    public int AtMost { get; init; }

    public bool IsSilent => Letters.Length == 0 && Distributions.Count == 0;

    /// <summary>The positions that one visit takes.</summary>
    public int Period => Math.Max(1, WordLength);

    /// <summary>Whether it matters how long a path has been in the state.</summary>
    public bool HasStay => AtLeast > 1 || AtMost > 0 || WordLength > 1;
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
/// States and the transitions that exist. The numbers are one for each edge, then the emissions of each state that has
/// its own, then the lengths of stay.
/// </summary>
internal class HmmShape : MarkovShape
{
    public const string EndName = "(end)";

    private readonly int[] _emissionOffsets;
    private readonly int[] _lengthOffsets;
    private readonly Distribution[][] _distributions;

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
        LongestWord = states.Max(state => state.Period);
        HasStays = states.Any(state => state.HasStay);

        var offset = edges.Count;
        (_emissionOffsets, _lengthOffsets) = (new int[states.Count], new int[states.Count]);
        for (var state = 0; state < states.Count; state++)
            (_emissionOffsets[state], offset) = (offset, offset + EmissionCount(states[state]));
        for (var state = 0; state < states.Count; state++)
            (_lengthOffsets[state], offset) = (offset, offset + states[state].AtMost);
        _distributions = [.. states.Select((_, state) => Locate(state))];
    }

    public IReadOnlyList<StateShape> States { get; }

    public IReadOnlyList<Edge> Edges { get; }

    public int[] Emitting { get; }

    /// <summary>The silent states, each after those that lead to it. Any on or behind a cycle are left out.</summary>
    public int[] Silent { get; }

    public int Order { get; }

    public bool HasEnd { get; }

    public bool HasStays { get; }

    /// <summary>The most positions that a visit takes.</summary>
    public int LongestWord { get; }

    /// <summary>The numbers at each position; 0 in a model of letters.</summary>
    public int Columns { get; init; }

    /// <summary>The emitting states that have emissions of their own.</summary>
    public IEnumerable<int> Owners => Emitting.Where(state => States[state].Like < 0);

    public override string Format => Columns > 0 ? "biogen-numeric-hmm" : "biogen-hmm";

    public override int Version =>
        Columns == 0 && States.Any(state => state.HasStay || state.WordLength > 0 || state.Like >= 0) ? 2 : 1;

    /// <summary>How many numbers of its own a state has for its emissions.</summary>
    public int EmissionCount(StateShape state) => state switch
    {
        { Like: >= 0 } => 0,
        { Reads: Reads.Pair } => WordCount(2),
        { Distributions.Count: > 0 } => state.Distributions.GroupBy(part => part.Column)
            .Sum(column => column.Sum(part => part.Size) + (column.Count() > 1 ? column.Count() : 0)),
        _ => state.Period * WordCount(state.Order) * state.Letters.Length,
    };

    public int OwnerOf(int state) => States[state].Like < 0 ? state : States[state].Like;

    public int EmissionOffset(int state) => _emissionOffsets[OwnerOf(state)];

    public int LengthOffset(int state) => _lengthOffsets[state];

    /// <summary>A state's distributions, with the places of their numbers.</summary>
    public Distribution[] DistributionsOf(int state) => _distributions[state];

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

    protected override IEnumerable<(string, IReadOnlyList<string>)> NameRows() => TransitionRows()
        .Concat(Owners.SelectMany(state => Columns > 0 ? DistributionRows(States[state]) : LetterRows(States[state])))
        .Concat(States.Where(state => state.AtMost > 0)
            .Select(state => ($"{state.Name}.lasts", Range(1, state.AtMost))));

    protected override void Qualify(List<NumberRow> rows)
    {
        var (state, owners) = (0, Owners.ToArray());
        for (var index = 0; index < rows.Count; index++)
        {
            var row = rows[index];
            while (state + 1 < owners.Length && _emissionOffsets[owners[state + 1]] <= row.Offset)
                state++;
            if (row.Offset < Edges.Count)
                continue;

            var family = Array.Find(_distributions[owners[state]], part => part.Size > 0 && part.Offset == row.Offset)
                ?.Family;
            rows[index] = row with
            {
                Family = family == Family.Category ? null : family,
                KeepsZeros = row.Offset >= _lengthOffsets[0] || States[owners[state]].WordLength > 0,
            };
        }
    }

    protected IEnumerable<(string, IReadOnlyList<string>)> TransitionRows() => Edges.GroupBy(edge => edge.From)
        .Select(row => (
        row.Key == Edge.Border ? "start" : $"{States[row.Key].Name}.to",
        (IReadOnlyList<string>)[.. row.Select(edge => edge.To == Edge.Border ? EndName : States[edge.To].Name)]));

    private static IReadOnlyList<string> Range(int first, int count) =>
        [.. Enumerable.Range(first, count).Select(number => number.ToString(CultureInfo.InvariantCulture))];

    private static IEnumerable<(string, IReadOnlyList<string>)> DistributionRows(StateShape state)
    {
        foreach (var column in state.Distributions.GroupBy(part => part.Column))
        {
            var (name, parts) = ($"{state.Name}.emits.{column.Key}", column.ToList());
            if (parts.Count > 1)
                yield return ($"{name}.weights", Range(0, parts.Count));
            for (var index = 0; index < parts.Count; index++)
            {
                var (_, family, size) = parts[index];
                var outcomes = family == Family.Category ? Range(0, size) : Distribution.ParametersOf(family);
                if (size > 0)
                    yield return (parts.Count > 1 ? $"{name}.{index}" : name, outcomes);
            }
        }
    }

    private IEnumerable<(string, IReadOnlyList<string>)> LetterRows(StateShape state) => state.Period == 1
        ? EmissionRows($"{state.Name}.emits", state.Letters, state.Order)
        : Range(0, state.Period)
            .SelectMany(place => EmissionRows($"{state.Name}.emits.{place}", state.Letters, state.Order));

    /// <summary>For each column: the weights if it is a mixture, then the parameters of each component.</summary>
    private Distribution[] Locate(int state)
    {
        var (located, offset) = (new List<Distribution>(), EmissionOffset(state));
        foreach (var column in States[state].Distributions.GroupBy(part => part.Column))
        {
            var (weight, isMixture) = (offset, column.Count() > 1);
            offset += isMixture ? column.Count() : 0;
            foreach (var part in column)
            {
                located.Add(part with { Offset = offset, WeightOffset = isMixture ? weight++ : -1 });
                offset += part.Size;
            }
        }

        return [.. located];
    }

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
