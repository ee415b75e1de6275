using System.Runtime.CompilerServices;
using BioGen.Kernels;
using BioGen.Simd;

namespace BioGen.Pairwise;

/// <summary>
/// The whole numbers that the tile and batch kernels work with. Unless the alignment is local, cell (i, j) holds its
/// score plus <see cref="Tilt"/> · (i + j): the flattest piece then extends for free, which saves a subtraction each
/// way.
/// </summary>
internal readonly struct TableNumbers
{
    /// <summary>No strip is taller, padding included.</summary>
    public const int TallestStrip = 8192;

    private readonly WholeGap _gap;

    public TableNumbers(AlignerModel model, double scale, in WholeGap gap)
    {
        (Model, Scale, Tilt) = (model, scale, model.IsLocal ? 0 : gap.LeastExtend);
        _gap = gap.Discounted(Tilt);
    }

    public AlignerModel Model { get; }

    public double Scale { get; }

    public double Tilt { get; }

    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public ref readonly WholeGap Gap => ref _gap;

    public double Lowest => Whole(Model.Lowest);

    public double Highest => Whole(Model.Highest);

    /// <summary>How far below the first cell any other can lie: it is reached by two gaps.</summary>
    private double Depth => Model.IsLocal ? 0 : 2 * _gap.Open(_gap.Count - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Pair(int query, int target) => Whole(Model.Pair(query, target));

    /// <summary>
    /// The table as rows of 32 bytes, one for each letter of the sequence that is not in the lanes; empty if it does
    /// not fit.
    /// </summary>
    public ReadOnlySpan<sbyte> ByteRows(bool lanesHoldQuery) =>
        Model.IsWholeAt(Scale) ? Model.ByteRows(lanesHoldQuery) : [];

    /// <summary>
    /// What lanes hold for a score of 0. Saturating ones start at their bottom, to have the whole range. A local
    /// kernel with an anchored start begins so high that no cell comes down to its floor of 0.
    /// </summary>
    public double Origin<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes> =>
            TLanes.Saturates ? TLanes.Lowest + (Model.IsLocal ? 0 : Depth + 1)
            : !Model.IsLocal || Model.StartsAnywhere ? 0
            : double.IsFinite(TLanes.Lowest) ? 1 << 29
            : 1L << 51;

    /// <summary>What the cell at that distance along row 0 or column 0 holds above the origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Border(int position, bool isFree) => isFree ? Tilt * position : -_gap.CostOf(position);

    /// <summary>
    /// The narrowest lanes that are proved safe, or for a local alignment worth a try. Saturating lanes cannot subtract
    /// more than half their range at once, so where gaps cross many rows in one step, scores must stay within that
    /// half.
    /// </summary>
    public LaneKind Narrowest(int rows, int columns, bool gapsCrossLanes)
    {
        if (Model.IsAnchoredLocal)
            return NarrowestWide(rows, columns);

        var largest = Math.Max(-Lowest, Highest);
        for (var piece = 0; piece < _gap.Count; piece++)
            largest = Math.Max(largest, _gap.First(piece));

        var range = Model.IsLocal ? 0 : Range(rows, columns);
        var share = gapsCrossLanes && _gap.Extend(0) > 0 ? 1 : 2;
        return largest <= sbyte.MaxValue && range < share * sbyte.MaxValue ? LaneKind.Bits8
            : largest <= short.MaxValue && range < share * short.MaxValue ? LaneKind.Bits16
            : NarrowestWide(rows, columns);
    }

    /// <summary>The narrowest lanes that need no saturation.</summary>
    public LaneKind NarrowestWide(int rows, int columns)
    {
        var largest = Math.Max(-Lowest, Highest);
        for (var piece = 0; piece < _gap.Count; piece++)
            largest = Math.Max(
                largest, _gap.First(piece) + (2.0 * _gap.Extend(piece) * Math.Min(rows + 64L, TallestStrip)));
        return largest + Range(rows, columns) < 1 << 29 ? LaneKind.Bits32 : LaneKind.Double;
    }

    private double Range(int rows, int columns) => Depth + (Math.Max(Highest, 0) * Math.Min(rows, columns))
        + (Model.Shape.FreeEnds == FreeEnds.None ? 0 : Tilt * ((double)rows + columns))
        + (Model.IsAnchoredLocal ? _gap.CostOf(rows) + _gap.CostOf(columns) : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Whole(double score) => Math.Round(score * Scale) + (2 * Tilt);
}
