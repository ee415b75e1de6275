using System.Runtime.InteropServices;

namespace BioGen.Pairwise.Related;

/// <summary>A stretch of one row of an edit-distance table.</summary>
/// <param name="Row">The row.</param>
/// <param name="First">Its first column.</param>
/// <param name="AtFirst">The distance there.</param>
/// <param name="Length">The columns after the first, for each of which a difference is kept.</param>
internal readonly record struct DistanceRow(int Row, int First, long AtFirst, int Length);

/// <summary>As many evenly spaced rows of a table as there is room for. The default value keeps none.</summary>
internal ref struct DistanceRows(Span<byte> room)
{
    private readonly Span<byte> _room = room;
    private int _slot;
    private int _every;
    private int _offered;

    public int Count { get; private set; }

    /// <summary>The rows to keep, in order, where they must be those of another pass.</summary>
    public ReadOnlySpan<int> Wanted { get; init; }

    public readonly DistanceRow this[int index] => MemoryMarshal.Read<DistanceRow>(_room[(index * _slot)..]);

    private static unsafe int HeaderLength => sizeof(DistanceRow);

    public static long RoomFor(int rows, long width) => rows * (HeaderLength + width);

    public readonly ReadOnlySpan<byte> DifferencesOf(int index) =>
        _room.Slice((index * _slot) + HeaderLength, this[index].Length);

    /// <summary>Starts over, for so many rows of at most that width.</summary>
    public void Start(int rows, long width)
    {
        (_slot, _offered, Count) = ((int)Math.Min(HeaderLength + width, int.MaxValue), 0, 0);
        _every = (int)Math.Min(int.MaxValue, 1 + (RoomFor(rows, width) / Math.Max(_room.Length, 1)));
    }

    public void Offer(int row, int first, long atFirst, scoped ReadOnlySpan<byte> differences)
    {
        var isWanted = Wanted.IsEmpty ? ++_offered % _every == 0 : Count < Wanted.Length && Wanted[Count] == row;
        if (!isWanted || (Count + 1L) * _slot > _room.Length)
            return;

        var slot = _room.Slice(Count++ * _slot, _slot);
        MemoryMarshal.Write(slot, new DistanceRow(row, first, atFirst, differences.Length));
        differences.CopyTo(slot[HeaderLength..]);
    }
}
