using System.Diagnostics;

namespace BioGen.Benchmarks.Harness;

internal static class Timing
{
    /// <summary>For work so long that noise does not matter.</summary>
    public static TimeSpan Once(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start);
    }

    /// <summary>The fastest of at least three runs and a second's worth: noise only ever adds time.</summary>
    public static TimeSpan Best(Action work, int leastRuns = 3, double seconds = 1)
    {
        var best = TimeSpan.MaxValue;
        var total = Stopwatch.StartNew();
        for (var run = 0; run < leastRuns || total.Elapsed.TotalSeconds < seconds; run++)
        {
            var elapsed = Once(work);
            best = elapsed < best ? elapsed : best;
        }

        return best;
    }
}
