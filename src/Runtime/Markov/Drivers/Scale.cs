using System.Numerics;
using System.Runtime.CompilerServices;

namespace BioGen.Markov;

/// <summary>
/// Moves columns between logarithms and scaled probabilities. A kernel is only ever run for as many steps as keep
/// every possible state above 2^-<see cref="Range"/>, so nothing underflows and a zero is a true zero.
/// </summary>
internal static class Scale
{
    public const int Range = 960;

    private const double Ln2 = 0.6931471805599453;

    /// <summary>Subtracts the highest logarithm from all, and returns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Normalise(Span<double> logs)
    {
        var highest = Highest(logs);
        for (var i = 0; i < logs.Length && double.IsFinite(highest); i++)
            logs[i] -= highest;
        return highest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Highest(ReadOnlySpan<double> logs)
    {
        var (i, highest) = (0, double.NegativeInfinity);
        if (logs.Length >= 2 * Vector<double>.Count)
        {
            var lanes = Vector.Create(highest);
            for (; i <= logs.Length - Vector<double>.Count; i += Vector<double>.Count)
                lanes = Vector.MaxNative(lanes, Vector.Create(logs[i..]));
            for (var lane = 0; lane < Vector<double>.Count; lane++)
                highest = double.MaxNative(highest, lanes[lane]);
        }

        for (; i < logs.Length; i++)
            highest = double.MaxNative(highest, logs[i]);
        return highest;
    }

    /// <summary>Turns logarithms into probabilities, which rounding must not take past 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToPosteriors(Span<double> logs)
    {
        var i = 0;
        for (; i <= logs.Length - Vector<double>.Count; i += Vector<double>.Count)
            VectorMath.Exp(Vector.MinNative(Vector.Create<double>(logs[i..]), Vector<double>.Zero)).CopyTo(logs[i..]);
        for (; i < logs.Length; i++)
            logs[i] = Math.Exp(Math.Min(0, logs[i]));
    }

    /// <summary>The logarithm of the sum of the products of two columns of logarithms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double LogDot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var sum = double.NegativeInfinity;
        for (var i = 0; i < x.Length; i++)
            sum = LogSum.Of(sum, x[i] + y[i]);
        return sum;
    }

    /// <summary>
    /// Turns normalised logarithms into probabilities times 2^<paramref name="top"/>, unless one lags too far.
    /// </summary>
    public static bool TryExp(Span<double> column, int top)
    {
        foreach (ref var value in column)
        {
            if (value < -(top + Range) * Ln2 && double.IsFinite(value))
                return false;
            var root = Math.Exp(value / 2);
            value = root * PowerOfTwo(top) * root;
        }

        return true;
    }

    /// <summary>
    /// Turns probabilities times 2^<paramref name="shift"/> into logarithms less the one that it returns.
    /// </summary>
    public static double Log(Span<double> column, long shift)
    {
        var top = Math.ILogB(Extremes(column).Highest);
        foreach (ref var value in column)
        {
            var exponent = Math.ILogB(value);
            value = value > 0
                ? Math.Log(Math.ScaleB(value, -exponent)) + ((exponent - top) * Ln2)
                : double.NegativeInfinity;
        }

        return top == int.MinValue ? double.NegativeInfinity : (top - shift) * Ln2;
    }

    /// <summary>
    /// Brings the highest value up to 2^<paramref name="top"/>, and returns the bits that the lowest may lose.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Rescale(Span<double> column, int top, out int shift)
    {
        var (highest, lowest) = Extremes(column);
        shift = highest > 0 ? top - Exponent(highest) : 0;
        Shift(column, shift);
        return highest > 0 ? Exponent(lowest) + shift + Range : double.PositiveInfinity;
    }

    /// <summary>
    /// Gives a forward column the shift that its backward column was given, dropping states with no future.
    /// </summary>
    public static void Follow(Span<double> forward, ReadOnlySpan<double> backward, int shift)
    {
        for (var i = 0; i < forward.Length; i++)
            forward[i] = backward[i] > 0 ? forward[i] * PowerOfTwo(shift) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Shift(Span<double> column, int shift)
    {
        var (half, rest) = (PowerOfTwo(shift / 2), PowerOfTwo(shift - (shift / 2)));
        foreach (ref var value in column)
            value = value * half * rest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Highest, double Lowest) Extremes(ReadOnlySpan<double> column)
    {
        var (highest, lowest) = (0.0, double.MaxValue);
        foreach (var value in column)
        {
            highest = double.MaxNative(highest, value);
            lowest = double.MinNative(lowest, value > 0 ? value : double.MaxValue);
        }

        return (highest, lowest);
    }

    private static int Exponent(double value) => (int)(BitConverter.DoubleToInt64Bits(value) >> 52) - 1023;

    private static double PowerOfTwo(int exponent) => BitConverter.Int64BitsToDouble((long)(exponent + 1023) << 52);
}
