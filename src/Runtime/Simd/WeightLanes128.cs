using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Simd;

/// <summary>Floats or doubles in 128 bits. Sums of logarithms are for doubles only.</summary>
internal readonly struct WeightLanes128<T, TPaths> : IWeightLanes<T, Vector128<T>>
    where T : unmanaged
    where TPaths : struct, IPaths
{
    public static int Count => Vector128<T>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Vector128<T> Repeat(T value) => Vector128.Create(value);

    [MethodImpl(AggressiveInlining)]
    public static Vector128<T> Load(ReadOnlySpan<T> row, nint index) =>
        Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(row), (nuint)index);

    [MethodImpl(AggressiveInlining)]
    public static void Store(Vector128<T> value, Span<T> row, nint index) =>
        value.StoreUnsafe(ref MemoryMarshal.GetReference(row), (nuint)index);

    [MethodImpl(AggressiveInlining)]
    public static Vector128<T> Times(Vector128<T> x, Vector128<T> y) => TPaths.InLogs ? x + y : x * y;

    [MethodImpl(AggressiveInlining)]
    public static Vector128<T> Plus(Vector128<T> x, Vector128<T> y) =>
        typeof(TPaths) == typeof(BestPath) ? Vector128.MaxNative(x, y)
        : typeof(TPaths) == typeof(AllPaths) ? x + y
        : PathLanes128<TPaths>.Plus(x.AsDouble(), y.AsDouble()).As<double, T>();

    [MethodImpl(AggressiveInlining)]
    public static Vector128<T> PlusTimes(Vector128<T> sum, Vector128<T> x, Vector128<T> y) =>
        typeof(TPaths) != typeof(AllPaths) ? Plus(sum, x + y)
        : typeof(T) == typeof(float)
            ? Vector128.MultiplyAddEstimate(x.AsSingle(), y.AsSingle(), sum.AsSingle()).As<float, T>()
            : Vector128.MultiplyAddEstimate(x.AsDouble(), y.AsDouble(), sum.AsDouble()).As<double, T>();

    [MethodImpl(AggressiveInlining)]
    public static Vector128<T> Rotate(Vector128<T> value, int lanes)
    {
        var sources = Vector128<int>.Indices - Vector128.Create(lanes * Unsafe.SizeOf<T>() / sizeof(int));
        return Vector128.ShuffleNative(value.AsInt32(), sources & Vector128.Create(3)).As<int, T>();
    }
}
