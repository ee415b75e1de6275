using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Kernels;

namespace BioGen.Automata;

/// <summary>
/// The steps of a best path, found backwards from its end by asking which step explains each weight. The path starts
/// as soon as it can, and otherwise takes the step that stands first in the source.
/// </summary>
internal ref struct TracedPath
{
    private PooledBlock _block;
    private int _count;

    public readonly Span<StepRun> Runs =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<byte, StepRun>(ref _block.First), _count);

    /// <summary>Returns the cell where the path starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Row, int Column) Trace<TLanes>(
        scoped ref StripSweep<TLanes> sweep, scoped in ScoredPair pair, double startWeight, PathEnd end)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var (graph, layout) = (pair.Model.Graph, sweep.Layout);
        var (weight, row, column, state) = end;
        while (true)
        {
            var (strip, rowInStrip) = Math.DivRem(row + layout.Padding, layout.Height);
            var (lane, rowInLane) = Math.DivRem(rowInStrip, layout.Rows);
            var time = column + lane;
            if (strip != sweep.Strip || time < sweep.FirstKeptTime)
                sweep.Recompute(strip, time);

            // The highest candidate is taken rather than an equal one, because doubles past 2⁵³ are rounded.
            var highest = graph.States[state].IsInitial && pair.CanStartAt(row, column)
                ? startWeight
                : double.NegativeInfinity;
            var arcs = graph.ArcsInto[state];
            var (chosen, weightBefore) = (-1, 0.0);
            for (var index = 0; index < arcs.Length && highest < weight; index++)
            {
                var arc = arcs[index];
                if (arc.QueryLetters > row || arc.TargetLetters > column)
                    continue;
                var before = sweep.Read(arc.From, time - arc.TargetLetters, lane, rowInLane - arc.QueryLetters);
                if (before + pair.ScoreOf(arc, row, column) is var candidate && candidate > highest)
                    (highest, chosen, weightBefore) = (candidate, index, before);
            }

            if (chosen < 0)
            {
                Runs.Reverse();
                return (row, column);
            }

            var taken = arcs[chosen];
            Add(taken.Step);
            (weight, row, column, state) =
                (weightBefore, row - taken.QueryLetters, column - taken.TargetLetters, taken.From);
        }
    }

    public void Dispose() => _block.Release();

    private void Add(int step)
    {
        if (Runs is [.., var last] && last.Step == step)
        {
            Runs[^1] = last with { Count = last.Count + 1 };
            return;
        }

        if ((_count + 1L) * Unsafe.SizeOf<StepRun>() > _block.Capacity)
            _block.Grow(Math.Max(4096, 2 * _block.Capacity));
        _count++;
        Runs[^1] = new StepRun(step, 1);
    }
}
