using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace BioGen.Kernels;

#pragma warning disable CA1000 // These members are only ever reached through a type parameter.

/// <summary>8 states at a time.</summary>
/// <typeparam name="TPaths">Whether paths are summed, or the best is kept.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct PathLanes512<TPaths> : IPathLanes<Vector512<double>>
    where TPaths : struct, IPaths
{
    /// <inheritdoc/>
    public static int Count => 8;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Repeat(double value) => Vector512.Create(value);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Load(ReadOnlySpan<double> column, int index) =>
        Vector512.LoadUnsafe(ref Unsafe.Add(ref MemoryMarshal.GetReference(column), index));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector512<double> value, Span<double> column, int index) =>
        value.StoreUnsafe(ref MemoryMarshal.GetReference(column), (nuint)index);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Times(Vector512<double> x, Vector512<double> y) => TPaths.InLogs ? x + y : x * y;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Plus(Vector512<double> x, Vector512<double> y) =>
        TPaths.KeepsBest ? Vector512.MaxNative(x, y) : TPaths.InLogs ? SumOfLogs(x, y) : x + y;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> PlusTimes(Vector512<double> sum, Vector512<double> x, Vector512<double> y) =>
        TPaths.InLogs ? Plus(sum, x + y) : Vector512.MultiplyAddEstimate(x, y, sum);

    private static Vector512<double> SumOfLogs(Vector512<double> x, Vector512<double> y)
    {
        var high = Vector512.MaxNative(x, y);
        var gap = Vector512.MinNative(x, y) - Vector512.MaxNative(high, Repeat(double.MinValue));
        return high + Vector512.Log(Repeat(1) + Vector512.Exp(Vector512.MaxNative(gap, Repeat(-50))));
    }
}

/// <summary>4 states at a time.</summary>
/// <typeparam name="TPaths">Whether paths are summed, or the best is kept.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct PathLanes256<TPaths> : IPathLanes<Vector256<double>>
    where TPaths : struct, IPaths
{
    /// <inheritdoc/>
    public static int Count => 4;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Repeat(double value) => Vector256.Create(value);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Load(ReadOnlySpan<double> column, int index) =>
        Vector256.LoadUnsafe(ref Unsafe.Add(ref MemoryMarshal.GetReference(column), index));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector256<double> value, Span<double> column, int index) =>
        value.StoreUnsafe(ref MemoryMarshal.GetReference(column), (nuint)index);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Times(Vector256<double> x, Vector256<double> y) => TPaths.InLogs ? x + y : x * y;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Plus(Vector256<double> x, Vector256<double> y) =>
        TPaths.KeepsBest ? Vector256.MaxNative(x, y) : TPaths.InLogs ? SumOfLogs(x, y) : x + y;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> PlusTimes(Vector256<double> sum, Vector256<double> x, Vector256<double> y) =>
        TPaths.InLogs ? Plus(sum, x + y) : Vector256.MultiplyAddEstimate(x, y, sum);

    private static Vector256<double> SumOfLogs(Vector256<double> x, Vector256<double> y)
    {
        var high = Vector256.MaxNative(x, y);
        var gap = Vector256.MinNative(x, y) - Vector256.MaxNative(high, Repeat(double.MinValue));
        return high + Vector256.Log(Repeat(1) + Vector256.Exp(Vector256.MaxNative(gap, Repeat(-50))));
    }
}

/// <summary>2 states at a time.</summary>
/// <typeparam name="TPaths">Whether paths are summed, or the best is kept.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct PathLanes128<TPaths> : IPathLanes<Vector128<double>>
    where TPaths : struct, IPaths
{
    /// <inheritdoc/>
    public static int Count => 2;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Repeat(double value) => Vector128.Create(value);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Load(ReadOnlySpan<double> column, int index) =>
        Vector128.LoadUnsafe(ref Unsafe.Add(ref MemoryMarshal.GetReference(column), index));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector128<double> value, Span<double> column, int index) =>
        value.StoreUnsafe(ref MemoryMarshal.GetReference(column), (nuint)index);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Times(Vector128<double> x, Vector128<double> y) => TPaths.InLogs ? x + y : x * y;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Plus(Vector128<double> x, Vector128<double> y) =>
        TPaths.KeepsBest ? Vector128.MaxNative(x, y) : TPaths.InLogs ? SumOfLogs(x, y) : x + y;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> PlusTimes(Vector128<double> sum, Vector128<double> x, Vector128<double> y) =>
        TPaths.InLogs ? Plus(sum, x + y) : Vector128.MultiplyAddEstimate(x, y, sum);

    private static Vector128<double> SumOfLogs(Vector128<double> x, Vector128<double> y)
    {
        var high = Vector128.MaxNative(x, y);
        var gap = Vector128.MinNative(x, y) - Vector128.MaxNative(high, Repeat(double.MinValue));
        return high + Vector128.Log(Repeat(1) + Vector128.Exp(Vector128.MaxNative(gap, Repeat(-50))));
    }
}

/// <summary>One state at a time.</summary>
/// <typeparam name="TPaths">Whether paths are summed, or the best is kept.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct PathScalar<TPaths> : IPathLanes<double>
    where TPaths : struct, IPaths
{
    /// <inheritdoc/>
    public static int Count => 1;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Repeat(double value) => value;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Load(ReadOnlySpan<double> column, int index) =>
        Unsafe.Add(ref MemoryMarshal.GetReference(column), index);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(double value, Span<double> column, int index) =>
        Unsafe.Add(ref MemoryMarshal.GetReference(column), index) = value;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Times(double x, double y) => TPaths.InLogs ? x + y : x * y;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Plus(double x, double y) =>
        TPaths.KeepsBest ? double.MaxNative(x, y) : TPaths.InLogs ? LogSum.Of(x, y) : x + y;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double PlusTimes(double sum, double x, double y) =>
        TPaths.InLogs ? Plus(sum, x + y) : double.MultiplyAddEstimate(x, y, sum);
}
