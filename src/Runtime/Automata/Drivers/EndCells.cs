using System.Runtime.CompilerServices;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Automata;

/// <summary>Where a path ends, and its weight in the lanes.</summary>
internal readonly record struct PathEnd(double Weight, int Row, int Column, int State);

/// <summary>
/// Sums the paths over the cells where they may end, or finds the best end. Of equal ends that is the earliest in the
/// target, then the earliest in the query, and then the final state that stands first.
/// </summary>
internal struct EndCells<TLanes, TSum>
    where TLanes : unmanaged, ILanes<TLanes>
    where TSum : struct, IPathSum<TLanes>
{
    private readonly int[] _finals;
    private readonly int _lastRow;
    private readonly int _lastColumn;
    private readonly bool _isLocal;
    private readonly bool _findsBest;
    private readonly bool _endsInLastColumn;

    // Ends in the last row count from this column on.
    private readonly int _firstEndColumn;
    private TLanes _sums;

    public EndCells(in ScoredPair pair, in LaneRange range, bool findsBest)
    {
        (_finals, _isLocal, _findsBest) = (pair.Model.Graph.Finals, pair.Model.IsLocal, findsBest);
        (_lastRow, _lastColumn) = (pair.Query.Length, pair.Target.Length);
        _endsInLastColumn = pair.Model.IsFree(FreeEnds.QueryEnd);
        _firstEndColumn = pair.Model.IsFree(FreeEnds.TargetEnd) ? 0 : _lastColumn;
        _sums = TLanes.Broadcast(range.Floor);
        Best = new PathEnd(_isLocal ? range.Start : range.Floor, 0, 0, State: -1);
    }

    /// <summary>Its state is -1 if no path beats the empty local alignment, or if there is no path.</summary>
    public PathEnd Best { readonly get; private set; }

    public readonly double Sum()
    {
        var (sums, total) = (_sums, TLanes.Broadcast(TLanes.Lowest));
        for (var lane = 0; lane < TLanes.Count; lane++)
            total = TSum.Plus(total, TLanes.Broadcast(TLanes.Read(ref sums, lane)));
        return TLanes.Last(total);
    }

    /// <summary>Takes the ends in the latest column of each lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Collect(scoped in StripSweep<TLanes> sweep)
    {
        var time = sweep.Time;
        if (_isLocal)
        {
            var ends = time <= _lastColumn
                ? sweep.Ends
                : TLanes.Choose(sweep.LanesAtOrPast(_lastColumn + 1), sweep.Lowest, sweep.Ends);

            if (!_findsBest)
                _sums = TSum.Plus(_sums, ends);
            else if (TLanes.AnyGreater(ends, TLanes.Broadcast(WeightToBeat(time))))
                FindLocalEnd(sweep, ends);
            return;
        }

        var lastLaneColumn = time - (TLanes.Count - 1);
        if (lastLaneColumn >= _firstEndColumn && sweep.Strip == sweep.Layout.Strips - 1)
            TakeCell(sweep, TLanes.Count - 1, sweep.Layout.Rows - 1);
        if (_endsInLastColumn && time >= _lastColumn)
            TakeLastColumn(sweep, lane: time - _lastColumn);
    }

    /// <summary>While a lane is at an earlier column than the best end, it would win a tie.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly double WeightToBeat(int time) =>
        time - TLanes.Count < Best.Column && Best.State >= 0 ? Best.Weight - 1 : Best.Weight;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void FindLocalEnd(scoped in StripSweep<TLanes> sweep, TLanes ends)
    {
        // Of equal lanes the last is at the earliest column.
        var bestLane = 0;
        for (var lane = 1; lane < TLanes.Count; lane++)
            bestLane = TLanes.Read(ref ends, lane) >= TLanes.Read(ref ends, bestLane) ? lane : bestLane;

        var weight = TLanes.Read(ref ends, bestLane);
        for (var row = 0; row < sweep.Layout.Rows; row++)
        {
            foreach (var state in _finals)
            {
                if (sweep.Read(state, sweep.Time, bestLane, row) != weight)
                    continue;
                Take(new PathEnd(weight, RowOf(sweep, bestLane, row), sweep.Time - bestLane, state));
                return;
            }
        }
    }

    /// <summary>The corner belongs to the last row.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void TakeLastColumn(scoped in StripSweep<TLanes> sweep, int lane)
    {
        for (var row = 0; row < sweep.Layout.Rows; row++)
        {
            if (RowOf(sweep, lane, row) is >= 0 and var position && position < _lastRow)
                TakeCell(sweep, lane, row);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void TakeCell(scoped in StripSweep<TLanes> sweep, int lane, int row)
    {
        foreach (var state in _finals)
        {
            var weight = sweep.Read(state, sweep.Time, lane, row);
            if (!_findsBest)
                _sums = TSum.Plus(_sums, TLanes.ShiftUp(sweep.Lowest, TLanes.Broadcast(weight), 1));
            else if (weight >= Best.Weight)
                Take(new PathEnd(weight, RowOf(sweep, lane, row), sweep.Time - lane, state));
        }
    }

    private static int RowOf(scoped in StripSweep<TLanes> sweep, int lane, int row) =>
        sweep.Layout.FirstRow(sweep.Strip) + (lane * sweep.Layout.Rows) + row;

    private void Take(in PathEnd end)
    {
        var isEarlier = end.Column < Best.Column || (end.Column == Best.Column && end.Row < Best.Row);
        if (end.Weight > Best.Weight || (end.Weight == Best.Weight && isEarlier))
            Best = end;
    }
}
