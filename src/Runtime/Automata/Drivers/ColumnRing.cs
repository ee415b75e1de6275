using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Automata;

/// <summary>
/// The latest columns of a strip. A tile for the traceback is a ring so deep that it never comes round.
/// </summary>
internal unsafe struct ColumnRing<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly TLanes* _firstRow;
    private readonly nint _stride;
    private readonly int _depth;
    private readonly int _history;
    private readonly int _haloSize;
    private readonly int _rowsSize;
    private int _current;

    /// <param name="arena">Where it lies.</param>
    /// <param name="shape">Its cells.</param>
    /// <param name="rows">The rows in each lane.</param>
    /// <param name="columns">How many columns it keeps besides the history.</param>
    public ColumnRing(ref Arena<TLanes> arena, RingShape shape, int rows, int columns)
    {
        (_stride, _history, _depth) = (shape.ColumnSize(rows), shape.History, shape.History + columns);
        (_haloSize, _rowsSize) = (shape.Halo * shape.States, rows * shape.States);
        _firstRow = arena.Take((long)_stride * _depth) + _haloSize;
    }

    /// <summary>The vectors that <see cref="Save"/> writes.</summary>
    public readonly long HistorySize => _stride * _history;

    /// <summary>Row 0 of an earlier column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TLanes* Back(int columns)
    {
        var slot = _current - columns;
        return _firstRow + ((slot < 0 ? slot + _depth : slot) * _stride);
    }

    /// <summary>
    /// Moves on to the next column and fills its halo. Each lane is one column behind the lane above it in the table,
    /// so the last rows that lane has just computed are the ones that this lane needs.
    /// </summary>
    /// <param name="halo">The offsets to fill.</param>
    /// <param name="top">What the strip above has for the first lane; null if there is none.</param>
    /// <param name="lowest">What stands in for that.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(int[] halo, byte* top, TLanes lowest)
    {
        var lastRows = Back(0) + _rowsSize;
        _current = _current + 1 == _depth ? 0 : _current + 1;
        var column = Back(0);
        for (var index = 0; index < halo.Length; index++)
        {
            var fill = top is null ? lowest : LaneMemory<TLanes>.Broadcast(top, index);
            column[halo[index]] = TLanes.ShiftUp(lastRows[halo[index]], fill, 1);
        }
    }

    /// <summary>Writes what the strip below needs of the last lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void WriteBottom(int[] halo, byte* bottom)
    {
        var lastRows = Back(0) + _rowsSize;
        for (var index = 0; index < halo.Length; index++)
            LaneMemory<TLanes>.CopyLast(lastRows + halo[index], bottom, index);
    }

    /// <summary>Starts with a history that no path reaches.</summary>
    public void Clear(TLanes lowest)
    {
        _current = _history - 1;
        LaneMemory<TLanes>.Fill(_firstRow - _haloSize, HistorySize, lowest);
    }

    /// <summary>Writes the columns that the next one depends on, oldest first.</summary>
    public readonly void Save(TLanes* checkpoint)
    {
        for (var back = _history - 1; back >= 0; back--, checkpoint += _stride)
            LaneMemory<TLanes>.Copy(Back(back) - _haloSize, checkpoint, _stride);
    }

    public void Restore(TLanes* checkpoint)
    {
        _current = _history - 1;
        LaneMemory<TLanes>.Copy(checkpoint, _firstRow - _haloSize, HistorySize);
    }
}
