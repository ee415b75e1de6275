using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Pairwise.Tiles;

/// <summary>
/// Advances several strips together, a block of columns at a time, so that no memory grows with the target.
/// </summary>
internal static class TileSweep<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public const int BlockWidth = 4096;

    /// <summary>Keeps a strip's column, deletions and scores within the first-level cache.</summary>
    public const int MaxSegments = 96;

    public static void Start(ref TileFiller<TLanes> filler, scoped Span<TLanes> states)
    {
        for (var strip = 0; strip < filler.Strips; strip++)
            filler.StartStrip(strip, states[(strip * filler.StateLength)..]);
    }

    /// <summary>Advances the strips whose states are given, from one column to another.</summary>
    /// <param name="filler">The table.</param>
    /// <param name="firstStrip">The strip of the first state.</param>
    /// <param name="columns">The columns that the states describe before and after.</param>
    /// <param name="states">The states.</param>
    /// <param name="top">The edge above; empty for row 0.</param>
    /// <param name="bottom">Receives the edge below, unless it is empty.</param>
    /// <param name="end">
    /// Is offered the cells where an alignment may end, but for the last column's; not if its score is +∞.
    /// </param>
    /// <param name="kept">Receives all columns, unless it is empty; only for one strip and one block.</param>
    /// <returns>False if the lanes overflowed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Advance(
        ref TileFiller<TLanes> filler,
        int firstStrip,
        (int From, int To) columns,
        scoped Span<TLanes> states,
        scoped ReadOnlySpan<double> top,
        scoped Span<double> bottom,
        ref TableEnd end,
        scoped Span<TLanes> kept = default)
    {
        var (model, stride) = (filler.Pair.Model, filler.EdgeStride);
        var strips = states.Length / filler.StateLength;
        var endsInLastRow = model.IsFree(FreeEnds.TargetEnd) && !double.IsPositiveInfinity(end.Score);
        using var edges = new Scratch<double>(2 * (Math.Min(columns.To - columns.From, BlockWidth) + 1) * stride);
        for (int left = columns.From, width; left < columns.To; left += width)
        {
            width = Math.Min(BlockWidth, columns.To - left);
            var above = edges.Span[..((width + 1) * stride)];
            var below = edges.Span.Slice(above.Length, above.Length);
            if (top.IsEmpty)
                filler.StartEdge(left, above);
            else
                top.Slice((left - columns.From) * stride, above.Length).CopyTo(above);

            for (var index = 0; index < strips; index++)
            {
                var (strip, needsEdge) = (firstStrip + index, index < strips - 1 || endsInLastRow || !bottom.IsEmpty);
                var state = states.Slice(index * filler.StateLength, filler.StateLength);

                // An equal score is noted too, since it may lie in an earlier column.
                var best = filler.Fill(
                    strip,
                    left,
                    state,
                    above,
                    needsEdge ? below : [],
                    kept,
                    model.EndsAnywhere ? filler.Origin + Math.Max(end.Score - 1, 0) : double.PositiveInfinity);
                if (best.Column >= 0 && double.IsPositiveInfinity(best.Value))
                    return false;
                if (best.Column >= 0)
                    end.Offer(best.Value - filler.Origin, (strip * filler.Height) + filler.RowsIn(strip), best.Column);

                var filled = below;
                below = above;
                above = filled;
            }

            // The insertions of an edge's first column belong to the block before.
            var known = left == columns.From ? 0 : stride;
            if (!bottom.IsEmpty)
                above[known..].CopyTo(bottom[(((left - columns.From) * stride) + known)..]);
            for (var offset = 0; endsInLastRow && offset <= width; offset++)
                end.Offer(
                    filler.ScoreOf(above[offset * stride], filler.Pair.Rows, left + offset),
                    filler.Pair.Rows,
                    left + offset);
        }

        return true;
    }

    /// <summary>Fills the whole table and finds where the best alignment ends; null if the lanes overflowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TableEnd? FindEnd(ref TileFiller<TLanes> filler, scoped Span<TLanes> kept = default)
    {
        var (model, columns) = (filler.Pair.Model, filler.Pair.Columns);
        using var states = new Scratch<TLanes>(filler.Strips * filler.StateLength);
        Start(ref filler, states.Span);
        var end = model.EndsAnywhere ? default : TableEnd.None;
        if (!Advance(ref filler, 0, (0, columns), states.Span, [], [], ref end, kept))
            return null;

        OfferLastColumn(ref filler, states.Span, ref end);
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfferLastColumn(ref TileFiller<TLanes> filler, scoped Span<TLanes> states, ref TableEnd end)
    {
        var (model, rows, columns) = (filler.Pair.Model, filler.Pair.Rows, filler.Pair.Columns);
        for (var row = model.IsFree(FreeEnds.QueryEnd) ? 0 : rows; !model.EndsAnywhere && row <= rows; row++)
            end.Offer(ScoreAt(ref filler, states, row, columns), row, columns);
    }

    /// <summary>A score in the column that the states of all strips describe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ScoreAt(ref TileFiller<TLanes> filler, scoped Span<TLanes> states, int row, int column)
    {
        var (strip, within) = Math.DivRem(row - 1, filler.Height);
        var value = row == 0
            ? filler.Origin + filler.Numbers.Border(column, filler.Pair.Model.StartsAnywhere
                || filler.Pair.Model.IsFree(FreeEnds.TargetStart))
            : filler.Read(states[(strip * filler.StateLength)..], within);
        return filler.ScoreOf(value, row, column);
    }
}
