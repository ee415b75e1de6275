using System.Runtime.CompilerServices;
using BioGen.Kernels;
using BioGen.Pairwise.Columns;
using BioGen.Pairwise.Tiles;

namespace BioGen.Pairwise.Bands;

/// <summary>
/// A band that is filled a block of columns at a time (Chao, Pearson and Miller 1992). For the traceback it keeps the
/// state before each block and fills the block again, so memory follows the width times the root of the length.
/// </summary>
internal ref struct BandTable<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private const int BytesInBlock = 1 << 18;

    private readonly EncodedPair _pair;
    private readonly Diagonals _band;
    private readonly WholeGap _gap;
    private readonly double _scale;
    private readonly int _firstColumn;
    private readonly int _lastColumn;
    private readonly int _stride;
    private readonly int _blockWidth;
    private readonly int _profileStride;
    private Span<TLanes> _columns;
    private Span<TLanes> _deletions;
    private Span<TLanes> _profile;
    private Span<TLanes> _checkpoints;
    private int _filledBlock = -1;

    private BandTable(EncodedPair pair, bool tracesBack)
    {
        _pair = pair;
        (_band, _scale) = (Diagonals.Of(pair), pair.Scale);
        _gap = pair.Model.GapAt(_scale);
        _firstColumn = (int)Math.Clamp(_band.Lowest, 0, pair.Columns + 1L);
        _lastColumn = (int)Math.Clamp(pair.Rows + _band.Highest, -1, pair.Columns);
        var height = Math.Min(_band.Highest - _band.Lowest + 1, pair.Rows + 1L);
        _stride = (int)(height / TLanes.Count) + 3;
        var width = Math.Max(1, _lastColumn - _firstColumn + 1);
        var inCache = (BytesInBlock / Unsafe.SizeOf<TLanes>() / _stride) + 1;
        _blockWidth = Math.Min(width, Math.Max(inCache, tracesBack ? (int)Math.Sqrt((1.0 + _gap.Count) * width) : 16));
        _profileStride = (int)(Math.Min(height + _blockWidth, pair.Rows + 1L) / TLanes.Count) + 2;
    }

    private readonly int Blocks => _lastColumn < _firstColumn ? 0 : ((_lastColumn - _firstColumn) / _blockWidth) + 1;

    private readonly int StateLength => (1 + _gap.Count) * _stride;

    public static void Solve(scoped in EncodedPair pair, ref Traceback path)
    {
        var table = new BandTable<TLanes>(pair, path.IsWanted);
        var (columns, deletions) = ((table._blockWidth + 1L) * table._stride, table._gap.Count * table._stride);
        var profile = (pair.Model.Size + 1L) * table._profileStride;
        var vectors = columns + deletions + profile + (path.IsWanted ? (long)table.Blocks * table.StateLength : 0);
        pair.Options.Require((double)vectors * Unsafe.SizeOf<TLanes>(), "use a narrower band, or none");
        using var room = new Scratch<TLanes>(checked((int)vectors));
        table._columns = room.Span[..(int)columns];
        table._deletions = room.Span.Slice((int)columns, deletions);
        table._profile = room.Span.Slice((int)columns + deletions, (int)profile);
        table._checkpoints = room.Span[(int)(columns + deletions + profile)..];

        var end = table.FindEnd();
        path.Score = pair.Model.ToResult(end.Score, table._scale);
        path.EndAt(end.Row, end.Column);
        if (path.IsWanted && (!pair.Model.EndsAnywhere || end.Score > 0))
            table.WalkBack(ref path, end.Score);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TableEnd FindEnd()
    {
        var (model, lowest) = (_pair.Model, TLanes.Broadcast(TLanes.Lowest));
        var beforeRow0 = model.StartsAnywhere || model.IsFree(FreeEnds.TargetStart) ? default : lowest;
        for (var start = 0; start < _columns.Length; start += _stride)
            _columns[start] = beforeRow0;

        // Column 0 is filled like any other, from a column that has 0 where alignments may start.
        _columns[.._stride].Fill(model.StartsAnywhere || model.IsFree(FreeEnds.QueryStart) ? default : lowest);
        _columns[0] = default;
        _deletions.Fill(lowest);
        var end = model.EndsAnywhere ? default : TableEnd.None;
        for (var block = 0; block < Blocks; block++)
        {
            if (block > 0)
                _columns[^_stride..].CopyTo(_columns);
            if (!_checkpoints.IsEmpty)
            {
                _columns[.._stride].CopyTo(_checkpoints[(block * StateLength)..]);
                _deletions.CopyTo(_checkpoints[((block * StateLength) + _stride)..]);
            }

            var (first, last) = Fill(block);
            for (var column = first; column <= last; column++)
                OfferEnds(column, ref end);
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void OfferEnds(int column, ref TableEnd end)
    {
        var firstRow = ColumnAligner.FirstEndRow(_pair.Model, _pair.Rows, column == _pair.Columns);
        var (start, stop) = _band.RowsIn(column);
        if (firstRow >= stop)
            return;

        var scores = ColumnOf(column)[..((stop - start + TLanes.Count - 1) / TLanes.Count)];
        var lowest = TLanes.Broadcast(TLanes.Lowest);
        var best = lowest;
        foreach (var vector in firstRow <= start ? scores : [])
            best = TLanes.Max(best, vector);
        if (firstRow > start)
        {
            end.Offer(At(firstRow, column), firstRow, column);
        }
        else if (TLanes.AnyGreater(best, TLanes.Broadcast(end.Score)))
        {
            best = TLanes.Broadcast(TLanes.Last(TLanes.RunningMax(best, lowest)));
            var index = 0;
            while (!TLanes.AnyGreater(scores[index] + TLanes.Broadcast(1), best))
                index++;
            var (row, score) = (start + (index * TLanes.Count), TLanes.Last(best));
            while (At(row, column) != score)
                row++;
            end = new TableEnd(score, row, column);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int First, int Last) Fill(int block)
    {
        _pair.Options.CancellationToken.ThrowIfCancellationRequested();
        var first = _firstColumn + (block * _blockWidth);
        var last = (int)Math.Min(_lastColumn, first + (_blockWidth - 1L));
        var rows = (_band.RowsIn(first).Start, _band.RowsIn(last).End);
        FillProfile(rows.Start, rows.End);
        var columns = new BandColumns<TLanes>
        {
            Gap = _gap,
            Band = _band,
            Target = _pair.Target,
            Profile = _profile,
            ProfileStride = _profileStride,
            ProfileStart = rows.Start,
            Columns = _columns,
            Stride = _stride,
            Deletions = _deletions,
            Next = first,
            Last = last,
        };
        columns.Indices = columns.Ramp(1);
        ((IDiagonalKernel)_pair.Model.Kernel).FillBand(ref columns);
        _filledBlock = block;
        return (first, last);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void FillProfile(int firstRow, int endRow)
    {
        var model = _pair.Model;
        var vectors = (endRow - firstRow + TLanes.Count - 1) / TLanes.Count;
        using var letters = new Scratch<byte>((vectors * TLanes.Count) + MatrixCoder.Overhang);
        letters.Span.Clear();
        _pair.Query[Math.Max(firstRow - 1, 0)..(endRow - 1)].CopyTo(letters.Span[(firstRow == 0 ? 1 : 0)..]);
        _profile.Clear();

        // The rows of bytes belong to the tilted table.
        var tilt = TLanes.Broadcast(model.IsLocal ? 0 : 2 * _gap.LeastExtend);
        var byteRows = model.IsWholeAt(_scale) ? model.ByteRows(byTarget: true) : [];
        for (var letter = 0; letter < model.Size; letter++)
        {
            var line = _profile.Slice(letter * _profileStride, vectors);
            for (var vector = 0; vector < line.Length; vector++)
            {
                var codes = letters.Span[(vector * TLanes.Count)..];
                if (!byteRows.IsEmpty)
                    line[vector] = TLanes.LookUp(byteRows.Slice(letter * Simd.ByteRow.Length, Simd.ByteRow.Length), codes) - tilt;
                for (var lane = 0; byteRows.IsEmpty && lane < TLanes.Count; lane++)
                    TLanes.Write(ref line[vector], lane, Math.Round(model.Pair(codes[lane], letter) * _scale));
            }

            if (firstRow == 0)
                TLanes.Write(ref line[0], 0, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Span<TLanes> ColumnOf(int column) =>
        _columns.Slice(((column - _firstColumn - (_filledBlock * _blockWidth) + 1) * _stride) + 1, _stride - 1);

    /// <summary>A cell of the block that is filled, or of the column before it; −∞ outside the band.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double At(int row, int column)
    {
        var (start, end) = _band.RowsIn(column);
        var (vector, lane) = Math.DivRem((uint)(row - start), (uint)TLanes.Count);
        return row >= start && row < end
            ? TLanes.Read(ref ColumnOf(column)[(int)vector], (int)lane)
            : double.NegativeInfinity;
    }

    private void Refill(int column)
    {
        var block = (column - _firstColumn) / _blockWidth;
        if (block == _filledBlock)
            return;
        _checkpoints.Slice(block * StateLength, _stride).CopyTo(_columns);
        _checkpoints.Slice((block * StateLength) + _stride, _deletions.Length).CopyTo(_deletions);
        Fill(block);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WalkBack(ref Traceback path, double score)
    {
        var model = _pair.Model;
        while (path is { Row: > 0 and var row, Column: > 0 and var column } && !(model.StartsAnywhere && score == 0))
        {
            Refill(column);
            var pair = Math.Round(model.Pair(_pair.Query[row - 1], _pair.Target[column - 1]) * _scale);
            if (At(row - 1, column - 1) + pair == score)
            {
                path.StepBack(CigarOperation.Match);
                score -= pair;
                continue;
            }

            var length = 1;
            while (At(row - length, column) is var above && above >= score && above - _gap.CostOf(length) != score)
                length++;
            var isInsertion = At(row - length, column) >= score;
            if (!isInsertion)
            {
                for (length = 1; At(row, column - length) - _gap.CostOf(length) != score; length++)
                    Refill(column - length);
            }

            path.StepBack(isInsertion ? CigarOperation.Insertion : CigarOperation.Deletion, length);
            score += _gap.CostOf(length);
        }

        path.FinishAlongBorder(model);
    }
}
