using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// The forward tables of <see cref="StaySweep{TPaths}"/>, as the choices that a path has at each point when it is
/// traced from the right. One block is held at a time; the others are made again from checkpoints when asked for.
/// </summary>
internal ref struct Trellis<TPaths>
    where TPaths : struct, IPaths
{
    private readonly HmmTables _model;
    private readonly LogStep _step;
    private readonly Stay?[] _stayOf;
    private SequenceBlock _block;
    private StaySweep<TPaths> _sweep;
    private StayCheckpoints _checkpoints;
    private LogColumns _entering;
    private LogColumns _leaving;
    private Scratch<double> _freed;
    private Scratch<PathChoice> _choices;
    private Scratch<PathChoice> _endings;
    private int _endingCount;

    /// <summary>The sequence must not be empty.</summary>
    public Trellis(HmmTables model, Observations sequence, ReadOnlySpan<KnownStretch> known = default)
    {
        (_model, _stayOf, _step) = (model, model.StayOf, TPaths.KeepsBest ? model.LogBest : model.LogForward);
        _block = new(model, sequence, keptPasses: 0, known, StayCheckpoints.BalancedCapacity(model, sequence.Length));
        _sweep = new(model, sequence.Length, isForward: true);
        _checkpoints = new(_block.BlockCount, model.Graph.Emitting);
        _entering = new(model.Graph, _block.Capacity);
        _leaving = new(model.Graph, _block.Capacity + 1);
        _freed = new(checked(_block.Capacity * model.Stays.Length));
        var choices = Math.Max(2, model.Graph.Emitting);
        foreach (var stay in model.Stays)
            choices = Math.Max(choices, Math.Min(stay.AtMost, sequence.Length));
        _choices = new(choices);
    }

    /// <summary>The choices at the end of the sequence.</summary>
    public readonly ReadOnlySpan<PathChoice> Endings => _endings.Span[.._endingCount];

    /// <summary>Goes forward once, and returns the logarithm of the best path or of all.</summary>
    public double Fill()
    {
        var total = 0.0;
        for (var index = 0; index < _block.BlockCount; index++)
        {
            if (index > 0)
                _leaving[_block.Capacity].CopyTo(_leaving[0]);
            total += _sweep.Normalise(_leaving[0]);
            _checkpoints.Save(index, _leaving[0], _sweep);
            FillBlock(index);
            total += _block.LogDivisor;
        }

        _endings = new(_sweep.CountEndings());
        _endingCount = _sweep.ListEndings(_leaving[_block.Length], _endings.Span);
        RestoreStart();
        return total + PathChoice.Merge<TPaths>(Endings);
    }

    /// <summary>They are valid until the next call. The point is not the entry at position 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<PathChoice> ChoicesAt(PathPoint point)
    {
        var (node, position, isEntry) = point;
        if ((uint)(position - _block.Start) >= (uint)_block.Length)
            Load(position / _block.Capacity);

        var (offset, count) = (position - _block.Start, 0);
        var choices = _choices.Span;
        var leaving = _leaving[offset];
        if (isEntry)
        {
            foreach (var (source, weight) in _step.RoutesInto<TPaths>(node))
                choices[count++] = new(leaving[source] + weight, PathPoint.Before(_model, source, position));
            return choices[..count];
        }

        var stay = _stayOf[node]!;
        if (stay.AtMost > 0)
            return choices[..ListLengths(stay, position, choices)];

        var longer = leaving[node] + stay.LogLoop + _block.Emission(offset, inLogs: true)[node];
        var begun = position - ((stay.AtLeast - 1) * stay.Period);
        choices[0] = new(longer, new(node, position - stay.Period, IsEntry: false));
        choices[1] = new(_freed.Span[(offset * _model.Stays.Length) + stay.Index], new(node, begun, IsEntry: true));
        return choices[..2];
    }

    public void Dispose()
    {
        _block.Dispose();
        _sweep.Dispose();
        _checkpoints.Dispose();
        _entering.Dispose();
        _leaving.Dispose();
        _freed.Dispose();
        _choices.Dispose();
        _endings.Dispose();
    }

    /// <summary>Where a stay whose last visit starts at a position may have begun: in the block, or before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly int ListLengths(Stay stay, int position, Span<PathChoice> choices)
    {
        var (count, emitted, length) = (0, 0.0, stay.AtMost - 1);
        for (var offset = position - _block.Start; offset >= 0 && length >= 0; offset -= stay.Period, length--)
        {
            if (double.IsNegativeInfinity(emitted += _block.Emission(offset, inLogs: true)[stay.Node]))
                return count;
            var score = _entering[offset][stay.Node] + emitted + stay.LogLengths[length];
            choices[count++] = new(score, new(stay.Node, _block.Start + offset, IsEntry: true));
        }

        var (visit, phase) = Math.DivRem(position, stay.Period);
        var frame = _sweep.Frames[stay.FirstFrame + phase];
        for (var open = frame.End - 1; open >= frame.Head; open--)
        {
            var begun = _sweep.Queue.Visits[open];
            if (visit - begun >= stay.AtMost)
                break;
            var score = _sweep.Queue.Values[open] + frame.Emitted + emitted;
            score += stay.LogLengths[stay.AtMost - 1 - visit + begun];
            choices[count++] = new(score, new(stay.Node, (begun * stay.Period) + phase, IsEntry: true));
        }

        return count;
    }

    private void Load(int index)
    {
        _checkpoints.Restore(index, _leaving[0], _sweep);
        FillBlock(index);
        RestoreStart();
    }

    /// <summary>Leaves the sweep with the stays that were open when the block began.</summary>
    private readonly void RestoreStart() => _checkpoints.Restore(_block.Start / _block.Capacity, _leaving[0], _sweep);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillBlock(int index)
    {
        _block.LoadBlock(index);
        _block.PrepareEmissions(inLogs: true);
        var stays = _model.Stays.Length;
        for (var offset = 0; offset < _block.Length; offset++)
        {
            var freed = _freed.Span.Slice(offset * stays, stays);
            _sweep.Step(_block, offset, _leaving[offset], _entering[offset], _leaving[offset + 1], freed);
        }
    }
}
