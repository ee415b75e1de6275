using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Simd;

/// <summary>The scalar fallback: one float or double.</summary>
internal readonly struct OneWeight<T, TPaths> : IWeightLanes<T, T>
    where T : unmanaged, INumber<T>
    where TPaths : struct, IPaths
{
    public static int Count => 1;

    public static T Repeat(T value) => value;

    [MethodImpl(AggressiveInlining)]
    public static T Load(ReadOnlySpan<T> row, nint index) => row[(int)index];

    [MethodImpl(AggressiveInlining)]
    public static void Store(T value, Span<T> row, nint index) => row[(int)index] = value;

    [MethodImpl(AggressiveInlining)]
    public static T Times(T x, T y) => TPaths.InLogs ? x + y : x * y;

    [MethodImpl(AggressiveInlining)]
    public static T Plus(T x, T y) =>
        typeof(TPaths) == typeof(BestPath) ? T.MaxNative(x, y)
        : typeof(TPaths) == typeof(AllPaths) ? x + y
        : (T)(object)PathScalar<TPaths>.Plus((double)(object)x, (double)(object)y);

    [MethodImpl(AggressiveInlining)]
    public static T PlusTimes(T sum, T x, T y) => Plus(sum, Times(x, y));

    public static T Rotate(T value, int lanes) => value;
}
