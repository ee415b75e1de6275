using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>What a <see cref="StaySweep{TPaths}"/> needs to do a block again: a column, and the open stays.</summary>
/// <remarks>Each is the column, then for each frame that is not empty its index, itself and its queue.</remarks>
internal ref struct StayCheckpoints(int blocks, int states)
{
    private Scratch<(long Start, int Length)> _places = new(blocks);
    private PooledBlock _memory;
    private long _used;

    private static int FrameLength => Unsafe.SizeOf<OpenStays>() / sizeof(double);

    /// <summary>The block length at which the checkpoints take about as much memory as one block's tables.</summary>
    public static int BalancedCapacity(HmmTables model, int length)
    {
        // Few of the stays that could be open are, where emissions can be impossible.
        var size = 0.0;
        foreach (var stay in model.Stays)
            size += stay.Period == 1 ? 3.0 * stay.MaxOpen : 2.0 * stay.Period;
        return 1 + (int)Math.Sqrt(length * (1 + (size / model.Graph.Stride)) / 3);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Save<TPaths>(int block, scoped ReadOnlySpan<double> column, scoped in StaySweep<TPaths> sweep)
        where TPaths : struct, IPaths
    {
        var length = states;
        foreach (ref var frame in sweep.Frames)
            length += frame.IsEmpty ? 0 : 1 + FrameLength + (3 * (frame.End - frame.Head));
        if ((_used + length) * sizeof(double) > _memory.Capacity)
            _memory.Grow((_used + length) * 3 / 2 * sizeof(double));
        _places.Span[block] = (_used, length);
        _used += length;

        var rest = Of(block);
        column[..states].CopyTo(rest);
        rest = rest[states..];
        var queue = sweep.Queue;
        for (var index = 0; index < sweep.Frames.Length; index++)
        {
            if (sweep.Frames[index] is not { IsEmpty: false } frame)
                continue;
            rest[0] = index;
            MemoryMarshal.Cast<double, OpenStays>(rest[1..])[0] = frame;
            rest = rest[(1 + FrameLength)..];
            for (var open = frame.Head; open < frame.End; open++, rest = rest[3..])
                (rest[0], rest[1], rest[2]) = (queue.Values[open], queue.Weights[open], queue.Visits[open]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Restore<TPaths>(int block, scoped Span<double> column, scoped in StaySweep<TPaths> sweep)
        where TPaths : struct, IPaths
    {
        foreach (ref var frame in sweep.Frames)
            frame.Clear();
        Of(block)[..states].CopyTo(column);
        var queue = sweep.Queue;
        for (var rest = Of(block)[states..]; !rest.IsEmpty;)
        {
            var frame = sweep.Frames[(int)rest[0]] = MemoryMarshal.Cast<double, OpenStays>(rest[1..])[0];
            rest = rest[(1 + FrameLength)..];
            for (var open = frame.Head; open < frame.End; open++, rest = rest[3..])
                (queue.Values[open], queue.Weights[open], queue.Visits[open]) = (rest[0], rest[1], (int)rest[2]);
        }
    }

    public void Dispose()
    {
        _places.Dispose();
        _memory.Release();
    }

    private readonly Span<double> Of(int block) => MemoryMarshal.CreateSpan(
        ref Unsafe.Add(ref Unsafe.As<byte, double>(ref _memory.First), (nint)_places.Span[block].Start),
        _places.Span[block].Length);
}
