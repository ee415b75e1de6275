using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Simd;

/// <summary>
/// What one lane holds: sbyte, short, int or double for scores, ulong for bits. Each test of T is compiled away.
/// </summary>
internal static class Lane<T>
    where T : unmanaged
{
    public static bool Saturates
    {
        [MethodImpl(AggressiveInlining)]
        get => typeof(T) == typeof(sbyte) || typeof(T) == typeof(short);
    }

    /// <summary>For int it is halfway down, so that costs can be subtracted from it.</summary>
    public static double Lowest
    {
        [MethodImpl(AggressiveInlining)]
        get => typeof(T) == typeof(sbyte) ? sbyte.MinValue
            : typeof(T) == typeof(short) ? short.MinValue
            : typeof(T) == typeof(int) ? int.MinValue / 2
            : typeof(T) == typeof(double) ? double.NegativeInfinity
            : 0;
    }

    [MethodImpl(AggressiveInlining)]
    public static T From(double value)
    {
        if (typeof(T) == typeof(double))
            return (T)(object)value;

        var whole = double.ConvertToIntegerNative<int>(Saturates || typeof(T) == typeof(int)
            ? double.MinNative(double.MaxNative(value, Lowest), -1 - Lowest)
            : value);
        return typeof(T) == typeof(sbyte) ? (T)(object)(sbyte)whole
            : typeof(T) == typeof(short) ? (T)(object)(short)whole
            : typeof(T) == typeof(int) ? (T)(object)whole
            : (T)(object)(ulong)whole;
    }

    [MethodImpl(AggressiveInlining)]
    public static double ToDouble(T value) =>
        typeof(T) == typeof(sbyte) ? (sbyte)(object)value
        : typeof(T) == typeof(short) ? (short)(object)value
        : typeof(T) == typeof(int) ? (int)(object)value
        : typeof(T) == typeof(double) ? (double)(object)value
        : (long)(ulong)(object)value;

    [MethodImpl(AggressiveInlining)]
    public static ref T At<TVector>(ref TVector vector, int lane)
        where TVector : unmanaged => ref Unsafe.Add(ref Unsafe.As<TVector, T>(ref vector), lane);
}
