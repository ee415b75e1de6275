using BioGen.Checks;

namespace BioGen.Markov;

/// <summary>All that re-estimation needs to know of the data. Arrays are laid out as the model's numbers.</summary>
internal sealed class Tally(int numbers)
{
    private double[]? _censored;

    public double[] Counts { get; } = new double[numbers];

    /// <summary>By length, the stays that were still going on when their sequence stopped.</summary>
    public double[] Censored => _censored ??= new double[Counts.Length];

    /// <summary>By the offset of each distribution's parameters.</summary>
    public Dictionary<int, ValueSums> Sums { get; } = [];

    public ValueSums SumsOf(Distribution distribution) => SumsAt(distribution.Offset);

    public void Add(Tally other)
    {
        VectorMath.Add(Counts, other.Counts, Counts);
        if (other._censored is not null)
            VectorMath.Add(Censored, other._censored, Censored);
        foreach (var (offset, sums) in other.Sums)
            SumsAt(offset).Add(sums);
    }

    private ValueSums SumsAt(int offset) => Sums.TryGetValue(offset, out var sums) ? sums : Sums[offset] = new();
}
