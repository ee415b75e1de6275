namespace BioGen.Motifs;

/// <summary>What a weight matrix says in brief.</summary>
internal static class MotifSummary
{
    public static string Consensus(MotifTables tables) => string.Concat(
        tables.Probabilities.Chunk(tables.Size).Select(row => tables.Counts.Alphabet[Array.IndexOf(row, row.Max())]));

    public static IEnumerable<double> PositionBits(MotifTables tables) => tables.Probabilities.Chunk(tables.Size)
        .Select(row => Math.Max(0, row.Zip(tables.Background, (p, q) => p > 0 ? p * Math.Log2(p / q) : 0).Sum()));

    /// <summary>By the rules of Cavener (1987).</summary>
    public static string IupacConsensus(MotifCounts counts) =>
        string.Concat(counts.Values.Chunk(counts.Letters.Count).Select(row => Code(row, counts)));

    private static char Code(double[] row, MotifCounts counts)
    {
        var ranked = Enumerable.Range(0, row.Length).OrderByDescending(letter => row[letter]).ToList();
        var (first, second, total) = (row[ranked[0]], row.Length > 1 ? row[ranked[1]] : 0, row.Sum());
        if (first > total / 2 && first > 2 * second)
            return counts.Alphabet[ranked[0]];

        var kept = ranked.Take(first + second > 0.75 * total ? 2 : row.Count(count => count > 0)).ToHashSet();
        var unknown = counts.Letters.IsNucleotide ? 'N' : 'X';
        return "RYSWKMBDHVZJ".FirstOrDefault(
            code => kept.Count > 1 && kept.SetEquals(counts.Letters.Meanings(code)), unknown);
    }
}
