namespace BioGen.Pairwise;

/// <summary>
/// Counts the ordered pairs of letters in the columns of aligned blocks, as for BLOSUM (Henikoff and Henikoff 1992).
/// </summary>
internal static class BlockPairs
{
    public static double[] Count(MatrixCoder codes, IEnumerable<IReadOnlyList<string>> blocks, double clusterIdentity)
    {
        var size = codes.Alphabet.Length;
        var counts = new double[size * size];
        foreach (var (number, block) in blocks.Index())
        {
            var rows = block
                .Select((row, index) => Encode(codes, row, block[0].Length, $"row {index} of block {number}"))
                .ToArray();
            var clusters = Cluster(rows, size, clusterIdentity);
            var weights = Array.ConvertAll(clusters, cluster => 1.0 / clusters.AsSpan().Count(cluster));
            for (var a = 0; a < rows.Length; a++)
            {
                foreach (var b in Enumerable.Range(0, rows.Length).Where(b => clusters[a] != clusters[b]))
                {
                    foreach (var (x, y) in rows[a].Zip(rows[b]).Where(pair => pair.First < size && pair.Second < size))
                        counts[(x * size) + y] += weights[a] * weights[b];
                }
            }
        }

        return counts;
    }

    private static int[] Encode(MatrixCoder codes, string row, int length, string name) => row.Length == length
        ? [.. row.Select((letter, position) =>
            letter is '-' or '.' ? codes.Ambiguous : codes.Encode(letter, position, name))]
        : throw new ArgumentException($"The first row has {length} columns, but {name} has {row.Length}.");

    /// <summary>Single linkage: each row gets the number of one row of its cluster.</summary>
    private static int[] Cluster(int[][] rows, int size, double identity)
    {
        var clusters = Enumerable.Range(0, rows.Length).ToArray();
        for (var a = 0; a < rows.Length; a++)
        {
            for (var b = 0; b < a; b++)
            {
                var same = rows[a].Zip(rows[b]).Count(pair => pair.First == pair.Second && pair.First < size);
                if ((double)same / rows[a].Length >= identity)
                    clusters.AsSpan().Replace(clusters[a], clusters[b]);
            }
        }

        return clusters;
    }
}
