namespace BioGen.Benchmarks.Harness;

/// <summary>
/// Times of one piece of work, taken in turns with its rivals so that all meet the same disturbances.
/// </summary>
internal sealed record Rounds(string Name, double[] Seconds)
{
    public double Median => MedianOf(Seconds);

    /// <summary>Runs each piece of work once in every round.</summary>
    public static Rounds[] Run(int rounds, params (string Name, Action Work)[] rivals) =>
        Take(rounds, rivals, Timing.Once);

    /// <summary>For calls within this process: a round takes the best of a tenth of a second's runs.</summary>
    public static Rounds[] RunWarm(int rounds, params (string Name, Action Work)[] rivals) =>
        Take(rounds, rivals, work => Timing.Best(work, leastRuns: 1, seconds: 0.1));

    /// <summary>The median and the range of the rounds' ratios to a peer, beside the target.</summary>
    public void Beside(Rounds peer, Report report, double atLeast) =>
        report.AtLeast(Describe(peer), Math.Round(MedianOf(RatiosTo(peer)), 2), atLeast, "x");

    /// <summary>The same without a target.</summary>
    public void Beside(Rounds peer) => Report.Note($"{Describe(peer)}: {MedianOf(RatiosTo(peer)):0.##} x");

    private static Rounds[] Take(int rounds, (string Name, Action Work)[] rivals, Func<Action, TimeSpan> time)
    {
        var results = Array.ConvertAll(rivals, rival => new Rounds(rival.Name, new double[rounds]));
        for (var round = 0; round < rounds; round++)
        {
            foreach (var (rival, result) in rivals.Zip(results))
                result.Seconds[round] = time(rival.Work).TotalSeconds;
        }

        return results;
    }

    private static double MedianOf(double[] values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    private static string Show(double seconds) => seconds >= 1 ? $"{seconds:0.00} s" : $"{1000 * seconds:0.00} ms";

    private double[] RatiosTo(Rounds peer) => [.. peer.Seconds.Zip(Seconds, (theirs, ours) => theirs / ours)];

    private string Describe(Rounds peer) => $"{Name} ({Show(Median)}) beside {peer.Name} ({Show(peer.Median)}), "
        + $"{RatiosTo(peer).Min():0.##} to {RatiosTo(peer).Max():0.##} in {Seconds.Length} rounds";
}
