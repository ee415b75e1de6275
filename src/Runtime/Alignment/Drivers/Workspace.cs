using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BioGen.Pairwise;

/// <summary>
/// Uninitialised working memory that can grow and live on the heap. It can be used again after it is disposed.
/// </summary>
internal sealed unsafe class Workspace<T> : IDisposable
    where T : unmanaged
{
    /// <summary>Larger buffers come from the native heap and go back at once, so that none is kept for ever.</summary>
    private const int LargestPooledBytes = 8 << 20;

    private T[] _pooled = [];
    private T* _native;
    private int _capacity;
    private int _length;

    /// <summary>An enumerator that is dropped half way is never disposed.</summary>
    ~Workspace() => NativeMemory.Free(_native);

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _native is null
            ? MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(_pooled), _length)
            : new(_native, _length);
    }

    /// <summary>Keeps the content.</summary>
    public Span<T> Resize(int length)
    {
        if (length > _capacity)
            Grow((int)Math.Min(int.MaxValue, Math.Max(length, _capacity * 3L / 2)));
        _length = length;
        return Span;
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Usage", "CA1816", Justification = "It may be used again.")]
    public void Dispose()
    {
        ReturnPooled();
        NativeMemory.Free(_native);
        _native = null;
        (_capacity, _length) = (0, 0);
    }

    private void Grow(int capacity)
    {
        if ((long)capacity * sizeof(T) <= LargestPooledBytes)
        {
            var larger = ArrayPool<T>.Shared.Rent(capacity);
            Span.CopyTo(larger);
            ReturnPooled();
            (_pooled, _capacity) = (larger, larger.Length);
            return;
        }

        _native = (T*)NativeMemory.Realloc(_native, (nuint)capacity * (nuint)sizeof(T));
        _pooled.CopyTo(new Span<T>(_native, capacity));
        ReturnPooled();
        _capacity = capacity;
    }

    private void ReturnPooled()
    {
        if (_pooled.Length > 0)
            ArrayPool<T>.Shared.Return(_pooled);
        _pooled = [];
    }
}
