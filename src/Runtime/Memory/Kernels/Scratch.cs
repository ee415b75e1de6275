using System.Buffers;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BioGen.Kernels;

/// <summary>Uninitialised working memory that starts on a cache line. Dispose it once, and do not copy it.</summary>
/// <typeparam name="T">The kind of element.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct Scratch<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    /// <summary>Larger buffers come from the native heap and go back at once, so that none is kept for ever.</summary>
    private const int LargestPooledBytes = 8 << 20;

    private byte[]? _pooled;
    private nint _native;

    /// <summary>
    /// Takes room for <paramref name="length"/> elements, without allocating on the managed heap once warm.
    /// </summary>
    public unsafe Scratch(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        var bytes = (long)length * sizeof(T);
        if (bytes + CacheLine > LargestPooledBytes)
        {
            _native = (nint)NativeMemory.AlignedAlloc((nuint)bytes, CacheLine);
            Span = new Span<T>((void*)_native, length);
            return;
        }

        // Should the collector move the array, access gets slower but stays right: no kernel needs the alignment.
        _pooled = ArrayPool<byte>.Shared.Rent((int)bytes + CacheLine);
        ref var first = ref MemoryMarshal.GetArrayDataReference(_pooled);
        var padding = (int)(-(nint)Unsafe.AsPointer(ref first) & (CacheLine - 1));
        Span = MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref Unsafe.Add(ref first, padding)), length);
    }

    /// <summary>The memory.</summary>
    public Span<T> Span { readonly get; private set; }

    /// <summary>Gives the memory back.</summary>
    public unsafe void Dispose()
    {
        if (_pooled is not null)
            ArrayPool<byte>.Shared.Return(_pooled);
        if (_native != 0)
            NativeMemory.AlignedFree((void*)_native);
        this = default;
    }
}
