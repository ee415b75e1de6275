using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// <see cref="ForwardBackward"/> for a model with stays. The two passes give the posterior that a stay begins, and
/// that one ends, at each boundary; a state's posterior is what has begun less what has ended. The forward pass takes
/// the backward one's shifts, so that the paths through any boundary sum to 1.
/// </summary>
internal ref struct StayPosteriors
{
    private const int NormalisedEvery = StaySweep<AllPathsInLogs>.NormalisedEvery;

    /// <summary>A difference of posteriors that is below this is rounding.</summary>
    private const double Noise = 1e-13;

    private readonly HmmTables _model;
    private StaySweep<AllPathsInLogs> _forward;
    private StaySweep<AllPathsInLogs> _backward;
    private StayCheckpoints _checkpoints;

    /// <summary>By boundary within the block: the rest of the sequence, for a stay that begins there.</summary>
    private LogColumns _afterEntry;

    /// <summary>The same for a stay that ends there.</summary>
    private LogColumns _afterExit;

    private LogColumns _running;
    private Scratch<double> _shifts;

    /// <summary>For each frame, the posterior of its latest visit.</summary>
    private Scratch<double> _visits;

    /// <summary>For each state with a stay, the sum of those.</summary>
    private Scratch<double> _occupancies;

    public StayPosteriors(scoped in SequenceBlock block)
    {
        _model = block.Model;
        _forward = new(_model, block.Sequence.Length, isForward: true);
        _backward = new(_model, block.Sequence.Length, isForward: false);
        _checkpoints = new(block.BlockCount, _model.Graph.Emitting);
        _afterEntry = new(_model.Graph, block.Capacity + 1);
        _afterExit = new(_model.Graph, block.Capacity + 1);
        _running = new(_model.Graph, 3);
        _shifts = new((block.Capacity / NormalisedEvery) + 1);
        _visits = new(_forward.Frames.Length);
        _occupancies = new(_model.Stays.Length);
        _visits.Span.Clear();
        _occupancies.Span.Clear();
    }

    private readonly Span<double> Leaving => _running[0];

    private readonly Span<double> Entering => _running[1];

    private readonly Span<double> Logs => _running[2];

    /// <summary>Goes backward to the start, and returns the log-likelihood.</summary>
    public double Begin(scoped ref SequenceBlock block)
    {
        var total = 0.0;
        for (var index = block.BlockCount - 1; index > 0; index--)
        {
            _checkpoints.Save(index, Leaving, _backward);
            block.LoadBlock(index);
            total += StayLikelihood.Cross(block, _backward, isForward: false, Leaving, Entering);
        }

        _checkpoints.Save(0, Leaving, _backward);
        total += FillBackward(ref block, 0);
        return total + Scale.LogDot(_afterEntry[0][.._model.Graph.Emitting], _model.LogForward.Entry);
    }

    /// <summary>With counts, <paramref name="posterior"/> gets the posterior that a visit starts instead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Smooth(scoped ref SequenceBlock block, int index, scoped Span<double> posterior, Counts? counts)
    {
        var states = _model.Graph.Emitting;
        if (index > 0)
            FillBackward(ref block, index);
        else
            counts?.AddLogTransitions(_model.Graph.Only(_model.Graph.Border), _afterEntry[0]);

        for (var offset = 0; offset < block.Length; offset++)
        {
            var position = block.Start + offset;
            var emission = block.Emission(offset, inLogs: true);
            if (counts is not null && position > 0)
                CountLengths(position, _afterExit[offset], counts.Tally);
            VectorMath.Add(Leaving, _afterExit[offset], Logs[..states]);
            if (counts is not null)
                Leaving.CopyTo(block.Saved);
            _forward.Step(block, offset, Leaving, Entering, Leaving);
            if (position == 0)
                ScaleToOne(states);
            else
                counts?.AddLogStep(block.Saved, Entering, _afterExit[offset], _afterEntry[offset]);

            var row = posterior.Slice(offset * states, states);
            VectorMath.Add(Entering, _afterEntry[offset], row);
            Scale.ToPosteriors(row);
            Occupy(position, block.Sequence.Length, emission, row, counts?.Tally);
            if (offset % NormalisedEvery == 0)
                _forward.Subtract(Leaving, _shifts.Span[offset / NormalisedEvery]);
        }

        counts?.AddEmissions(block, posterior);
        if (counts is not null && index == block.BlockCount - 1)
            CountEnd(block.Sequence.Length, counts);
    }

    public void Dispose()
    {
        _forward.Dispose();
        _backward.Dispose();
        _checkpoints.Dispose();
        _afterEntry.Dispose();
        _afterExit.Dispose();
        _running.Dispose();
        _shifts.Dispose();
        _visits.Dispose();
        _occupancies.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly double FillBackward(scoped ref SequenceBlock block, int index)
    {
        block.LoadBlock(index);
        block.PrepareEmissions(inLogs: true);
        _checkpoints.Restore(index, _afterEntry[block.Length], _backward);

        // The block before this one worked out the column that belongs to their common boundary.
        if (index > 0)
            _afterExit[block.Capacity].CopyTo(_afterExit[0]);
        var taken = block.LogDivisor;
        for (var offset = block.Length - 1; offset >= 0; offset--)
        {
            var column = _afterEntry[offset];
            _backward.Step(block, offset, _afterEntry[offset + 1], _afterExit[offset + 1], column);
            if (offset % NormalisedEvery == 0)
                taken += _shifts.Span[offset / NormalisedEvery] = _backward.Normalise(column);
        }

        return taken;
    }

    private readonly void ScaleToOne(int states)
    {
        var total = Scale.LogDot(Entering[..states], _afterEntry[0]);
        _forward.Subtract(Leaving, total);
        foreach (ref var value in Entering[..states])
            value -= total;
    }

    /// <summary>Turns the posteriors of entry, for the states with a stay, into those of being there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Occupy(
        int position, int length, scoped ReadOnlySpan<double> emission, scoped Span<double> row, Tally? tally)
    {
        foreach (var stay in _model.Stays)
        {
            var node = stay.Node;
            ref var visit = ref _visits.Span[stay.FirstFrame + (stay.Period == 1 ? 0 : position % stay.Period)];
            var (before, entered) = (visit, row[node]);
            var stayed = before > 0 && Logs[node] > -40 ? before - Math.Exp(Logs[node]) : before;
            stayed = stayed > Noise * before && emission[node] > double.NegativeInfinity ? stayed : 0;
            visit = double.MinNative(1, stayed + entered);
            ref var occupancy = ref _occupancies.Span[stay.Index];
            occupancy = stay.Period == 1 ? visit : double.MaxNative(visit, occupancy + (visit - before));
            row[node] = tally is null ? double.MinNative(1, occupancy) : visit;

            // Every visit takes the loop, but for the first few of each stay.
            if (tally is null || stay.LoopArc < 0)
                continue;
            tally.Counts[stay.LoopArc] += visit - (entered * Math.Min(stay.AtLeast, stay.VisitsIn(length - position)));
        }
    }

    /// <summary>Counts the lengths of the stays that end at a boundary.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void CountLengths(int boundary, scoped ReadOnlySpan<double> rest, Tally tally)
    {
        var queue = _forward.Queue;
        foreach (var stay in _model.Stays)
        {
            if (stay.AtMost == 0 || Leaving[stay.Node] + rest[stay.Node] < -40)
                continue;

            var (visit, phase) = Math.DivRem(boundary, stay.Period);
            ref var frame = ref _forward.Frames[stay.FirstFrame + phase];
            for (var open = frame.Head; open < frame.End; open++)
            {
                var visits = visit - queue.Visits[open];
                var share = queue.Values[open] + frame.Emitted + rest[stay.Node];
                share += stay.LogLengths[stay.AtMost - visits];
                tally.Counts[stay.IndexOfLength(visits)] += share > -700 ? Math.Exp(share) : 0;
            }
        }
    }

    private readonly void CountEnd(int length, Counts counts)
    {
        foreach (var stay in _model.Stays.Where(stay => stay.LoopArc >= 0))
            counts.Tally.Counts[stay.LoopArc] = Math.Max(0, counts.Tally.Counts[stay.LoopArc]);
        if (_model.Kernel.Shape.HasEnd)
        {
            CountLengths(length, _model.LogBackward.Entry, counts.Tally);
            counts.AddLogTransitions(Leaving, _model.Graph.Only(_model.Graph.Border));
            return;
        }

        using var endings = new Scratch<PathChoice>(_forward.CountEndings());
        foreach (var (share, (node, position, isEntry)) in endings.Span[.._forward.ListEndings(Leaving, endings.Span)])
        {
            if (isEntry && _model.StayOf[node] is { AtMost: > 0 } stay)
                counts.Tally.Censored[stay.IndexOfLength(stay.VisitsIn(length - position))] += Math.Exp(share);
        }
    }
}
