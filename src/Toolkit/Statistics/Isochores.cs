using BioGen.Toolkit.Sequences;
using MathNet.Numerics.Distributions;

namespace BioGen.Toolkit.Statistics;

/// <summary>A long stretch of fairly even GC content.</summary>
/// <param name="Start">Its first position.</param>
/// <param name="End">The position after its last.</param>
/// <param name="GcContent">The share of G and C among its unambiguous bases.</param>
public readonly record struct Isochore(int Start, int End, double GcContent)
{
    /// <summary>Bernardi's family: L1, L2, H1, H2 or H3, which meet at 37, 41, 46 and 53 % GC.</summary>
    public string Family =>
        GcContent switch { < 0.37 => "L1", < 0.41 => "L2", < 0.46 => "H1", < 0.53 => "H2", _ => "H3" };
}

/// <summary>
/// Cuts DNA where Student's t between the windows on the left and on the right is greatest, and again within each part,
/// for as long as the cut is significant. Windows, not bases, are the observations, since neighbouring bases are far
/// from independent.
/// </summary>
public static class Isochores
{
    internal const int UsualMinLength = 100_000;
    internal const int UsualWindow = 5_000;

    /// <summary>The chance of a cut in an even stretch, with Bonferroni's correction for the places tried.</summary>
    private const double Significance = 0.01;

    /// <summary>The isochores in order. Windows without an unambiguous base lie between them.</summary>
    /// <param name="dna">The bases.</param>
    /// <param name="minLength">No cut leaves a shorter part.</param>
    /// <param name="window">The bases in an observation, and so the precision of a cut.</param>
    public static IReadOnlyList<Isochore> Find(
        ReadOnlySpan<char> dna, int minLength = UsualMinLength, int window = UsualWindow) =>
        Find(Nucleotides.ToBytes(dna), minLength, window);

    /// <inheritdoc cref="Find(ReadOnlySpan{char}, int, int)"/>
    public static IReadOnlyList<Isochore> Find(
        ReadOnlySpan<byte> dna, int minLength = UsualMinLength, int window = UsualWindow)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(minLength);
        var contents = new Windows(window).Gc(dna).Select(each => each.GcContent).ToArray();
        var least = Math.Max(2, (int)Math.Ceiling((double)minLength / window));
        var (found, pending) = (new List<Isochore>(), new Stack<Range>());
        for (int start = 0, end; start < contents.Length; start = end + 1)
        {
            end = Array.FindIndex(contents, start, double.IsNaN) is >= 0 and var hole ? hole : contents.Length;
            if (end > start)
                pending.Push(start..end);
        }

        while (pending.TryPop(out var part))
        {
            var (start, end) = (part.Start.Value, part.End.Value);

            // The last window may be short, and then does not count towards a part's least length.
            var whole = Math.Min(end, dna.Length / window);
            if (BestCut(contents.AsSpan(start..whole), least) is { } cut)
            {
                pending.Push(start..(start + cut));
                pending.Push((start + cut)..end);
                continue;
            }

            var (from, to) = (start * window, (int)Math.Min((long)end * window, dna.Length));
            found.Add(new Isochore(from, to, new Windows(to - from).Gc(dna[from..to]).Single().GcContent));
        }

        return [.. found.OrderBy(isochore => isochore.Start)];
    }

    private static int? BestCut(ReadOnlySpan<double> values, int least)
    {
        var (count, sum, squares) = (values.Length, 0.0, 0.0);
        if (count < 2L * least)
            return null;

        foreach (var value in values)
            (sum, squares) = (sum + value - values[0], squares + ((value - values[0]) * (value - values[0])));

        var (left, explained, best) = (0.0, 0.0, 0);
        for (var cut = 1; cut <= count - least; cut++)
        {
            left += values[cut - 1] - values[0];
            var difference = (left / cut) - ((sum - left) / (count - cut));
            var between = difference * difference * cut * (count - cut) / count;
            if (cut >= least && between > explained)
                (explained, best) = (between, cut);
        }

        var within = Math.Max(0, squares - (sum * sum / count) - explained) / (count - 2);
        var tail = explained == 0 ? 1
            : within == 0 ? 0
            : 2 * StudentT.CDF(0, 1, count - 2, -Math.Sqrt(explained / within));
        return tail * (count - (2 * least) + 1) < Significance ? best : null;
    }
}
