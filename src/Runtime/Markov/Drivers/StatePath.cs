using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BioGen.Markov;

/// <summary>A caller's path, whatever the size of its enum.</summary>
internal readonly ref struct StatePath
{
    private readonly ref byte _first;
    private readonly int _size;

    private StatePath(ref byte first, int size, int length)
    {
        _first = ref first;
        (_size, Length) = (size, length);
    }

    public int Length { get; }

    public int this[int position]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _size switch
        {
            1 => As<byte>()[position],
            2 => As<ushort>()[position],
            4 => As<int>()[position],
            _ => int.CreateSaturating(As<long>()[position]),
        };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            if (_size == 1)
                As<byte>()[position] = (byte)value;
            else if (_size == 2)
                As<ushort>()[position] = (ushort)value;
            else if (_size == 4)
                As<int>()[position] = value;
            else
                As<long>()[position] = value;
        }
    }

    /// <summary>Whoever passes a read-only path must not write to the result.</summary>
    public static StatePath Of<TState>(ReadOnlySpan<TState> path)
        where TState : unmanaged =>
        new(ref Unsafe.As<TState, byte>(ref MemoryMarshal.GetReference(path)), Unsafe.SizeOf<TState>(), path.Length);

    /// <summary>
    /// Writes routes of <paramref name="length"/> states each, held as bytes with the last one highest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int position, ReadOnlySpan<uint> routes, int length)
    {
        if (_size == 1 && length == 4 && BitConverter.IsLittleEndian)
        {
            MemoryMarshal.AsBytes(routes).CopyTo(As<byte>()[position..]);
            return;
        }

        foreach (var route in routes)
        {
            for (var shift = 32 - (8 * length); shift < 32; shift += 8)
                this[position++] = (byte)(route >> shift);
        }
    }

    public StatePath Slice(int start, int length) =>
        new(ref Unsafe.Add(ref _first, (nint)start * _size), _size, length);

    /// <summary>The first position after <paramref name="start"/> with another state, or else the length.</summary>
    public int EndOfRun(int start)
    {
        var run = _size switch
        {
            1 => As<byte>()[start..].IndexOfAnyExcept(As<byte>()[start]),
            2 => As<ushort>()[start..].IndexOfAnyExcept(As<ushort>()[start]),
            4 => As<int>()[start..].IndexOfAnyExcept(As<int>()[start]),
            _ => As<long>()[start..].IndexOfAnyExcept(As<long>()[start]),
        };
        return run < 0 ? Length : start + run;
    }

    private Span<T> As<T>() => MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref _first), Length);
}
