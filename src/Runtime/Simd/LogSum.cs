using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BioGen;

/// <summary>
/// ln(eˣ + eʸ) = max(x, y) + ln(1 + e^−|x − y|). The last term is looked up (Durbin and others 1998, section 3.6), as
/// a Taylor polynomial about the nearest eighth. That is right to 10⁻¹⁴, and quicker than Exp and Log.
/// </summary>
internal static class LogSum
{
    /// <summary>Past this gap the smaller term is lost in rounding.</summary>
    private const int MaxGap = 37;

    private const int StepsInOne = 8;
    private const int Terms = 8;

    /// <summary>Adding this rounds to a whole number, and leaves it in the low bits.</summary>
    private const double Rounder = 3L << 51;

    private static readonly double[] Polynomials = Tabulate();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(double x, double y)
    {
        var (high, gap) = (double.MaxNative(x, y), Math.Abs(x - y));

        // Two zeros give NaN, which fails the test too.
        return gap < MaxGap ? high + Correction(gap * StepsInOne) : high;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Correction(double steps)
    {
        var rounded = steps + Rounder;
        var index = (int)BitConverter.DoubleToInt64Bits(rounded) * Terms;
        var c = MemoryMarshal.CreateReadOnlySpan(ref Polynomials[index], Terms);
        var h = steps - (rounded - Rounder);
        var square = h * h;
        var low = Fma(Fma(c[3], h, c[2]), square, Fma(c[1], h, c[0]));
        var high = Fma(Fma(c[7], h, c[6]), square, Fma(c[5], h, c[4]));
        return Fma(high, square * square, low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Fma(double x, double y, double z) => double.MultiplyAddEstimate(x, y, z);

    /// <summary>The slope is −s, where s = 1 / (1 + e^gap); and s′ = s² − s gives the series of s.</summary>
    private static double[] Tabulate()
    {
        var table = new double[((MaxGap * StepsInOne) + 1) * Terms];
        var s = new double[Terms];
        for (var step = 0; step <= MaxGap * StepsInOne; step++)
        {
            var ratio = Math.Exp(-(double)step / StepsInOne);
            (table[step * Terms], s[0]) = (Math.Log(1 + ratio), ratio / (1 + ratio));
            for (var power = 1; power < Terms; power++)
            {
                var square = 0.0;
                for (var i = 0; i < power; i++)
                    square += s[i] * s[power - 1 - i];
                s[power] = (square - s[power - 1]) / (power * StepsInOne);
                table[(step * Terms) + power] = -s[power - 1] / (power * StepsInOne);
            }
        }

        return table;
    }
}
