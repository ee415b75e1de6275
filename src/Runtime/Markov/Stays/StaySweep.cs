using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// One direction of the recurrence of a hidden semi-Markov model (Rabiner 1989, section IV.D), in logarithms. At the
/// boundary b between two positions, for a state j whose visits take p positions:
/// <code>
/// in(b, j)  = Σᵢ out(b, i) · a(i, j)
/// out(b, j) = Σₖ in(b − k·p, j) · d(j, k) · e(j, b − k·p … b)
/// </code>
/// The first line is the model's generated kernel. The second is one multiplication for a plain state, and
/// <see cref="OpenStays"/> for the others. The backward pass is the mirror image.
/// </summary>
internal ref struct StaySweep<TPaths>
    where TPaths : struct, IPaths
{
    /// <summary>Logarithms lose digits as they grow, so a pass brings them back to 0 this often.</summary>
    public const int NormalisedEvery = 64;

    private readonly HmmTables _model;
    private readonly Stay[] _stays;
    private readonly Stay[] _singleVisits;
    private readonly Stay[] _longerStays;
    private readonly Lookahead?[] _lookaheads;
    private readonly LogStep _step;
    private readonly int _length;
    private readonly int _states;
    private readonly bool _isForward;
    private readonly bool _hasTables;
    private readonly StayQueue _queue;
    private StepsAhead<TPaths> _ahead;
    private Scratch<OpenStays> _frames;
    private Scratch<double> _room;

    public StaySweep(HmmTables model, int length, bool isForward)
    {
        (_model, _stays, _length, _isForward, _states) = (model, model.Stays, length, isForward, model.Graph.Emitting);
        _step = TPaths.KeepsBest ? model.LogBest : isForward ? model.LogForward : model.LogBackward;
        (_singleVisits, _longerStays) = (model.SingleVisits, model.LongerStays);
        _lookaheads = isForward ? model.LookingRight : model.LookingLeft;
        _ahead = new(model, _step);
        _hasTables = Array.Exists(_stays, stay => stay.AtMost > 0);
        var (frames, room) = (0, 0);
        foreach (var stay in _stays)
            (frames, room) = (frames + stay.Period, checked(room + (stay.Period * RoomFor(stay, length))));

        _frames = new Scratch<OpenStays>(frames);
        _room = new Scratch<double>(checked(3 * room));
        var span = _room.Span;
        _queue = new(span[..room], span.Slice(room, room), MemoryMarshal.Cast<double, int>(span[(2 * room)..]));
        room = 0;
        foreach (var stay in _stays)
        {
            foreach (ref var frame in _frames.Span.Slice(stay.FirstFrame, stay.Period))
            {
                frame = new OpenStays { First = room, Limit = room += RoomFor(stay, length) };
                frame.Clear();
                frame.Censored = isForward || model.Kernel.Shape.HasEnd ? double.NegativeInfinity : 0;
            }
        }
    }

    /// <summary>Those of each state with a stay in turn. A forward visit from position t is in frame t mod p.</summary>
    public readonly Span<OpenStays> Frames => _frames.Span;

    public readonly StayQueue Queue => _queue;

    public readonly bool IsEmpty
    {
        get
        {
            foreach (ref var frame in Frames)
            {
                if (!frame.IsEmpty)
                    return false;
            }

            return true;
        }
    }

    /// <summary>Crosses one position.</summary>
    /// <param name="block">The block at hand, with its emissions prepared.</param>
    /// <param name="offset">The position within it.</param>
    /// <param name="before">out, on the side that the pass comes from; not read at the first position.</param>
    /// <param name="entering">Gets in, on that side.</param>
    /// <param name="after">Gets out, on the other side. It may be <paramref name="before"/>.</param>
    /// <param name="freed">If not empty, gets <see cref="OpenStays.Freed"/> for each stay.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Step(
        scoped in SequenceBlock block,
        int offset,
        scoped ReadOnlySpan<double> before,
        scoped Span<double> entering,
        scoped Span<double> after,
        scoped Span<double> freed = default)
    {
        if (!_ahead.FitsModel || !_ahead.TryTake(entering, after, freed))
            TakeStep(block, offset, before, entering, after, freed);
    }

    /// <summary>Subtracts a column's highest logarithm from it and from every stay, and returns it; or 0.</summary>
    public readonly double Normalise(scoped Span<double> column)
    {
        var highest = Scale.Highest(column[.._states]);
        return double.IsFinite(highest) ? Subtract(column, highest) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly double Subtract(scoped Span<double> column, double shift)
    {
        foreach (ref var value in column[.._states])
            value -= shift;
        foreach (ref var frame in Frames)
            frame.Subtract(shift);
        return shift;
    }

    /// <summary>The most that <see cref="ListEndings"/> can give.</summary>
    public readonly int CountEndings()
    {
        var count = _states;
        foreach (ref var frame in Frames)
            count += 1 + frame.End - frame.Head;
        return count;
    }

    /// <summary>The ways to finish a forward pass, whose last column is given. Returns their number.</summary>
    public readonly int ListEndings(scoped ReadOnlySpan<double> column, scoped Span<PathChoice> endings)
    {
        var (count, hasEnd) = (0, _model.Kernel.Shape.HasEnd);
        foreach (var (node, weight) in _step.RoutesInto<TPaths>(_model.Graph.Border))
        {
            if (hasEnd || _model.StayOf[node] is null)
                endings[count++] = new(column[node] + weight, PathPoint.Before(_model, node, _length));
        }

        // Without an end, the sequence may stop in the middle of a stay, and of a word.
        foreach (var stay in hasEnd ? [] : _stays)
        {
            for (var last = Math.Max(0, _length - stay.Period); last < _length; last++)
            {
                var (visit, phase) = Math.DivRem(last, stay.Period);
                var frame = Frames[stay.FirstFrame + phase];
                endings[count++] = new(frame.Free, new(stay.Node, last, stay.IsMemoryless));
                for (var open = frame.Head; open < frame.End; open++)
                {
                    var begun = _queue.Visits[open];
                    var survival = stay.AtMost > 0 ? stay.LogSurvivals[stay.AtMost - 1 - visit + begun] : 0;
                    var entry = new PathPoint(stay.Node, (begun * stay.Period) + phase, IsEntry: true);
                    endings[count++] = new(_queue.Values[open] + frame.Emitted + survival, entry);
                }
            }
        }

        return count;
    }

    public void Dispose()
    {
        _ahead.Dispose();
        _frames.Dispose();
        _room.Dispose();
    }

    /// <summary>Twice what can be open, so that a queue is seldom moved.</summary>
    private static int RoomFor(Stay stay, int length) => 2 * Math.Min(stay.MaxOpen, (length / stay.Period) + 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void TakeStep(
        scoped in SequenceBlock block,
        int offset,
        scoped ReadOnlySpan<double> before,
        scoped Span<double> entering,
        scoped Span<double> after,
        scoped Span<double> freed)
    {
        var time = _isForward ? block.Start + offset : _length - 1 - block.Start - offset;
        if (_ahead.FitsModel && time > _ahead.Warmup
            && _ahead.TryPrepare(block, offset, time, _isForward ? 1 : -1, before, this))
        {
            _ahead.TryTake(entering, after, freed);
            return;
        }

        if (time > 0)
            _step.Take<TPaths>(before, entering);
        else
            Enter(entering);

        VectorMath.Add(entering, block.Emission(offset, inLogs: true), after[.._states]);
        if (time < _model.Kernel.Shape.LongestWord)
        {
            Visit(_stays, block, offset, time, entering, after, freed);
            return;
        }

        Visit(_longerStays, block, offset, time, entering, after, freed);
        if (_isForward)
            DelayForward(time, after);
        else
            DelayBackward(time, entering, block.Emission(offset, inLogs: true), after);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Visit(
        Stay[] stays,
        scoped in SequenceBlock block,
        int offset,
        int time,
        scoped ReadOnlySpan<double> entering,
        scoped Span<double> after,
        scoped Span<double> freed)
    {
        var frames = Frames;
        var emission = block.Emission(offset, inLogs: true);
        var rows = _hasTables ? block.EmissionRows : [];
        var (period, visit, phase, row) = (1, time, 0, offset * emission.Length);
        foreach (var stay in stays)
        {
            var (node, first) = (stay.Node, stay.FirstFrame);
            if (stay.Period != period)
                (visit, phase) = Math.DivRem(time, period = stay.Period);

            // A row has the word that starts there. So forward a visit's result waits for the word's other end, and
            // backward its input has waited since then.
            if (!_isForward)
                frames[first + (phase == 0 ? period : phase) - 1].Waiting = entering[node];
            ref var frame = ref frames[first + phase];
            var input = _isForward ? entering[node] : frame.Waiting;
            var result = double.NegativeInfinity;
            if (emission[node] == result)
                frame.Clear();
            else if (stay.AtMost == 0)
                result = frame.Visit<TPaths>(stay, _queue, visit, input, emission[node]);
            else if (frame.Lengthen<TPaths>(stay, _queue, visit, input, emission[node])
                && _lookaheads[stay.Index]!.MayGoOn(rows, row))
                result = frame.Ending<TPaths>(stay, _queue, visit);

            frame.Waiting = _isForward ? result : double.NegativeInfinity;
            after[node] = _isForward ? frames[first + (phase + 1 == period ? 0 : phase + 1)].Waiting : result;
            if (!freed.IsEmpty)
                freed[stay.Index] = frame.Freed;
        }
    }

    /// <summary>All that a visit comes to for a single word, once no end of the sequence can cut it short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void DelayForward(int time, scoped Span<double> after)
    {
        var frames = Frames;
        var (period, phase, next) = (0, 0, 0);
        foreach (var stay in _singleVisits)
        {
            if (stay.Period != period)
                next = (phase = time % (period = stay.Period)) + 1 == period ? 0 : phase + 1;
            ref var frame = ref frames[stay.FirstFrame + phase];
            ref var cell = ref after[stay.Node];
            frame.Waiting = frame.Free = cell;
            cell = frames[stay.FirstFrame + next].Waiting;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void DelayBackward(
        int time, scoped ReadOnlySpan<double> entering, scoped ReadOnlySpan<double> emission, scoped Span<double> after)
    {
        var frames = Frames;
        var (period, phase, previous) = (0, 0, 0);
        foreach (var stay in _singleVisits)
        {
            if (stay.Period != period)
                previous = ((phase = time % (period = stay.Period)) == 0 ? period : phase) - 1;
            var node = stay.Node;
            frames[stay.FirstFrame + previous].Waiting = entering[node];
            after[node] = frames[stay.FirstFrame + phase].Waiting + emission[node];
        }
    }

    /// <summary>Where the sequence may stop anywhere, its last stay is <see cref="OpenStays.Censored"/>.</summary>
    private readonly void Enter(scoped Span<double> entering)
    {
        _step.Entry.CopyTo(entering);
        for (var index = 0; index < _stays.Length && !_isForward && !_model.Kernel.Shape.HasEnd; index++)
            entering[_stays[index].Node] = double.NegativeInfinity;
    }
}
