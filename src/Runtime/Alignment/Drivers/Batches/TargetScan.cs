using BioGen.Kernels;
using BioGen.Simd;

namespace BioGen.Pairwise.Batches;

/// <summary>Scores a query against every block of a set, and widens the lanes for the scores that overflow.</summary>
internal static class TargetScan
{
    /// <summary>
    /// With more overflows than this, a block is cheaper to do again in wider lanes than pair by pair.
    /// </summary>
    private const int MaxPairsRedone = 12;

    public static void Run(
        AlignerModel model,
        ReadOnlySpan<byte> query,
        TargetSet targets,
        Span<double> scores,
        in AlignmentOptions options,
        double minScore)
    {
        using var room = new Scratch<byte>(Math.Min(targets.Longest, TargetBlock.LongestInLanes));
        var usesLanes = model.Kernel is BatchKernel && VectorWidth.Bits > 0 && options.Band is null
            && query.Length is > 0 and <= TargetBlock.LongestInLanes;
        var (expected, screens) = (LaneKind.Bits8, minScore > 0);
        foreach (var block in targets.Blocks)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            var overflowed = !usesLanes || block.Stride == 1 ? null
                : screens && TryScreen(model, query, block, scores, minScore) ? LaneKind.Bits8
                : Scan(model, query, block, scores, ref expected);
            for (var lane = 0; lane < block.Indices.Length; lane++)
            {
                ref var score = ref scores[block.Indices[lane]];
                if (overflowed is null || double.IsNaN(score))
                    score = PairAligner.Score(
                        new EncodedPair(model, query, block.Target(lane, room.Span), options),
                        overflowed + 1 ?? LaneKind.Bits8);
                if (score < minScore)
                    score = double.NegativeInfinity;
            }

            screens = minScore > 0 && CountPast(block, scores, minScore) <= MaxPairsRedone / 2;
        }
    }

    /// <summary>Leaves NaN for the targets whose bound reaches the least score; false if they are too many.</summary>
    private static bool TryScreen(
        AlignerModel model, ReadOnlySpan<byte> query, TargetBlock block, Span<double> scores, double minScore)
    {
        var (rows, columns) = (query.Length, block.Lengths[0]);
        var numbers = model.NumbersFor(rows, columns);
        if (!model.IsWholeAt(numbers.Scale) || numbers.Narrowest(rows, columns, gapsCrossLanes: false) != LaneKind.Bits8)
            return false;

        var scan = new BlockScan(numbers, query, block, scores) { IsBound = true };
        LaneChoice.Run(ref scan, LaneKind.Bits8);
        foreach (var index in block.Indices)
            scores[index] = scores[index] < minScore ? double.NegativeInfinity : double.NaN;
        return CountPast(block, scores, minScore) <= MaxPairsRedone;
    }

    /// <summary>Returns the lanes that gave the scores, or null if the block must be done pair by pair.</summary>
    private static LaneKind? Scan(
        AlignerModel model, ReadOnlySpan<byte> query, TargetBlock block, Span<double> scores, ref LaneKind expected)
    {
        // Numbers that are not decimals are rounded by the pair's size, and a score must not depend on its neighbours.
        var (rows, columns) = (query.Length, block.Lengths[0]);
        var numbers = model.NumbersFor(rows, columns);
        if (!model.IsWholeAt(numbers.Scale))
            return null;

        var scan = new BlockScan(numbers, query, block, scores);
        var kind = (LaneKind)Math.Max((int)expected, (int)numbers.Narrowest(rows, columns, gapsCrossLanes: false));
        while (LaneChoice.Run(ref scan, kind) && CountPast(block, scores, double.PositiveInfinity) > MaxPairsRedone)
            kind = kind == LaneKind.Bits8 ? LaneKind.Bits16 : numbers.NarrowestWide(rows, columns);

        // Neighbouring blocks are alike, as reads from one region are.
        expected = model.IsLocal && CountPast(block, scores, byte.MaxValue / numbers.Scale) > MaxPairsRedone
            ? LaneKind.Bits16
            : LaneKind.Bits8;
        return kind;
    }

    private static int CountPast(TargetBlock block, ReadOnlySpan<double> scores, double limit)
    {
        var count = 0;
        foreach (var index in block.Indices)
            count += scores[index] < limit ? 0 : 1;
        return count;
    }
}
