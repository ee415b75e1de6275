using System.Runtime.InteropServices;

namespace BioGen.Memory;

/// <summary>A table that starts on a cache line and stays there, so that no vector load straddles two.</summary>
internal readonly struct AlignedArray
{
    private readonly double[] _items;
    private readonly int _start;
    private readonly int _length;

    public AlignedArray(int length, double fill)
    {
        _items = GC.AllocateUninitializedArray<double>(length + 7, pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_items, 0) & 63) / sizeof(double);
        _length = length;
        Span.Fill(fill);
    }

    public Span<double> Span => _items.AsSpan(_start, _length);
}
