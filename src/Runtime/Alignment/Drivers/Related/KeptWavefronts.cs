using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BioGen.Pairwise.Related;

/// <summary>The wavefronts of some consecutive penalties, for the traceback. The default value keeps none.</summary>
internal ref struct KeptWavefronts
{
    private readonly Span<Entry> _entries;
    private readonly Span<int> _columns;
    private readonly int _firstPenalty;
    private int _count;
    private int _used;

    /// <param name="room">As long as <see cref="RoomFor"/> says.</param>
    /// <param name="firstPenalty">That of the first wavefront.</param>
    /// <param name="count">The most wavefronts.</param>
    public KeptWavefronts(Span<int> room, int firstPenalty, int count)
    {
        _entries = MemoryMarshal.Cast<int, Entry>(room[..(Entry.Ints * count)]);
        _columns = room[(Entry.Ints * count)..];
        _firstPenalty = firstPenalty;
    }

    public static long RoomFor(int count, int width) => count * ((long)width + Entry.Ints);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int lowest, scoped ReadOnlySpan<int> columns)
    {
        if (_count == _entries.Length)
            return;
        _entries[_count++] = new Entry(_used, lowest, columns.Length);
        columns.CopyTo(_columns[_used..]);
        _used += columns.Length;
    }

    public readonly bool Has(int penalty) => (uint)(penalty - _firstPenalty) < _count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Reaches(int row, int column, int penalty)
    {
        var entry = _entries[penalty - _firstPenalty];
        var index = column - row - entry.Lowest;
        return (uint)index < entry.Count && _columns[entry.Start + index] >= column;
    }

    private readonly record struct Entry(int Start, int Lowest, int Count)
    {
        public const int Ints = 3;
    }
}
