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

    /// <summary>Draws each row evenly from all distributions.</summary>
    public static double[] Randomise(double[] numbers, IReadOnlyList<NumberRow> rows, SeededRandom random) =>
        Normalise(numbers, rows, [.. numbers.Select(_ => 1e-9 - Math.Log(1 - random.NextDouble()))], pseudocount: 0);

    public double[] Reestimate(double[] numbers, double[] counts) => Normalise(numbers, Free, counts, _pseudocount);

    private static bool IsMeant(NumberRow row, string name) =>
        row.Name.StartsWith(name, StringComparison.Ordinal)
            && (row.Name.Length == name.Length || row.Name[name.Length] == '.');

    private static double[] Normalise(
        double[] numbers, IReadOnlyList<NumberRow> rows, double[] counts, double pseudocount)
    {
        double[] result = [.. numbers];
        foreach (var row in rows)
        {
            var seen = new ArraySegment<double>(counts, row.Offset, row.Outcomes.Count).Sum();
            for (var index = row.Offset; seen > 0 && index < row.Offset + row.Outcomes.Count; index++)
                result[index] = (counts[index] + pseudocount) / (seen + (pseudocount * row.Outcomes.Count));
        }

        return result;
    }
}
