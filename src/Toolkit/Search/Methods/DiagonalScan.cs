using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>
/// Estimates what gaps could make of a segment, at a fiftieth of the cost of aligning its surroundings. The best
/// ungapped score of each nearby diagonal is found in vector lanes, and those that would pay for a gap are added up.
/// </summary>
internal sealed class DiagonalScan(WordIndex index, WordWalk walk)
{
    private const int Lanes = 32;

    /// <summary>The rows on either side of the segment's middle.</summary>
    private const int Reach = 100;

    /// <summary>What a chance diagonal of that length seldom passes, and so what each must give up.</summary>
    private readonly int _joining = index.Words.Coarse(11);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Estimate(Segment segment)
    {
        // The fences are wider than the diagonals stray, so only the rows need to be kept within both sequences.
        var (row, column) = (segment.Position + (segment.Length / 2), segment.TargetPosition + (segment.Length / 2));
        var (strand, inStrand) = index.Locate(row);
        var before = Math.Min(Reach, Math.Min(inStrand, column - walk.Start));
        var after = Math.Min(Reach, Math.Min(index.Strands[strand].Letters.Length - inStrand, walk.End - column));
        var query = index.Rows.AsSpan(row - before, before + after);
        var target = walk.Groups.AsSpan(column - before - Lanes, query.Length + (2 * Lanes));
        var rows = index.GroupScores;
        Vector256<sbyte> low = Vector256.Create(sbyte.MinValue), high = low, bestLow = low, bestHigh = low;
        for (var offset = 0; offset < query.Length; offset++)
        {
            var scores = rows[query[offset]];
            low = Vector256.AddSaturate(
                low, LetterGroups.LookUp(scores, Vector256.LoadUnsafe(ref target[0], (nuint)offset).AsSByte()));
            high = Vector256.AddSaturate(high,
                LetterGroups.LookUp(scores, Vector256.LoadUnsafe(ref target[0], (nuint)offset + Lanes).AsSByte()));
            (bestLow, bestHigh) = (Vector256.Max(bestLow, low), Vector256.Max(bestHigh, high));
        }

        // The segment's own diagonal is the first of the higher ones, and joins for free.
        var own = bestHigh[0] - sbyte.MinValue;
        return Math.Max(segment.Score, own) + Gains(bestLow) + Gains(bestHigh) - Math.Max(0, own - _joining);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Gains(Vector256<sbyte> best)
    {
        var scores = (best ^ Vector256.Create(sbyte.MinValue)).AsByte();
        var (lower, upper) = Vector256.Widen(
            Vector256.SubtractSaturate(scores, Vector256.Create((byte)Math.Min(_joining, 255))));
        return Vector256.Sum(lower + upper);
    }
}
