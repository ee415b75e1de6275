using System.Runtime.CompilerServices;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Automata;

/// <summary>
/// Runs an automaton's kernel along strips of the table (see <see cref="StripLayout"/>). For a traceback it keeps the
/// borders between strips and a checkpoint before each tile, so that any tile can be computed again on its own.
/// </summary>
internal unsafe ref struct StripSweep<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private const int TimeBetweenChecks = 256;

    private readonly AutomatonGraph _graph;
    private readonly int[] _nearHalo;
    private readonly int[] _farHalo;
    private readonly ColumnFiller<TLanes> _fill;
    private readonly CancellationToken _cancellation;
    private readonly ColumnRing<TLanes> _nearTile;
    private readonly ColumnRing<TLanes> _farTile;
    private readonly TLanes* _checkpoints;
    private readonly TLanes* _borders;
    private readonly long _borderSize;
    private readonly TLanes* _floorColumn;
    private readonly int _borderColumnBytes;
    private readonly bool _hasFar;

    private AutomatonColumn<TLanes> _column;
    private StripOperands<TLanes> _operands;

    // The next column of the border above. The first strip reads one column, on the floor, over and over.
    private byte* _top;
    private nint _topStride;

    // The next column of the border below, and when the last lane reaches the first one that the next strip needs.
    private byte* _bottom;
    private int _firstBottomTime;

    /// <summary>Lays its memory out, and touches none of it while <paramref name="isMeasuring"/>.</summary>
    public StripSweep(
        scoped ref Arena<TLanes> arena,
        ScoredPair pair,
        StripLayout layout,
        LaneRange range,
        ColumnFiller<TLanes> fill,
        bool isMeasuring)
    {
        (Layout, _graph, _fill, _cancellation) = (layout, pair.Model.Graph, fill, pair.Options.CancellationToken);
        (_nearHalo, _farHalo, Strip) = (_graph.Near.HaloOffsets, _graph.Far.HaloOffsets, -1);
        _operands = new StripOperands<TLanes>(ref arena, pair, range, layout.Rows, isMeasuring);

        var keepsAll = layout is { Strips: 1, TileWidth: > 0, CheckpointsPerStrip: 0 };
        var kept = keepsAll ? layout.TileWidth : 1;
        _column = new AutomatonColumn<TLanes>
        {
            NearRing = new ColumnRing<TLanes>(ref arena, _graph.Near, layout.Rows, kept),
            FarRing = new ColumnRing<TLanes>(ref arena, _graph.Far, layout.Rows, kept),
            RowOperands = _operands.Rows,
            RowBytes = _operands.Stride * sizeof(TLanes),
            TargetOperands = _operands.Target,
            Rows = layout.Rows,
            Lowest = TLanes.Broadcast(range.Floor),
        };
        FirstKeptTime = keepsAll ? layout.FirstTime(0) : int.MaxValue;

        var hasTile = layout.TileWidth > 0 && !keepsAll;
        _nearTile = hasTile
            ? new ColumnRing<TLanes>(ref arena, _graph.Near, layout.Rows, layout.TileWidth)
            : _column.NearRing;
        _farTile = hasTile
            ? new ColumnRing<TLanes>(ref arena, _graph.Far, layout.Rows, layout.TileWidth)
            : _column.FarRing;
        _checkpoints = arena.Take(CheckpointSize * layout.Strips * layout.CheckpointsPerStrip);
        _borderColumnBytes = _graph.HaloCount * LaneMemory<TLanes>.LaneBytes;
        _borderSize = ((long)layout.MaxDuration * _borderColumnBytes / sizeof(TLanes)) + 1;
        _borders = arena.Take(_borderSize * layout.Borders);
        _floorColumn = arena.Take(_graph.HaloCount);
        _hasFar = _graph.Far.States > 0;
        if (!isMeasuring)
            LaneMemory<TLanes>.Fill(_floorColumn, _graph.HaloCount, _column.Lowest);

        // The kernel steps its references one row past the last.
        arena.Take(_graph.States.Length);
    }

    public StripLayout Layout { get; }

    public int Strip { readonly get; private set; }

    /// <summary>The time of the latest column.</summary>
    public int Time { readonly get; private set; }

    /// <summary>Every column from this time to <see cref="Time"/> can be read.</summary>
    public int FirstKeptTime { readonly get; private set; }

    /// <summary>The sum over the final states of the latest column, if the model is local.</summary>
    public readonly TLanes Ends => _column.Ends;

    public readonly TLanes Lowest => _column.Lowest;

    private readonly long CheckpointSize => _column.NearRing.HistorySize + _column.FarRing.HistorySize;

    public readonly TLanes LanesAtOrPast(int column) => _operands.LanesAtOrPast(column, Time);

    /// <summary>The weight of a state in a row of a lane, which may be a row of its halo.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly double Read(int state, int time, int lane, int row)
    {
        var (place, back) = (_graph.States[state], Time - time);
        var cell = place.IsFar
            ? _column.FarRing.Back(back) + (row * _graph.Far.States)
            : _column.NearRing.Back(back) + (row * _graph.Near.States);
        return TLanes.Read(ref cell[place.Field], lane);
    }

    /// <summary>Computes the whole table, and shows each column to <paramref name="ends"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Run<TSum>(scoped ref EndCells<TLanes, TSum> ends)
        where TSum : struct, IPathSum<TLanes>
    {
        for (var strip = 0; strip < Layout.Strips; strip++)
        {
            var (first, last) = (Layout.FirstTime(strip), Layout.LastTime(strip));
            OpenBottom(strip);
            if (last < first)
                continue;

            Seek(strip, tile: 0);
            var nextCheckpoint = Layout.TileWidth == 0 ? -1 : first + Layout.TileWidth;
            for (var time = first; time <= last; time++)
            {
                if (time == nextCheckpoint)
                {
                    SaveCheckpoint((time - first) / Layout.TileWidth);
                    nextCheckpoint += Layout.TileWidth;
                }

                Step();
                ends.Collect(in this);
            }
        }
    }

    /// <summary>Computes a tile again, up to and including a time.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Recompute(int strip, int time)
    {
        (_column.NearRing, _column.FarRing) = (_nearTile, _farTile);
        _firstBottomTime = int.MaxValue;
        Seek(strip, (time - Layout.FirstTime(strip)) / Layout.TileWidth);
        FirstKeptTime = Time + 1;
        while (Time < time)
            Step();
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Step()
    {
        var time = ++Time;
        if (time % TimeBetweenChecks == 0)
            _cancellation.ThrowIfCancellationRequested();

        var farOffset = _nearHalo.Length * LaneMemory<TLanes>.LaneBytes;
        _column.NearRing.Advance(_nearHalo, _top);
        if (_hasFar)
            _column.FarRing.Advance(_farHalo, _top + farOffset);
        _top += _topStride;
        _operands.Prepare(time);
        _column.Ends = _column.Lowest;
        _fill(ref _column);

        if (time < _firstBottomTime)
            return;
        _column.NearRing.WriteBottom(_nearHalo, _bottom);
        if (_hasFar)
            _column.FarRing.WriteBottom(_farHalo, _bottom + farOffset);
        _bottom += _borderColumnBytes;
    }

    private void Seek(int strip, int tile)
    {
        if (strip != Strip)
            _operands.BeginStrip(Layout.FirstRow(strip));
        (Strip, Time) = (strip, Layout.FirstTime(strip) + (tile * Layout.TileWidth) - 1);
        _topStride = strip == 0 ? 0 : _borderColumnBytes;
        _top = (byte*)(strip == 0 ? _floorColumn : BorderAbove(strip)) + (tile * Layout.TileWidth * _topStride);
        _operands.Seek(Time + 1);
        if (tile == 0)
        {
            _column.NearRing.Clear(_column.Lowest);
            _column.FarRing.Clear(_column.Lowest);
        }
        else
        {
            _column.NearRing.Restore(Checkpoint(tile));
            _column.FarRing.Restore(Checkpoint(tile) + _column.NearRing.HistorySize);
        }
    }

    /// <summary>The columns of the next strip that this one does not reach stay on the floor.</summary>
    private void OpenBottom(int strip)
    {
        _firstBottomTime = int.MaxValue;
        if (strip + 1 == Layout.Strips)
            return;

        var border = BorderAbove(strip + 1);
        LaneMemory<TLanes>.Fill(border, _borderSize, _column.Lowest);
        _firstBottomTime = Layout.FirstTime(strip + 1) + TLanes.Count - 1;
        _bottom = (byte*)border;
    }

    private readonly void SaveCheckpoint(int tile)
    {
        _column.NearRing.Save(Checkpoint(tile));
        _column.FarRing.Save(Checkpoint(tile) + _column.NearRing.HistorySize);
    }

    private readonly TLanes* BorderAbove(int strip) => _borders + ((strip - 1) % Layout.Borders * _borderSize);

    private readonly TLanes* Checkpoint(int tile) =>
        _checkpoints + ((((long)Strip * Layout.CheckpointsPerStrip) + tile - 1) * CheckpointSize);
}
