using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BioGen;

/// <summary>
/// Uninitialised working memory that can grow and live on the heap. It can be used again after it is disposed.
/// </summary>
internal sealed class GrowableScratch<T> : IDisposable
    where T : unmanaged
{
    private PooledBlock _block;
    private int _length;

    /// <summary>An enumerator that is dropped half way is never disposed.</summary>
    ~GrowableScratch() => _block.Release();

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref _block.First), _length);
    }

    /// <summary>Keeps the content.</summary>
    public Span<T> Resize(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        var bytes = (long)length * Unsafe.SizeOf<T>();
        if (bytes > _block.Capacity)
            _block.Grow(Math.Max(bytes, _block.Capacity * 3 / 2));
        _length = length;
        return Span;
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Usage", "CA1816", Justification = "It may be used again.")]
    public void Dispose()
    {
        _block.Release();
        _length = 0;
    }
}
