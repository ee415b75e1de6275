using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Automata;

/// <summary>
/// Doubles, as many as a vector holds. Their exponents count in units of eight bits, so that a driver's limits for
/// floats give eight times the range.
/// </summary>
internal readonly struct WideOdds(Vector<double> lanes) : IScalableOdds<WideOdds>
{
    private const int UnitShift = 3;

    private readonly Vector<double> _lanes = lanes;

    public static WideOdds Zero => default;

    public static int Count => Vector<double>.Count;

    public static bool IsScaled => true;

    [MethodImpl(AggressiveInlining)]
    public static WideOdds operator +(WideOdds x, WideOdds y) => new(x._lanes + y._lanes);

    [MethodImpl(AggressiveInlining)]
    public static WideOdds operator *(WideOdds x, WideOdds y) => new(x._lanes * y._lanes);

    [MethodImpl(AggressiveInlining)]
    public static WideOdds operator /(WideOdds x, WideOdds y) => new(x._lanes / y._lanes);

    [MethodImpl(AggressiveInlining)]
    public static WideOdds MultiplyAdd(WideOdds x, WideOdds y, WideOdds z) =>
        new(Vector.MultiplyAddEstimate(x._lanes, y._lanes, z._lanes));

    public static double FromLog(double logOdds) => Math.Exp(logOdds);

    [MethodImpl(AggressiveInlining)]
    public static void Write(ref WideOdds odds, int lane, double value) =>
        Unsafe.Add(ref Unsafe.As<WideOdds, double>(ref odds), lane) = value;

    [MethodImpl(AggressiveInlining)]
    public static float Read(ref WideOdds odds, int lane) => (float)odds._lanes[lane];

    [MethodImpl(AggressiveInlining)]
    public static WideOdds Max(WideOdds x, WideOdds y) => new(Vector.MaxNative(x._lanes, y._lanes));

    [MethodImpl(AggressiveInlining)]
    public static uint Greater(WideOdds x, WideOdds y)
    {
        var mask = Vector.GreaterThan(x._lanes, y._lanes);
        return Count switch
        {
            2 => mask.AsVector128().ExtractMostSignificantBits(),
            4 => mask.AsVector256().ExtractMostSignificantBits(),
            _ => (uint)mask.AsVector512().ExtractMostSignificantBits(),
        };
    }

    [MethodImpl(AggressiveInlining)]
    public static WideOdds PowerOfTwo(Vector<int> exponent)
    {
        var bits = Vector.WidenLower(Vector.Clamp(exponent, new(-100), new(100)) << UnitShift);
        return new(Vector.AsVectorDouble((bits + new Vector<long>(1023)) << 52));
    }

    [MethodImpl(AggressiveInlining)]
    public static Vector<int> Exponent(WideOdds odds)
    {
        var biased = Vector.AsVectorInt64(odds._lanes) >>> 52;
        return ((Vector.Narrow(biased, biased) & new Vector<int>(2047)) - new Vector<int>(1023)) >> UnitShift;
    }
}
