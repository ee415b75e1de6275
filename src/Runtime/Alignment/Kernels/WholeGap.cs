using System.ComponentModel;
using System.Runtime.CompilerServices;
using BioGen.Checks;

namespace BioGen.Kernels;

/// <summary>A gap's affine pieces as whole numbers, steepest first.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct WholeGap
{
    private PieceArray _pieces;

    internal WholeGap(ReadOnlySpan<GapPiece> pieces)
    {
        pieces.CopyTo(_pieces);
        Count = pieces.Length;
    }

    internal int Count { get; }

    /// <summary>The least that a gap pays for any letter.</summary>
    internal readonly double LeastExtend => _pieces[Count - 1].Extend;

    /// <summary>The cost of having a gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Open(int piece) => _pieces[piece].Open;

    /// <summary>The cost of each letter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Extend(int piece) => _pieces[piece].Extend;

    /// <summary>The cost of a gap of one letter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double First(int piece) => Open(piece) + Extend(piece);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly double CostOf(int length)
    {
        var cost = length == 0 ? 0 : double.PositiveInfinity;
        for (var piece = 0; piece < Count; piece++)
            cost = double.MinNative(cost, Open(piece) + (Extend(piece) * length));
        return cost;
    }

    /// <summary>The same with every letter cheaper by <paramref name="amount"/>.</summary>
    internal readonly WholeGap Discounted(double amount)
    {
        var gap = this;
        for (var piece = 0; piece < Count; piece++)
            gap._pieces[piece] = new GapPiece(Open(piece), Extend(piece) - amount);
        return gap;
    }

    [InlineArray(ScoreLimits.MaxPieces)]
    private struct PieceArray
    {
        private GapPiece _first;
    }
}
