using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// Works out several steps of a <see cref="StaySweep{TPaths}"/> at once, for a column that fits one vector. A stay that
/// lasts at least n cannot end within n − 1 steps of its start, so for that long all that is freed is known beforehand:
/// <code>
/// in(t)  = Σᵢ out(t − 1, i) · a(i)
/// out(t) = (in(t) for a plain state, out(t − 1) · loop for a stay) · e(t) + freed(t)
/// </code>
/// Sums run on probabilities, so that Exp and Log are no part of the chain that each step waits for.
/// </summary>
internal ref struct StepsAhead<TPaths>
    where TPaths : struct, IPaths
{
    public const int Lanes = 4;

    private const int MaxSteps = StaySweep<TPaths>.NormalisedEvery;
    private const int MinSteps = 8;

    /// <summary>No value is much above 1, so one above this has lost nothing that matters to underflow.</summary>
    private const double MinValue = 1e-280;

    private readonly HmmTables _model;
    private readonly int _steps;
    private Scratch<Vector256<double>> _memory;

    /// <summary>How many steps are ready, how many of them were taken, and how many must be taken one by one.</summary>
    private Scratch<(int Ready, int Taken, int Refused)> _progress;

    public StepsAhead(HmmTables model, LogStep step)
    {
        (_model, _steps) = (model, model.Graph is { HasSilent: false, Emitting: <= Lanes } && model.Stays.Length > 0
            ? MaxSteps
            : 0);
        foreach (var stay in model.Stays)
        {
            _steps = stay is { Period: 1, AtMost: 0, AtLeast: > MinSteps } ? Math.Min(_steps, stay.AtLeast - 1) : 0;
            Warmup = Math.Max(Warmup, stay.AtLeast);
        }

        if (_steps == 0)
            return;

        _memory = new((5 * MaxSteps) + Lanes + 2);
        _progress = new(1);
        _progress.Span[0] = default;
        var weights = MemoryMarshal.Cast<Vector256<double>, double>(Weights);
        weights.Fill(double.NegativeInfinity);
        for (var node = 0; node < model.Graph.Emitting; node++)
        {
            foreach (var (source, weight) in step.RoutesInto<TPaths>(node))
                weights[(source * Lanes) + node] = weight;
            weights[(Lanes * Lanes) + node] = model.StayOf[node]?.LogLoop ?? double.NegativeInfinity;
            weights[((Lanes + 1) * Lanes) + node] = model.StayOf[node] is null ? 0 : double.NegativeInfinity;
        }

        for (var index = 0; index < weights.Length && !TPaths.KeepsBest; index++)
            weights[index] = Math.Exp(weights[index]);
    }

    /// <summary>The time from which it may be used: by then, no stay is cut short by an end of the sequence.</summary>
    public int Warmup { get; }

    public readonly bool FitsModel => _steps > 0;

    /// <summary>
    /// A row of transitions for each source, then the loops of the stays, then 1 for each plain state.
    /// </summary>
    private readonly Span<Vector256<double>> Weights => _memory.Span[(5 * MaxSteps)..];

    private readonly Span<Vector256<double>> Entering => _memory.Span[..MaxSteps];

    private readonly Span<Vector256<double>> Leaving => _memory.Span.Slice(MaxSteps, MaxSteps);

    private readonly Span<Vector256<double>> Freed => _memory.Span.Slice(2 * MaxSteps, MaxSteps);

    /// <summary>Hands out the next step, if it is ready.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryTake(scoped Span<double> entering, scoped Span<double> after, scoped Span<double> freed)
    {
        ref var progress = ref _progress.Span[0];
        if (progress.Taken == progress.Ready)
            return false;

        Entering[progress.Taken].CopyTo(entering);
        Leaving[progress.Taken].CopyTo(after);
        for (var index = 0; index < freed.Length; index++)
            freed[index] = Cells(Freed)[(progress.Taken * Lanes) + _model.Stays[index].Node];
        progress.Taken++;
        return true;
    }

    /// <summary>
    /// Makes the steps from a position ready, and takes the open stays past them. They end where a pass may next
    /// normalise, or with the block. It fails where a stay's emission is impossible, or a value too small.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly bool TryPrepare(
        scoped in SequenceBlock block, int offset, int time, int direction, scoped ReadOnlySpan<double> before,
        scoped in StaySweep<TPaths> sweep)
    {
        ref var progress = ref _progress.Span[0];
        if (progress.Refused > 0 && --progress.Refused > 0)
            return false;

        var count = Math.Min(_steps, direction > 0
            ? Math.Min(block.Length - offset, ((MaxSteps - (offset % MaxSteps)) % MaxSteps) + 1)
            : (offset % MaxSteps) + 1);
        var emissions = _memory.Span.Slice(3 * MaxSteps, MaxSteps);
        var cells = Cells(emissions);
        emissions.Fill(Vector256.Create(double.NegativeInfinity));
        for (int step = 0, states = _model.Graph.Emitting; step < count; step++)
        {
            var row = block.Emission(offset + (step * direction), inLogs: true)[..states];
            for (var node = 0; node < row.Length; node++)
                cells[(step * Lanes) + node] = row[node];
        }

        progress = (0, 0, count);
        if (count < MinSteps || !FindFreed(cells, count, sweep) || !TryRun(before, emissions, count))
            return false;

        foreach (var stay in _model.Stays)
        {
            ref var frame = ref sweep.Frames[stay.FirstFrame];
            var entering = Cells(Entering);
            var queue = sweep.Queue;
            for (int step = 0, cell = stay.Node; step < count; step++, cell += Lanes)
                frame.Rotate(queue, time + step, entering[cell], cells[cell]);
            frame.Free = Leaving[count - 1][stay.Node];
        }

        progress = (count, 0, 0);
        return true;
    }

    public void Dispose()
    {
        _memory.Dispose();
        _progress.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<double> Cells(Span<Vector256<double>> rows) =>
        MemoryMarshal.Cast<Vector256<double>, double>(rows);

    /// <summary>Rounded up to whole vectors of the machine's own width.</summary>
    private static Span<Vector<double>> InLanes(Span<Vector256<double>> rows, int count) =>
        MemoryMarshal.Cast<Vector256<double>, Vector<double>>(rows[..((count + 1) & ~1)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Times(Vector256<double> x, Vector256<double> y) =>
        TPaths.KeepsBest ? x + y : x * y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Plus(Vector256<double> x, Vector256<double> y) =>
        TPaths.KeepsBest ? Vector256.MaxNative(x, y) : x + y;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Exp(Span<Vector<double>> logs, double shift, Span<Vector<double>> results)
    {
        for (var index = 0; index < logs.Length; index++)
            results[index] = VectorMath.Exp(logs[index] - Vector.Create(shift));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Log(Span<Vector<double>> values, double shift)
    {
        foreach (ref var value in values)
        {
            value = Vector.ConditionalSelect(
                Vector.GreaterThan(value, Vector<double>.Zero),
                VectorMath.Log(value) + Vector.Create(shift),
                Vector.Create(double.NegativeInfinity));
        }
    }

    /// <summary>It needs a stay to have begun with each visit, so that one is freed with each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool FindFreed(scoped ReadOnlySpan<double> emissions, int count, scoped in StaySweep<TPaths> sweep)
    {
        var freed = Cells(Freed);
        freed.Fill(double.NegativeInfinity);
        foreach (var stay in _model.Stays)
        {
            ref var frame = ref sweep.Frames[stay.FirstFrame];
            if (frame.End - frame.Head != stay.AtLeast - 1)
                return false;

            var (emitted, cell) = (frame.Emitted, stay.Node - Lanes);
            foreach (var value in sweep.Queue.Values.Slice(frame.Head, count))
                freed[cell += Lanes] = value + (emitted += emissions[cell]);
            if (double.IsNegativeInfinity(emitted))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly bool TryRun(
        scoped ReadOnlySpan<double> before, scoped Span<Vector256<double>> emissions, int count)
    {
        var isState = Vector256.LessThan(Vector256<double>.Indices, Vector256.Create((double)_model.Graph.Emitting));
        var column = Vector256.ConditionalSelect(
            isState, Vector256.Create(before), Vector256.Create(double.NegativeInfinity));
        var freed = Freed;
        var shift = 0.0;
        if (!TPaths.KeepsBest)
        {
            shift = Math.Max(Scale.Highest(before[.._model.Graph.Emitting]), Scale.Highest(Cells(freed[..count])));
            column = Vector256.Exp(column - Vector256.Create(shift));
            Exp(InLanes(freed, count), shift, InLanes(freed = _memory.Span.Slice(4 * MaxSteps, MaxSteps), count));

            // Each row of emissions is read just before its place is written.
            Exp(InLanes(emissions, count), 0, InLanes(emissions = Leaving, count));
        }

        var entering = Entering[..count];
        var leaving = Leaving;
        var (a, b, c, d, loops, plain) = (Weights[0], Weights[1], Weights[2], Weights[3], Weights[4], Weights[5]);
        var lowest = Vector256.Create(double.PositiveInfinity);
        for (var step = 0; step < entering.Length; step++)
        {
            var paths = entering[step] = Plus(
                Plus(
                    Times(Vector256.Shuffle(column, Vector256.Create(0L)), a),
                    Times(Vector256.Shuffle(column, Vector256.Create(1L)), b)),
                Plus(
                    Times(Vector256.Shuffle(column, Vector256.Create(2L)), c),
                    Times(Vector256.Shuffle(column, Vector256.Create(3L)), d)));
            var emission = emissions[step];
            var stayed = Plus(Times(column, Times(loops, emission)), freed[step]);
            column = leaving[step] = Plus(Times(paths, Times(plain, emission)), stayed);
            lowest = Vector256.MinNative(lowest, Vector256.MinNative(paths, column));
        }

        var least = Vector256.Create(TPaths.KeepsBest ? double.MinValue : MinValue);
        if (Vector256.GreaterThanOrEqual(lowest, least) is var isSound && (isSound | ~isState)
            .AsInt64() != Vector256<long>.AllBitsSet)
            return false;
        if (!TPaths.KeepsBest)
        {
            Log(InLanes(Entering, count), shift);
            Log(InLanes(leaving, count), shift);
        }

        return true;
    }
}
