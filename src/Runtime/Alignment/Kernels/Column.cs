using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BioGen.Kernels;

/// <summary>
/// A stretch of one column, in lanes of doubles. A gap cannot follow one of its own kind, so each cell has two results.
/// The spans run on to a whole number of vectors, with pairs of −∞, and a further vector's room lies behind each.
/// </summary>
/// <typeparam name="TLanes">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct Column<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The letters of the target before this column.</summary>
    public int Index { get; internal set; }

    /// <summary>The index of the last column.</summary>
    public int LastIndex { get; internal set; }

    /// <summary>The letters of the query before the first row.</summary>
    public int FirstRow { get; internal set; }

    /// <summary>The number of rows.</summary>
    public int Length { get; internal set; }

    /// <summary>The best alignments that end in each cell with a pair, or start there.</summary>
    public ReadOnlySpan<double> Pairs { get; internal set; }

    /// <summary>To be filled with the best that do not end with an insertion.</summary>
    public Span<double> BeforeInsertion { get; internal set; }

    /// <summary>To be filled with the best that do not end with a deletion.</summary>
    public Span<double> BeforeDeletion { get; internal set; }

    /// <summary>The costs of a linear or affine gap.</summary>
    public WholeGap Gap { get; internal set; }

    /// <summary>The costs by length, where a function gives them.</summary>
    public ReadOnlySpan<double> Costs { get; internal set; }

    /// <summary>For a concave gap, the openings that may still win.</summary>
    public CandidateLists Candidates { get; internal set; }

    internal Span<double> Memory { get; set; }

    internal int MemoryStride { get; set; }

    /// <summary>
    /// What the kernel keeps for these rows from column to column, at first −∞: a line for each piece, or each column.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Span<double> Kept(int line) => Memory.Slice((line * MemoryStride) + FirstRow, Pairs.Length);

    /// <summary>A mask of the lanes of the last vector that hold real rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TLanes RealLanesOfLast()
    {
        var lanes = Ramp(1);
        return TLanes.Equal(
            TLanes.Max(lanes, TLanes.Broadcast((Length - 1) % TLanes.Count)),
            TLanes.Broadcast((Length - 1) % TLanes.Count));
    }

    /// <summary>The whole vectors in some values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Span<TLanes> Vectors(Span<double> values) => MemoryMarshal.Cast<double, TLanes>(values);

    /// <inheritdoc cref="Vectors(Span{double})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ReadOnlySpan<TLanes> Vectors(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, TLanes>(values);

    /// <summary>Vectors over one of the two results from a row on, as many as cover the real rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Span<TLanes> Below(Span<double> result, int row) =>
        Vectors(MemoryMarshal.CreateSpan(ref result[row], Length - row + TLanes.Count - 1));

    /// <summary>0, step, 2 · step and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TLanes Ramp(double step)
    {
        var ramp = TLanes.ShiftUp(TLanes.Broadcast(step), default, 1);
        ramp = TLanes.Count > 2 ? ramp + TLanes.ShiftUp(ramp, default, 1) : ramp;
        ramp = TLanes.Count > 2 ? ramp + TLanes.ShiftUp(ramp, default, 2) : ramp;
        return TLanes.Count > 4 ? ramp + TLanes.ShiftUp(ramp, default, 4) : ramp;
    }
}
