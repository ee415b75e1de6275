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

    private PooledBlock _block;

    /// <summary>
    /// Takes room for <paramref name="length"/> elements, without allocating on the managed heap once warm.
    /// </summary>
    public unsafe Scratch(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        _block.Grow(((long)length * sizeof(T)) + CacheLine);

        // Should the collector move a pooled array, access gets slower but stays right: no kernel needs the alignment.
        ref var first = ref _block.First;
        var padding = (int)(-(nint)Unsafe.AsPointer(ref first) & (CacheLine - 1));
        Span = MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref Unsafe.Add(ref first, padding)), length);
    }

    /// <summary>The memory.</summary>
    public Span<T> Span { readonly get; private set; }

    /// <summary>Gives the memory back.</summary>
    public void Dispose()
    {
        _block.Release();
        Span = default;
    }
}
