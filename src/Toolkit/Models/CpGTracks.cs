using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.Models;

internal enum CpGTrack
{
    /// <summary>The probability that the position is in an island.</summary>
    Posterior,

    /// <summary>Island chain against ocean chain in the window, in bits.</summary>
    LogOdds,

    /// <summary>How much better two chains explain the windows left and right than one, in bits.</summary>
    Boundary,

    /// <summary>The share of C and G in the window.</summary>
    Gc,

    /// <summary>Observed over expected CG in the window.</summary>
    Ratio,
}

/// <summary>Measures along a sequence, handed out in order, in memory that does not grow with it.</summary>
internal static class CpGTracks
{
    private const int WindowsAtOnce = 1 << 18;

    /// <summary>A window's value stands at its middle. An N has no value, nor has a window that holds one.</summary>
    public static void Scan(ReadOnlyMemory<byte> sequence, CpGTrack track, int window, Action<int, double> take)
    {
        if (track == CpGTrack.Posterior)
        {
            CpG.Default.Posterior(sequence.Span, (start, posterior) =>
            {
                var letters = sequence.Span.Slice(start, posterior.Length / 2);
                for (var index = 0; index < letters.Length; index++)
                {
                    if (!CpGIslands.Unknown.Contains(letters[index]))
                        take(start + index, posterior[2 * index]);
                }
            });
            return;
        }

        // Every letter is checked, also where no window fits.
        OceanChain.Default.LogProbability(sequence.Span);
        var width = track == CpGTrack.Boundary ? 2 * window : window;
        var scores = new double[Math.Min(sequence.Length, Math.Max(WindowsAtOnce, width))];
        foreach (var known in sequence.Span.SplitAny(CpGIslands.Unknown))
        {
            for (var start = known.Start.Value; known.End.Value - start >= width;)
            {
                var count = Math.Min(scores.Length, known.End.Value - start - width + 1);
                Score(sequence.Span.Slice(start, count + width - 1), track, window, scores);
                for (var index = 0; index < count; index++)
                    take(start + index + (width / 2), scores[index]);
                start += count;
            }
        }
    }

    private static void Score(ReadOnlySpan<byte> letters, CpGTrack track, int window, Span<double> scores)
    {
        if (track == CpGTrack.LogOdds)
            IslandChain.Default.WindowLogOddsBits(letters, OceanChain.Default, window, scores);
        else if (track == CpGTrack.Boundary)
            MarkovChain.BoundaryScanBits(letters, Alphabets.Dna, order: 1, window, scores);
        else
            Count(letters, track, window, scores);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(ReadOnlySpan<byte> letters, CpGTrack track, int window, Span<double> scores)
    {
        var counts = default(CpGCounts);
        for (var last = 0; last < letters.Length; last++)
        {
            counts.Add(letters[last], last > 0 ? letters[last - 1] : default, 1);
            if (last - window + 1 is not (>= 0 and var first))
                continue;

            scores[first] = track == CpGTrack.Gc ? counts.GcContent(window) : counts.ObservedOverExpected(window);
            counts.Remove(letters[first], letters[first + 1]);
        }
    }
}
