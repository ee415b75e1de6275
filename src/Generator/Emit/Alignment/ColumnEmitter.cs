using BioGen.Generator.Declarations.Alignment;
using BioGen.Generator.Planning.Alignment;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Alignment.KernelCode;

namespace BioGen.Generator.Emit.Alignment;

/// <summary>
/// Writes the kernel that adds the gaps to a stretch of one column, for any cost w (Waterman, Smith and Beyer 1976).
/// With M[i, j] the best alignment that ends with a pair:
/// <code>
/// BeforeInsertion[i, j] = max(M[i, j], max over k of BeforeDeletion[i, j − k] − w(k))
/// BeforeDeletion[i, j] = max(M[i, j], max over k of BeforeInsertion[i − k, j] − w(k))
/// </code>
/// The maximum over k is a running one for affine pieces, and comes from candidate lists for a concave cost (Miller and
/// Myers 1988).
/// </summary>
internal static class ColumnEmitter
{
    private const string Candidates = """
        // Each row, and this column, has a list of the cells where the best gap into it may have opened.
        var lists = column.Candidates;
        var costs = column.Costs;
        var pairs = column.Pairs.Slice(0, column.Length);
        var (ofColumn, firstRow, lastRow) = (lists.OfColumn, column.FirstRow, column.FirstRow + pairs.Length - 1);
        lists.Clear(ofColumn);

        // Rows do not wait for each other, so they get loops of their own on either side of the column's.
        var beforeInsertion = column.BeforeInsertion.Slice(0, pairs.Length);
        var beforeDeletion = column.BeforeDeletion.Slice(0, pairs.Length);
        lists.BestOfRows(firstRow, column.Index, pairs, beforeInsertion, costs);
        for (var i = 0; i < pairs.Length; i++)
        {
        beforeDeletion[i] = double.MaxNative(pairs[i], lists.BestAt(ofColumn, firstRow + i, costs));
        lists.Offer(ofColumn, firstRow + i, beforeInsertion[i], lastRow, costs);
        }

        lists.OfferToRows(firstRow, column.Index, beforeDeletion, column.LastIndex, costs);
        """;

    private const string EveryLength = """
        // Every length is tried, for a vector of rows at a time: first deletions from the kept columns, then insertions.
        column.Pairs.CopyTo(column.BeforeInsertion);
        for (var length = 1; length <= column.Index; length++)
        Relax(column.Vectors(column.BeforeInsertion), column.Vectors(column.Kept(column.Index - length)), column.Costs[length]);

        column.Pairs.CopyTo(column.BeforeDeletion);
        for (var length = 1; length < column.Length; length++)
        Relax(column.Below(column.BeforeDeletion, length), column.Vectors(column.BeforeInsertion), column.Costs[length]);
        column.BeforeDeletion.Slice(0, column.Length).CopyTo(column.Kept(column.Index));

        static void Relax(global::System.Span<TLanes> best, global::System.ReadOnlySpan<TLanes> origins, double cost)
        {
        var costs = TLanes.Broadcast(cost);
        for (var i = 0; i < best.Length; i++)
        best[i] = TLanes.Max(best[i], origins[i] - costs);
        }
        """;

    public static string Emit(AlignerPlan plan) => $$"""
        // A stretch of one column. A gap opens from a cell that does not end with a gap of its own kind.
        {{Method("FillColumn", "Column", "column")}}
        {
        {{plan.Model.Gap.Kind switch { GapKind.Concave => Candidates, GapKind.General => EveryLength, _ => Scans(plan) }}}
        }
        """;

    private static string Scans(AlignerPlan plan) => $$"""
        // With each origin raised by the cost of reaching it, the best gap is a running maximum: along rows, and down lanes.
        var gap = column.Gap;
        var lowest = TLanes.Broadcast(TLanes.Lowest);
        var pairs = column.Vectors(column.Pairs);
        var beforeInsertion = column.Vectors(column.BeforeInsertion);
        var beforeDeletion = column.Vectors(column.BeforeDeletion);
        {{plan.Each(Setup)}}
        for (var i = 0; i < pairs.Length; i++)
        {
        var h = {{Max(["pairs[i]", .. plan.Pieces.Select(piece => $"leftward{piece.Suffix}[i] - across{piece.Suffix}{Opening(piece)}")])}};
        beforeInsertion[i] = h;
        {{plan.Each(piece => $"var upward{piece.Suffix} = TLanes.Max(TLanes.RunningMax(h + down{piece.Suffix}, lowest), above{piece.Suffix});")}}
        h = {{Max(["pairs[i]", .. plan.Pieces.Select(piece => $"TLanes.ShiftUp(upward{piece.Suffix}, above{piece.Suffix}, 1) - down{piece.Suffix}{Opening(piece)}")])}};
        beforeDeletion[i] = h;
        h = i < pairs.Length - 1 ? h : TLanes.Choose(column.RealLanesOfLast(), h, lowest);
        {{plan.Each(Advance)}}
        }
        """;

    private static string Opening(PiecePlan piece) => When(piece.Opens, $" - open{piece.Suffix}");

    private static string Setup(PiecePlan piece) => Code.Lines(
    [
        When(piece.Opens, $"var open{piece.Suffix} = TLanes.Broadcast(gap.Open({piece.Index}));"),
        $"var across{piece.Suffix} = TLanes.Broadcast(gap.Extend({piece.Index}) * column.Index);",
        $"var down{piece.Suffix} = column.Ramp(gap.Extend({piece.Index}));",
        $"var step{piece.Suffix} = TLanes.Broadcast(gap.Extend({piece.Index}) * TLanes.Count);",
        $"var leftward{piece.Suffix} = column.Vectors(column.Kept({piece.Index}));",
        $"var above{piece.Suffix} = lowest;",
    ]);

    private static string Advance(PiecePlan piece) => $"""
        leftward{piece.Suffix}[i] = TLanes.Max(leftward{piece.Suffix}[i], h + across{piece.Suffix});
        above{piece.Suffix} = TLanes.Broadcast(TLanes.Last(upward{piece.Suffix}));
        down{piece.Suffix} += step{piece.Suffix};
        """;
}
