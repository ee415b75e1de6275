using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Simd;

/// <summary>Floats or doubles in 512 bits. Sums of logarithms are for doubles only.</summary>
internal readonly struct WeightLanes512<T, TPaths> : IWeightLanes<T, Vector512<T>>
    where T : unmanaged
    where TPaths : struct, IPaths
{
    public static int Count => Vector512<T>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Vector512<T> Repeat(T value) => Vector512.Create(value);

    [MethodImpl(AggressiveInlining)]
    public static Vector512<T> Load(ReadOnlySpan<T> row, nint index) =>
        Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(row), (nuint)index);

    [MethodImpl(AggressiveInlining)]
    public static void Store(Vector512<T> value, Span<T> row, nint index) =>
        value.StoreUnsafe(ref MemoryMarshal.GetReference(row), (nuint)index);

    [MethodImpl(AggressiveInlining)]
    public static Vector512<T> Times(Vector512<T> x, Vector512<T> y) => TPaths.InLogs ? x + y : x * y;

    [MethodImpl(AggressiveInlining)]
    public static Vector512<T> Plus(Vector512<T> x, Vector512<T> y) =>
        typeof(TPaths) == typeof(BestPath) ? Vector512.MaxNative(x, y)
        : typeof(TPaths) == typeof(AllPaths) ? x + y
        : PathLanes512<TPaths>.Plus(x.AsDouble(), y.AsDouble()).As<double, T>();

    [MethodImpl(AggressiveInlining)]
    public static Vector512<T> PlusTimes(Vector512<T> sum, Vector512<T> x, Vector512<T> y) =>
        typeof(TPaths) != typeof(AllPaths) ? Plus(sum, x + y)
        : typeof(T) == typeof(float)
            ? Vector512.MultiplyAddEstimate(x.AsSingle(), y.AsSingle(), sum.AsSingle()).As<float, T>()
            : Vector512.MultiplyAddEstimate(x.AsDouble(), y.AsDouble(), sum.AsDouble()).As<double, T>();

    [MethodImpl(AggressiveInlining)]
    public static Vector512<T> Rotate(Vector512<T> value, int lanes)
    {
        var sources = Vector512<int>.Indices - Vector512.Create(lanes * Unsafe.SizeOf<T>() / sizeof(int));
        return Vector512.ShuffleNative(value.AsInt32(), sources & Vector512.Create(15)).As<int, T>();
    }
}
