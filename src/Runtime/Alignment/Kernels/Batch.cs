using System.ComponentModel;

namespace BioGen.Kernels;

/// <summary>A few columns of the tables of many targets, one in each lane.</summary>
/// <typeparam name="TLanes">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct Batch<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The gap costs.</summary>
    public WholeGap Gap { get; internal set; }

    /// <summary>
    /// What each row and each column adds to every cell, so that the flattest piece extends for free.
    /// </summary>
    public double Tilt { get; internal set; }

    /// <summary>The codes of the rows.</summary>
    public ReadOnlySpan<byte> Query { get; internal set; }

    /// <summary>For each letter of the alphabet, its scores against these columns.</summary>
    public ReadOnlySpan<TLanes> Profile { get; internal set; }

    /// <summary>
    /// For each row, its score in the column before these, then for each piece the deletion that leaves it.
    /// </summary>
    public Span<TLanes> Rows { get; internal set; }

    /// <summary>The scores in row 0, from the column before these on.</summary>
    public ReadOnlySpan<double> Top { get; internal set; }

    /// <summary>For each of these columns, the result for a target that ends there.</summary>
    public Span<TLanes> Ends { get; internal set; }

    /// <summary>The best score so far: anywhere if the alignment is local, else in the last row.</summary>
    public TLanes Best { get; set; }
}
