using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen;

/// <summary>
/// Elementary functions in lanes, right to about 10⁻¹⁵. Unlike <see cref="Vector.Exp(Vector{double})"/>, they inline,
/// and stay in lanes for the very low arguments that log-probabilities often are.
/// </summary>
internal static class VectorMath
{
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;
    private const double Rounder = 3L << 51;
    private const double MinExponent = -708;

    /// <summary>For x up to 709. It is 0 below −708, and for NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> x)
    {
        var isInRange = Vector.AsVectorDouble(Vector.GreaterThanOrEqual(x, Vector.Create(MinExponent)));
        x &= isInRange;
        var rounded = Fma(x, Vector.Create(1.4426950408889634), Rounder);
        var twos = rounded - Vector.Create(Rounder);
        var r = Vector.MultiplyAddEstimate(twos, Vector.Create(-Ln2High), x);
        r = Vector.MultiplyAddEstimate(twos, Vector.Create(-Ln2Low), r);

        // The Taylor series, with even and odd powers apart so that they run side by side.
        var square = r * r;
        var even = Fma(Vector.Create(1.0 / 479001600), square, 1.0 / 3628800);
        even = Fma(Fma(even, square, 1.0 / 40320), square, 1.0 / 720);
        even = Fma(Fma(Fma(even, square, 1.0 / 24), square, 0.5), square, 1);
        var odd = Fma(Vector.Create(1.0 / 39916800), square, 1.0 / 362880);
        odd = Fma(Fma(Fma(Fma(odd, square, 1.0 / 5040), square, 1.0 / 120), square, 1.0 / 6), square, 1);
        var series = Vector.AsVectorInt64(Vector.MultiplyAddEstimate(odd, r, even));
        return Vector.AsVectorDouble(series + (Vector.AsVectorInt64(rounded) << 52)) & isInRange;
    }

    /// <summary>For positive, normal x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<double> Log(Vector<double> x)
    {
        // x = m · 2^twos with m between √½ and √2, and ln m = 2 artanh((m − 1) / (m + 1)).
        const long RootHalf = 0x3FE6A09E667F3BCD, One = 0x3FF0000000000000, TwoTo52 = 0x4330000000000000;
        var bits = Vector.AsVectorInt64(x) + Vector.Create(One - RootHalf);
        var twos = Vector.AsVectorDouble((bits >>> 52) | Vector.Create(TwoTo52)) - Vector.Create((1L << 52) + 1023.0);
        var m = Vector.AsVectorDouble((bits & Vector.Create((1L << 52) - 1)) + Vector.Create(RootHalf));
        var s = (m - Vector<double>.One) / (m + Vector<double>.One);
        var square = s * s;
        var fourth = square * square;
        var even = Fma(Vector.Create(2.0 / 17), fourth, 2.0 / 13);
        even = Fma(Fma(Fma(even, fourth, 2.0 / 9), fourth, 2.0 / 5), fourth, 2);
        var odd = Fma(Vector.Create(2.0 / 19), fourth, 2.0 / 15);
        odd = Fma(Fma(Fma(odd, fourth, 2.0 / 11), fourth, 2.0 / 7), fourth, 2.0 / 3);
        var series = Vector.MultiplyAddEstimate(odd, square, even) * s;
        return Vector.MultiplyAddEstimate(twos, Vector.Create(Ln2High + Ln2Low), series);
    }

    /// <summary>ln(eˣ + eʸ).</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<double> LogSum(Vector<double> x, Vector<double> y)
    {
        var (high, gap) = (Vector.MaxNative(x, y), Vector.Abs(x - y));
        return Vector.LessThanAny(gap, Vector.Create(37.0)) ? high + Log(Vector<double>.One + Exp(-gap)) : high;
    }

    /// <summary>ln Γ(x) for x from 10⁻³⁰⁰ to 10³⁰, by Stirling's series at x + 8.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Vector<double> LogGamma(Vector<double> x)
    {
        // x (x + 1) … (x + 7), with the factors paired from the outside in.
        var outer = x * (x + Vector.Create(7.0));
        var rising = outer * (outer + Vector.Create(6.0)) * (outer + Vector.Create(10.0));
        rising *= outer + Vector.Create(12.0);
        var z = x + Vector.Create(8.0);
        var inverse = Vector<double>.One / z;
        var square = inverse * inverse;
        var series = Fma(Fma(Vector.Create(1.0 / 156), square, -691.0 / 360360), square, 1.0 / 1188);
        series = Fma(Fma(series, square, -1.0 / 1680), square, 1.0 / 1260);
        series = Fma(Fma(series, square, -1.0 / 360), square, 1.0 / 12);
        return ((z - Vector.Create(0.5)) * Log(z)) - z + Fma(series, inverse, 0.9189385332046728) - Log(rising);
    }

    public static double LogGamma(double x) => LogGamma(Vector.Create(x))[0];

    [MethodImpl(AggressiveInlining)]
    public static void Add(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> sums)
    {
        var i = 0;
        for (; i <= sums.Length - Vector<double>.Count; i += Vector<double>.Count)
            (Vector.Create(x[i..]) + Vector.Create(y[i..])).CopyTo(sums[i..]);
        for (; i < sums.Length; i++)
            sums[i] = x[i] + y[i];
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector<double> Fma(Vector<double> x, Vector<double> y, double z) =>
        Vector.MultiplyAddEstimate(x, y, Vector.Create(z));
}
