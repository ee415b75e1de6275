using BioGen.Kernels;

namespace BioGen.Automata;

/// <summary>
/// Hands out parts of one pinned block. Over a null block it only counts, so that the code that lays the memory out
/// also measures it.
/// </summary>
internal unsafe struct Arena<TLanes>(TLanes* block)
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>In vectors.</summary>
    public long Used { readonly get; private set; }

    public TLanes* Take(long vectors)
    {
        var part = block + Used;
        Used += vectors;
        return part;
    }

    public byte* TakeBytes(long bytes) => (byte*)Take((bytes + sizeof(TLanes) - 1) / sizeof(TLanes));
}
