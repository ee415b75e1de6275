using BioGen.Parsing;

namespace BioGen.Checks;

/// <summary>The rules of weight matrices, for declarations and for numbers given at run time.</summary>
internal static class MotifShape
{
    public const int MaxWidth = 1000;

    /// <summary>Codes that one shuffle can look up.</summary>
    public const int RowLength = 32;

    public const double MaxCount = 1e15;

    /// <summary>How many positions the scanner reads with one look-up; none for a large alphabet.</summary>
    public static int PositionsPerLookUp(int letters) => letters <= 4 ? 2 : letters < RowLength ? 1 : 0;

    public static string? FindWidthError(int width) => width is >= 1 and <= MaxWidth
        ? null
        : $"The motif has {width} positions; it may have 1 to {MaxWidth}";

    public static string? FindCountError(string name, double count) => count is >= 0 and <= MaxCount
        ? null
        : $"{name} is {RowSum.Show(count)}, but it must lie between 0 and 1e15";

    /// <summary>Whether each position sums to 1, as far as numbers rounded to two decimals can.</summary>
    public static bool AreFrequencies(IReadOnlyList<double> counts, int letters) =>
        counts.Any(count => count % 1 != 0)
        && Totals(counts, letters).All(total => Math.Abs(total - 1) <= 0.0051 * letters);

    public static IEnumerable<double> Totals(IReadOnlyList<double> counts, int letters) => Enumerable
        .Range(0, counts.Count / letters)
        .Select(position => Enumerable.Range(position * letters, letters).Sum(cell => counts[cell]));

    /// <summary>Adds a site. A gap counts for nothing, and an IUPAC code is shared among its letters.</summary>
    /// <returns>The position of the first unknown letter, or -1.</returns>
    public static int Count(string site, LetterSet letters, double[] counts)
    {
        for (var position = 0; position < site.Length; position++)
        {
            var meanings = letters.Meanings(site[position]);
            if (meanings.Length == 0 && site[position] is not ('-' or '.'))
                return position;
            foreach (var letter in meanings)
                counts[(position * letters.Count) + letter] += 1.0 / meanings.Length;
        }

        return -1;
    }

    /// <summary>
    /// For each letter of one alphabet, its index in another; null unless they have the same letters.
    /// </summary>
    public static int[]? Reorder(LetterSet wanted, LetterSet given)
    {
        int[] order = [.. wanted.Letters.Select(given.IndexOf)];
        return wanted.Count == given.Count && order.Where(index => index >= 0).Distinct().Count() == given.Count
            ? order
            : null;
    }
}
