using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BioGen.Kernels;

/// <summary>Logarithms of probabilities in the processor's usual vectors.</summary>
/// <typeparam name="TPaths"><see cref="AllPathsInLogs"/> or <see cref="BestPath"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct LogLanes<TPaths> : IPathLanes<Vector<double>>
    where TPaths : struct, IPaths
{
    /// <inheritdoc/>
    public static int Count => Vector<double>.Count;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Repeat(double value) => Vector.Create(value);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(ReadOnlySpan<double> column, int index) =>
        Vector.LoadUnsafe(ref Unsafe.Add(ref MemoryMarshal.GetReference(column), index));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<double> value, Span<double> column, int index) =>
        value.StoreUnsafe(ref MemoryMarshal.GetReference(column), (nuint)index);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Times(Vector<double> x, Vector<double> y) => x + y;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Plus(Vector<double> x, Vector<double> y) =>
        TPaths.KeepsBest ? Vector.MaxNative(x, y) : VectorMath.LogSum(x, y);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> PlusTimes(Vector<double> sum, Vector<double> x, Vector<double> y) => Plus(sum, x + y);
}
