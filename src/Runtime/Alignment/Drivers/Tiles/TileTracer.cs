using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Pairwise.Tiles;

/// <summary>
/// Traces back in linear space, by divide and conquer as in Hirschberg (1975), but with forward passes only. A region
/// too large to keep is halved along its longer side; the first half is filled to get the border of the second, the
/// path is followed through the second, and then through what it leaves of the first. A path near the diagonal costs
/// one and a half fills, and is the very path that the whole table would give.
/// </summary>
internal ref struct TileTracer<TLanes>(long tileBytes)
    where TLanes : unmanaged, ILanes<TLanes>
{
    private OpenGap _gap;
    private bool _hasEnd;
    private bool _hasStart;
    private double _score;

    /// <summary>Returns false if the lanes overflowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Trace(ref TileFiller<TLanes> filler, ref Traceback path)
    {
        var (model, rows, columns) = (filler.Pair.Model, filler.Pair.Rows, filler.Pair.Columns);
        var isOneTile = filler.Strips == 1 && columns <= WidestTile(filler);
        using var kept = new Scratch<TLanes>(isOneTile ? (columns + 1) * filler.ColumnLength : 0);
        var endsInCorner = !model.EndsAnywhere && !model.IsFree(FreeEnds.QueryEnd | FreeEnds.TargetEnd);
        if ((endsInCorner && !isOneTile
            ? new TableEnd(0, rows, columns)
            : TileSweep<TLanes>.FindEnd(ref filler, kept.Span)) is not { } end)
            return false;

        _score = end.Score;
        path.EndAt(end.Row, end.Column);
        if (isOneTile)
        {
            Walk(ref filler, ref path, 0, 0, kept.Span, []);
        }
        else
        {
            using var states = new Scratch<TLanes>(filler.Strips * filler.StateLength);
            TileSweep<TLanes>.Start(ref filler, states.Span);
            TraceRegion(ref filler, ref path, 0, 0, states.Span, []);
        }

        path.FinishAlongBorder(model);
        path.Score = model.ToResult(_score, filler.Numbers.Scale);
        return true;
    }

    private readonly int WidestTile(in TileFiller<TLanes> filler) =>
        (int)Math.Clamp(
            tileBytes / ((long)filler.ColumnLength * Unsafe.SizeOf<TLanes>()), 1, TileSweep<TLanes>.BlockWidth);

    /// <summary>
    /// Follows the path until it leaves the region below and right of a corner, given that region's borders.
    /// </summary>
    private void TraceRegion(
        ref TileFiller<TLanes> filler,
        ref Traceback path,
        int firstStrip,
        int left,
        scoped ReadOnlySpan<TLanes> states,
        scoped ReadOnlySpan<double> top)
    {
        var unused = TableEnd.None with { Score = double.PositiveInfinity };
        while (!_hasStart && path.Row > firstStrip * filler.Height && path.Column > left)
        {
            var (strips, width) = (((path.Row - 1) / filler.Height) + 1 - firstStrip, path.Column - left);
            var halvesRows = strips > 1 && (long)strips * filler.Height > width;
            using var advanced = new Scratch<TLanes>((halvesRows ? strips / 2 : strips) * filler.StateLength);
            states[..advanced.Span.Length].CopyTo(advanced.Span);
            if (halvesRows)
            {
                using var middle = new Scratch<double>(checked((width + 1) * filler.EdgeStride));
                TileSweep<TLanes>.Advance(
                    ref filler, firstStrip, (left, path.Column), advanced.Span, top, middle.Span, ref unused);
                TraceRegion(
                    ref filler, ref path, firstStrip + (strips / 2), left, states[advanced.Span.Length..], middle.Span);
            }
            else if (strips > 1 || width > WidestTile(filler))
            {
                var middle = left + (width / 2);
                TileSweep<TLanes>.Advance(ref filler, firstStrip, (left, middle), advanced.Span, top, [], ref unused);
                TraceRegion(
                    ref filler,
                    ref path,
                    firstStrip,
                    middle,
                    advanced.Span,
                    top.IsEmpty ? [] : top[(width / 2 * filler.EdgeStride)..]);
            }
            else
            {
                using var kept = new Scratch<TLanes>((width + 1) * filler.ColumnLength);
                TileSweep<TLanes>.Advance(
                    ref filler, firstStrip, (left, path.Column), advanced.Span, top, [], ref unused, kept.Span);
                Walk(ref filler, ref path, firstStrip, left, kept.Span, top);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(
        ref TileFiller<TLanes> filler,
        ref Traceback path,
        int strip,
        int left,
        scoped Span<TLanes> kept,
        scoped ReadOnlySpan<double> top)
    {
        using var firstRow = new Scratch<double>(top.IsEmpty ? (path.Column - left + 1) * filler.EdgeStride : 0);
        filler.StartEdge(left, firstRow.Span);
        var tile = new KeptTile<TLanes>(filler, strip, left, kept, top.IsEmpty ? firstRow.Span : top);
        if (!_hasEnd && filler.Pair.Model.EndsAnywhere && _score > 0)
            path.EndAt(tile.FirstRowWith(filler.Origin + _score, path.Column), path.Column);
        if (!_hasEnd)
            _score = filler.ScoreOf(tile[path.Row, path.Column], path.Row, path.Column);
        _hasEnd = true;
        _hasStart = KeptTile<TLanes>.WalkBack(tile, ref path, ref _gap);
    }
}
