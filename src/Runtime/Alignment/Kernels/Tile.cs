using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace BioGen.Kernels;

/// <summary>
/// A rectangle of one pair's table. Row r of a column is lane r / Segments of vector r % Segments. After its segments a
/// column holds one carry for each piece: the insertion that enters each lane from the lanes above. A cell's score is
/// the greater of its own value and what is left of those carries.
/// </summary>
/// <typeparam name="TLanes">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct Tile<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The gap costs.</summary>
    public WholeGap Gap { get; internal set; }

    /// <summary>The vectors in a column.</summary>
    public int Segments { get; internal set; }

    /// <summary>The codes of the tile's columns.</summary>
    public ReadOnlySpan<byte> Target { get; internal set; }

    /// <summary>The scores against each letter, a column's worth for each.</summary>
    public ReadOnlySpan<TLanes> Profile { get; internal set; }

    /// <summary>The column left of the tile, and room for the tile's own.</summary>
    public Span<TLanes> Columns { get; internal set; }

    /// <summary>The distance between columns; 0 where each overwrites the one before.</summary>
    public int Stride { get; internal set; }

    /// <summary>For each piece, a column's worth of the deletions that enter the next column.</summary>
    public Span<TLanes> Deletions { get; internal set; }

    /// <summary>
    /// From the column left of the tile on: the score above the tile, then the insertion entering it for each piece.
    /// </summary>
    public ReadOnlySpan<double> Top { get; internal set; }

    /// <summary>Whether <see cref="Top"/> is the same in every column.</summary>
    public bool HasEvenTop { get; internal set; }

    /// <summary>The same as <see cref="Top"/> for the tile below; empty if nothing needs it.</summary>
    public Span<double> Bottom { get; internal set; }

    /// <summary>The segment of the last row.</summary>
    public int LastSegment { get; internal set; }

    /// <summary>The lane of the last row.</summary>
    public int LastLane { get; internal set; }

    /// <summary>In a local alignment, the score to beat.</summary>
    public double Best { get; internal set; }

    internal int BestColumn { get; set; }

    internal double Overflow { get; set; }

    /// <summary>Notes a better local score. Returns false if it is too high for these lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryImprove(double score, int column)
    {
        (Best, BestColumn) = (score, column);
        return score < Overflow;
    }
}
