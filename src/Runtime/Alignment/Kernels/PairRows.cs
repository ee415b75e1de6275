using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace BioGen.Kernels;

/// <summary>
/// Consecutive rows of many bands, a pair in each lane. Vector k of a row lies on each band's kth diagonal, so a pair
/// comes from vector k of the row above, and an insertion from its vector k + 1.
/// </summary>
/// <typeparam name="TLanes">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct PairRows<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>What is subtracted for each difference.</summary>
    public Penalties Penalties { get; internal set; }

    /// <summary>The queries' letters in the current row.</summary>
    public readonly TLanes Query => Queries[Row - 1];

    /// <summary>The targets' letters in the current row's cells.</summary>
    public readonly ReadOnlySpan<TLanes> Target => Targets.Slice(Row - 1, Width);

    /// <summary>The scores of the row above. They may share their memory with <see cref="Scores"/>.</summary>
    public readonly ReadOnlySpan<TLanes> Diagonal => Table.Slice((Row - 1) * Stride, Width);

    /// <summary>To be filled with the current row's scores.</summary>
    public readonly Span<TLanes> Scores => Table.Slice(Row * Stride, Width);

    internal ReadOnlySpan<TLanes> Queries { get; set; }

    internal ReadOnlySpan<TLanes> Targets { get; set; }

    internal Span<TLanes> Table { get; set; }

    /// <summary>For each piece, a row's insertions and then a vector of the lowest value.</summary>
    internal Span<TLanes> Insertions { get; set; }

    internal int Width { get; set; }

    /// <summary>The distance between rows; 0 where each overwrites the one before.</summary>
    internal int Stride { get; set; }

    internal int Row { get; private set; }

    internal int LastRow { get; set; }

    /// <summary>Goes on to the next row; false if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (Row == LastRow)
            return false;
        Row++;
        return true;
    }

    /// <summary>The insertions under one piece that enter the current row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ReadOnlySpan<TLanes> Entering(int piece) => Insertions.Slice((piece * (Width + 1)) + 1, Width);

    /// <summary>To be filled, in order, with those that leave it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Span<TLanes> Leaving(int piece) => Insertions.Slice(piece * (Width + 1), Width);
}
