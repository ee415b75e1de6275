using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace BioGen.Kernels;

/// <summary>The weights of several states side by side, with the arithmetic of paths on them.</summary>
/// <typeparam name="TVector">What holds them.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IPathLanes<TVector>
{
    /// <summary>How many states a vector holds; it divides 8.</summary>
    static abstract int Count { get; }

    /// <summary>The value in every lane.</summary>
    static abstract TVector Repeat(double value);

    /// <summary>Reads without a bounds check: columns have margins.</summary>
    static abstract TVector Load(ReadOnlySpan<double> column, int index);

    /// <summary>Writes without a bounds check.</summary>
    static abstract void Store(TVector value, Span<double> column, int index);

    /// <summary>The weight of one stretch of path after another.</summary>
    static abstract TVector Times(TVector x, TVector y);

    /// <summary>The weight of one path or another.</summary>
    static abstract TVector Plus(TVector x, TVector y);

    /// <summary><c>Plus(sum, Times(x, y))</c>.</summary>
    static abstract TVector PlusTimes(TVector sum, TVector x, TVector y);
}

/// <summary>What a recurrence does where paths meet.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IPaths
{
    /// <summary>Whether weights are logarithms.</summary>
    static abstract bool InLogs { get; }

    /// <summary>Whether it keeps the best, rather than the sum.</summary>
    static abstract bool KeepsBest { get; }
}

/// <summary>Sums probabilities: forward and backward.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct AllPaths : IPaths
{
    /// <inheritdoc/>
    public static bool InLogs => false;

    /// <inheritdoc/>
    public static bool KeepsBest => false;
}

/// <summary>
/// Sums probabilities as logarithms: forward and backward over two sequences, where no one scale would do.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct AllPathsInLogs : IPaths
{
    /// <inheritdoc/>
    public static bool InLogs => true;

    /// <inheritdoc/>
    public static bool KeepsBest => false;
}

/// <summary>Keeps the best of logarithms: Viterbi.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct BestPath : IPaths
{
    /// <inheritdoc/>
    public static bool InLogs => true;

    /// <inheritdoc/>
    public static bool KeepsBest => true;

    /// <summary>
    /// The lowest log-probability that counts as equal to this one. Equal products differ in their last bits by the
    /// order of their factors, which must not decide a tie.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LowestEqual(double logProbability) => (logProbability * (1 + 1e-14)) - 1e-10;
}
