using System.ComponentModel;

namespace BioGen.Kernels;

/// <summary>The weights of a profile's nodes side by side, with the arithmetic of paths on them.</summary>
/// <typeparam name="T">One weight: a float in searches, a double where every digit counts.</typeparam>
/// <typeparam name="TVector">What holds them.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IWeightLanes<T, TVector>
{
    /// <summary>How many weights a vector holds; it divides 16.</summary>
    static abstract int Count { get; }

    /// <summary>The value in every lane.</summary>
    static abstract TVector Repeat(T value);

    /// <summary>Reads without a bounds check.</summary>
    static abstract TVector Load(ReadOnlySpan<T> row, nint index);

    /// <summary>Writes without a bounds check.</summary>
    static abstract void Store(TVector value, Span<T> row, nint index);

    /// <summary>The weight of one stretch of path after another.</summary>
    static abstract TVector Times(TVector x, TVector y);

    /// <summary>The weight of one path or another.</summary>
    static abstract TVector Plus(TVector x, TVector y);

    /// <summary><c>Plus(sum, Times(x, y))</c>.</summary>
    static abstract TVector PlusTimes(TVector sum, TVector x, TVector y);

    /// <summary>Moves every value up by a constant number of lanes; the last ones come round to the first.</summary>
    static abstract TVector Rotate(TVector value, int lanes);
}
