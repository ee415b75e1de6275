using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Automata;

/// <summary>The latest columns of a strip. A tile for the traceback is a ring too deep ever to come round.</summary>
internal unsafe struct ColumnRing<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    // Addresses are those of a column's row 0, and its halo lies before that.
    private readonly byte* _first;
    private readonly nint _columnBytes;
    private readonly nint _ringBytes;
    private readonly int _history;
    private readonly nint _haloSize;
    private readonly nint _rowsSize;
    private byte* _current;

    /// <param name="arena">Where it lies.</param>
    /// <param name="shape">Its cells.</param>
    /// <param name="rows">The rows in each lane.</param>
    /// <param name="columns">How many columns it keeps besides the history.</param>
    public ColumnRing(ref Arena<TLanes> arena, RingShape shape, int rows, int columns)
    {
        (_history, _haloSize, _rowsSize) = (shape.History, shape.Halo * shape.States, (nint)rows * shape.States);
        _columnBytes = (_haloSize + _rowsSize) * sizeof(TLanes);
        _ringBytes = _columnBytes * (shape.History + columns);
        _first = _current = (byte*)((TLanes*)arena.TakeBytes(_ringBytes) + _haloSize);
    }

    /// <summary>The vectors that <see cref="Save"/> writes.</summary>
    public readonly long HistorySize => (_haloSize + _rowsSize) * _history;

    /// <summary>Row 0 of an earlier column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TLanes* Back(int columns)
    {
        var column = _current - (columns * _columnBytes);
        return (TLanes*)(columns > 0 && column < _first ? column + _ringBytes : column);
    }

    /// <summary>
    /// Moves on to the next column and fills its halo. Each lane is one column behind the lane above it in the table,
    /// so the last rows that lane has just computed are the ones that this lane needs.
    /// </summary>
    /// <param name="halo">The offsets to fill.</param>
    /// <param name="top">What the strip above has for the first lane.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(int[] halo, byte* top)
    {
        var lastRows = (TLanes*)_current + _rowsSize;
        var next = _current + _columnBytes;
        var column = (TLanes*)(_current = next == _first + _ringBytes ? _first : next);
        for (var index = 0; index < halo.Length; index++)
        {
            nint offset = halo[index];
            column[offset] = TLanes.ShiftUp(lastRows[offset], LaneMemory<TLanes>.Broadcast(top, index), 1);
        }
    }

    /// <summary>Writes what the strip below needs of the last lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void WriteBottom(int[] halo, byte* bottom)
    {
        var lastRows = (TLanes*)_current + _rowsSize;
        for (var index = 0; index < halo.Length; index++)
            LaneMemory<TLanes>.CopyLast(lastRows + halo[index], bottom, index);
    }

    /// <summary>Starts with a history that no path reaches.</summary>
    public void Clear(TLanes lowest) => LaneMemory<TLanes>.Fill(Rewind(), HistorySize, lowest);

    /// <summary>Writes the columns that the next one depends on, oldest first.</summary>
    public readonly void Save(TLanes* checkpoint)
    {
        for (var back = _history - 1; back >= 0; back--, checkpoint += _haloSize + _rowsSize)
            LaneMemory<TLanes>.Copy(Back(back) - _haloSize, checkpoint, _haloSize + _rowsSize);
    }

    public void Restore(TLanes* checkpoint) => LaneMemory<TLanes>.Copy(checkpoint, Rewind(), HistorySize);

    /// <summary>Makes the first columns the history, and returns where they start.</summary>
    private TLanes* Rewind()
    {
        _current = _first + ((_history - 1) * _columnBytes);
        return (TLanes*)_first - _haloSize;
    }
}
