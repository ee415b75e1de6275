using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BioGen;

/// <summary>Uninitialised bytes from the array pool or the native heap: the source of all scratch memory.</summary>
internal unsafe struct PooledBlock
{
    /// <summary>Larger blocks come from the native heap and go back at once, so that none is kept for ever.</summary>
    private const int LargestPooled = 8 << 20;

    private byte[]? _pooled;
    private void* _native;

    public long Capacity { readonly get; private set; }

    public readonly ref byte First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _pooled is null ? ref *(byte*)_native : ref MemoryMarshal.GetArrayDataReference(_pooled);
    }

    /// <summary>Makes room for more bytes than there are, and keeps the content.</summary>
    public void Grow(long bytes)
    {
        var before = _pooled;
        if (bytes <= LargestPooled)
        {
            _pooled = ArrayPool<byte>.Shared.Rent((int)bytes);
            Capacity = _pooled.Length;
        }
        else
        {
            _native = NativeMemory.Realloc(_native, (nuint)bytes);
            (_pooled, Capacity) = (null, bytes);
        }

        if (before is null)
            return;
        before.CopyTo(MemoryMarshal.CreateSpan(ref First, before.Length));
        ArrayPool<byte>.Shared.Return(before);
    }

    /// <summary>Gives the memory back, and leaves an empty block.</summary>
    public void Release()
    {
        if (_pooled is not null)
            ArrayPool<byte>.Shared.Return(_pooled);
        if (_native is not null)
            FreeNative();
        this = default;
    }

    /// <summary>Apart, so that callers set up no frame for a native call that they rarely make.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly void FreeNative() => NativeMemory.Free(_native);
}
