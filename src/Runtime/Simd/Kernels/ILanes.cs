using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace BioGen.Kernels;

/// <summary>
/// A vector of whole numbers. A kernel is written once against this, and compiled for each vector width and kind of
/// lane. Lanes of 8 and 16 bits saturate; wider ones are only used where nothing can overflow.
/// </summary>
/// <typeparam name="TSelf">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ILanes<TSelf>
    where TSelf : unmanaged, ILanes<TSelf>
{
    /// <summary>The number of lanes.</summary>
    static abstract int Count { get; }

    /// <summary>The value of a cell that cannot be reached.</summary>
    static abstract double Lowest { get; }

    /// <summary>Whether sums stop at the ends of the range.</summary>
    static abstract bool Saturates { get; }

    /// <summary>Adds.</summary>
    static abstract TSelf operator +(TSelf left, TSelf right);

    /// <summary>Subtracts.</summary>
    static abstract TSelf operator -(TSelf left, TSelf right);

    /// <summary>The bits of both.</summary>
    static abstract TSelf operator &(TSelf left, TSelf right);

    /// <summary>The bits of either.</summary>
    static abstract TSelf operator |(TSelf left, TSelf right);

    /// <summary>The bits that differ.</summary>
    static abstract TSelf operator ^(TSelf left, TSelf right);

    /// <summary>The other bits.</summary>
    static abstract TSelf operator ~(TSelf value);

    /// <summary>Shifts the bits of each lane up.</summary>
    static abstract TSelf operator <<(TSelf value, int bits);

    /// <summary>Shifts the bits of each lane down.</summary>
    static abstract TSelf operator >>>(TSelf value, int bits);

    /// <summary>The value in every lane, clamped to the range.</summary>
    static abstract TSelf Broadcast(double value);

    /// <summary>The first signed bytes, one to a lane. The span holds at least 64.</summary>
    static abstract TSelf Widen(ReadOnlySpan<byte> bytes);

    /// <summary>The entries of a 32-byte row that the first codes select. There are at least 64 codes.</summary>
    static abstract TSelf LookUp(ReadOnlySpan<sbyte> row, ReadOnlySpan<byte> codes);

    /// <summary>The greater in each lane.</summary>
    static abstract TSelf Max(TSelf left, TSelf right);

    /// <summary>All bits set in the lanes that are equal.</summary>
    static abstract TSelf Equal(TSelf left, TSelf right);

    /// <summary>The first value where the mask is set, else the second.</summary>
    static abstract TSelf Choose(TSelf mask, TSelf whereSet, TSelf elsewhere);

    /// <summary>Whether the first is greater in any lane.</summary>
    static abstract bool AnyGreater(TSelf left, TSelf right);

    /// <summary>
    /// Moves every value up by a constant number of lanes. <paramref name="fill"/> is the same in all lanes.
    /// </summary>
    static abstract TSelf ShiftUp(TSelf value, TSelf fill, int lanes);

    /// <summary>One lane of a vector in memory.</summary>
    static abstract double Read(ref TSelf vector, int lane);

    /// <summary>Sets one lane of a vector in memory, clamping the value to the range.</summary>
    static abstract void Write(ref TSelf vector, int lane, double value);

    /// <summary>The last lane.</summary>
    static abstract double Last(TSelf value);

    /// <summary>
    /// Adds, but not to less than a local alignment's score of 0. Saturating lanes hold that score as their lowest
    /// value, so that the addition alone supplies the floor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static virtual TSelf AddOrRestart(TSelf left, TSelf right) =>
        TSelf.Saturates ? left + right : TSelf.Max(left + right, default);

    /// <summary>In each lane, the greatest of it and the lanes below.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static virtual TSelf RunningMax(TSelf value, TSelf lowest)
    {
        value = TSelf.Count > 1 ? TSelf.Max(value, TSelf.ShiftUp(value, lowest, 1)) : value;
        value = TSelf.Count > 2 ? TSelf.Max(value, TSelf.ShiftUp(value, lowest, 2)) : value;
        value = TSelf.Count > 4 ? TSelf.Max(value, TSelf.ShiftUp(value, lowest, 4)) : value;
        value = TSelf.Count > 8 ? TSelf.Max(value, TSelf.ShiftUp(value, lowest, 8)) : value;
        value = TSelf.Count > 16 ? TSelf.Max(value, TSelf.ShiftUp(value, lowest, 16)) : value;
        return TSelf.Count > 32 ? TSelf.Max(value, TSelf.ShiftUp(value, lowest, 32)) : value;
    }

    /// <summary>The same, where a value loses <paramref name="loss"/> for each lane that it travels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static virtual TSelf RunningMax(TSelf value, TSelf lowest, TSelf loss)
    {
        value = TSelf.Count > 1 ? TSelf.Max(value, TSelf.ShiftUp(value, lowest, 1) - loss) : value;
        value = TSelf.Count > 2 ? TSelf.Max(value, TSelf.ShiftUp(value, lowest, 2) - (loss += loss)) : value;
        value = TSelf.Count > 4 ? TSelf.Max(value, TSelf.ShiftUp(value, lowest, 4) - (loss += loss)) : value;
        value = TSelf.Count > 8 ? TSelf.Max(value, TSelf.ShiftUp(value, lowest, 8) - (loss += loss)) : value;
        value = TSelf.Count > 16 ? TSelf.Max(value, TSelf.ShiftUp(value, lowest, 16) - (loss += loss)) : value;
        return TSelf.Count > 32 ? TSelf.Max(value, TSelf.ShiftUp(value, lowest, 32) - (loss + loss)) : value;
    }
}
