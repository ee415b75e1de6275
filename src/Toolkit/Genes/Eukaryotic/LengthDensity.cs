namespace BioGen.Toolkit.Genes.Eukaryotic;

/// <summary>
/// A kernel density estimate of lengths, normal in their logarithm, with the bandwidth of Silverman's rule (1986).
/// </summary>
internal static class LengthDensity
{
    private const double MinBandwidth = 0.03;

    /// <summary>The probabilities of the lengths from 1 to <paramref name="longest"/>, none of which is 0.</summary>
    /// <param name="lengths">Those seen.</param>
    /// <param name="longest">The last length.</param>
    /// <param name="offset">What the signals at both ends add to a length.</param>
    public static double[] Estimate(IEnumerable<int> lengths, int longest, int offset)
    {
        double[] logs = [.. Enumerable.Range(1, longest).Select(length => Math.Log(length + offset))];
        int[] seen = [.. lengths.Order()];
        var quartiles = seen.Length < 4 ? 1 : logs[seen[3 * seen.Length / 4] - 1] - logs[seen[seen.Length / 4] - 1];
        var bandwidth = Math.Max(MinBandwidth, 0.9 * quartiles / 1.34 * Math.Pow(seen.Length + 1, -0.2));

        // One further observation is spread evenly over all logarithms.
        var density = new double[longest];
        Array.Fill(density, bandwidth * Math.Sqrt(2 * Math.PI) / (logs[^1] - logs[0]));
        foreach (var (length, count) in seen.CountBy(length => length))
            AddKernel(density, logs, logs[length - 1], bandwidth, count);

        for (var index = 0; index < longest; index++)
            density[index] /= index + 1 + offset;
        var total = density.Sum();
        return Array.ConvertAll(density, value => value / total);
    }

    private static void AddKernel(double[] density, double[] logs, double centre, double bandwidth, int count)
    {
        var first = Array.BinarySearch(logs, centre - (4 * bandwidth));
        for (var index = first < 0 ? ~first : first; index < logs.Length; index++)
        {
            var distance = (logs[index] - centre) / bandwidth;
            if (distance > 4)
                return;
            density[index] += count * Math.Exp(-distance * distance / 2);
        }
    }
}
