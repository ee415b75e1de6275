using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Simd;

/// <summary>Floats or doubles in 256 bits. Sums of logarithms are for doubles only.</summary>
internal readonly struct WeightLanes256<T, TPaths> : IWeightLanes<T, Vector256<T>>
    where T : unmanaged
    where TPaths : struct, IPaths
{
    public static int Count => Vector256<T>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Vector256<T> Repeat(T value) => Vector256.Create(value);

    [MethodImpl(AggressiveInlining)]
    public static Vector256<T> Load(ReadOnlySpan<T> row, nint index) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(row), (nuint)index);

    [MethodImpl(AggressiveInlining)]
    public static void Store(Vector256<T> value, Span<T> row, nint index) =>
        value.StoreUnsafe(ref MemoryMarshal.GetReference(row), (nuint)index);

    [MethodImpl(AggressiveInlining)]
    public static Vector256<T> Times(Vector256<T> x, Vector256<T> y) => TPaths.InLogs ? x + y : x * y;

    [MethodImpl(AggressiveInlining)]
    public static Vector256<T> Plus(Vector256<T> x, Vector256<T> y) =>
        typeof(TPaths) == typeof(BestPath) ? Vector256.MaxNative(x, y)
        : typeof(TPaths) == typeof(AllPaths) ? x + y
        : PathLanes256<TPaths>.Plus(x.AsDouble(), y.AsDouble()).As<double, T>();

    [MethodImpl(AggressiveInlining)]
    public static Vector256<T> PlusTimes(Vector256<T> sum, Vector256<T> x, Vector256<T> y) =>
        typeof(TPaths) != typeof(AllPaths) ? Plus(sum, x + y)
        : typeof(T) == typeof(float)
            ? Vector256.MultiplyAddEstimate(x.AsSingle(), y.AsSingle(), sum.AsSingle()).As<float, T>()
            : Vector256.MultiplyAddEstimate(x.AsDouble(), y.AsDouble(), sum.AsDouble()).As<double, T>();

    [MethodImpl(AggressiveInlining)]
    public static Vector256<T> Rotate(Vector256<T> value, int lanes)
    {
        var sources = Vector256<int>.Indices - Vector256.Create(lanes * Unsafe.SizeOf<T>() / sizeof(int));
        return Vector256.ShuffleNative(value.AsInt32(), sources & Vector256.Create(7)).As<int, T>();
    }
}
