using BioGen.Checks;

namespace BioGen.Markov;

/// <summary>The rows that training may change, and how counts become their probabilities.</summary>
internal sealed class RowSet
{
    private readonly double _pseudocount;

    public RowSet(MarkovShape shape, IReadOnlyList<string> fixedRows, double pseudocount)
    {
        if (pseudocount is not (>= 0 and <= 1e100))
            throw new ArgumentOutOfRangeException(
                nameof(pseudocount), pseudocount, "A pseudocount is 0 or more, and finite.");
        if (fixedRows.FirstOrDefault(name => !shape.Rows.Any(row => IsMeant(row, name))) is { } unknown)
            throw Unknown(shape, unknown);

        _pseudocount = pseudocount;
        Free = [.. shape.Rows.Where(row => !fixedRows.Any(name => IsMeant(row, name)))];
    }

    public IReadOnlyList<NumberRow> Free { get; }

    public static ArgumentException Unknown(MarkovShape shape, string row) => new(
        $"{shape.Name} has no row '{row}'; it has {string.Join(", ", shape.Rows.Take(12).Select(other => other.Name))}"
        + (shape.Rows.Count > 12 ? " and more." : "."));

    /// <summary>Draws each row evenly from all distributions, and parameters near their values.</summary>
    public static double[] Randomise(double[] numbers, IReadOnlyList<NumberRow> rows, SeededRandom random)
    {
        var result = Normalise(numbers, rows, [.. numbers.Select(_ => 1e-9 - Math.Log(1 - random.NextDouble()))], 0);
        foreach (var row in rows.Where(row => row.Family is not null))
        {
            var (at, noise) = (row.Offset, ValueSampler.Normal(random));
            result[at] = row.Family switch
            {
                Family.Normal => numbers[at] + (noise * numbers[at + 1]),
                Family.Bernoulli => random.NextDouble(),
                _ => Math.Clamp(numbers[at] * Math.Exp(noise / 2), 1e-100, Distribution.MaxCountParameter),
            };
        }

        return result;
    }

    /// <summary>Sets the free rows of probabilities; parameters are left as they are.</summary>
    public double[] Reestimate(double[] numbers, double[] counts) => Normalise(numbers, Free, counts, _pseudocount);

    private static bool IsMeant(NumberRow row, string name) =>
        row.Name.StartsWith(name, StringComparison.Ordinal)
            && (row.Name.Length == name.Length || row.Name[name.Length] == '.');

    private static double[] Normalise(
        double[] numbers, IReadOnlyList<NumberRow> rows, double[] counts, double pseudocount)
    {
        double[] result = [.. numbers];
        foreach (var row in rows.Where(row => row.Family is null))
        {
            var (end, seen, outcomes) = (row.Offset + row.Outcomes.Count, 0.0, 0);
            bool Exists(int index) => !row.KeepsZeros || numbers[index] > 0;
            for (var index = row.Offset; index < end; index++)
                (seen, outcomes) = Exists(index) ? (seen + counts[index], outcomes + 1) : (seen, outcomes);
            for (var index = row.Offset; seen > 0 && index < end; index++)
                result[index] = Exists(index) ? (counts[index] + pseudocount) / (seen + (pseudocount * outcomes)) : 0;
        }

        return result;
    }
}
