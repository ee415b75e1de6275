using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Automata;

/// <summary>What a driver needs of odds besides their sums and products. Each lane has its own power of two.</summary>
internal interface IScalableOdds<TSelf> : IOdds<TSelf>
    where TSelf : unmanaged, IScalableOdds<TSelf>
{
    static abstract int Count { get; }

    /// <summary>Whether the range is so small that odds must be scaled, and kept from becoming denormal.</summary>
    static abstract bool IsScaled { get; }

    static abstract TSelf operator /(TSelf x, TSelf y);

    /// <summary>What <see cref="Write"/> takes for the odds of that logarithm.</summary>
    static abstract double FromLog(double logOdds);

    static abstract void Write(ref TSelf odds, int lane, double value);

    static abstract float Read(ref TSelf odds, int lane);

    static abstract TSelf Max(TSelf x, TSelf y);

    /// <summary>A bit for each lane in which x is the greater.</summary>
    static abstract uint Greater(TSelf x, TSelf y);

    static abstract TSelf PowerOfTwo(Vector<int> exponent);

    /// <summary>The binary exponent: −127 for 0, and 128 for what has overflowed.</summary>
    static abstract Vector<int> Exponent(TSelf odds);
}

/// <summary>Floats, as many as a vector holds.</summary>
internal readonly struct ScaledOdds(Vector<float> lanes) : IScalableOdds<ScaledOdds>
{
    private readonly Vector<float> _lanes = lanes;

    public static ScaledOdds Zero => default;

    public static int Count => Vector<float>.Count;

    public static bool IsScaled => true;

    [MethodImpl(AggressiveInlining)]
    public static ScaledOdds operator +(ScaledOdds x, ScaledOdds y) => new(x._lanes + y._lanes);

    [MethodImpl(AggressiveInlining)]
    public static ScaledOdds operator *(ScaledOdds x, ScaledOdds y) => new(x._lanes * y._lanes);

    [MethodImpl(AggressiveInlining)]
    public static ScaledOdds operator /(ScaledOdds x, ScaledOdds y) => new(x._lanes / y._lanes);

    [MethodImpl(AggressiveInlining)]
    public static ScaledOdds MultiplyAdd(ScaledOdds x, ScaledOdds y, ScaledOdds z) =>
        new(Vector.MultiplyAddEstimate(x._lanes, y._lanes, z._lanes));

    public static double FromLog(double logOdds) => Math.Exp(logOdds);

    [MethodImpl(AggressiveInlining)]
    public static void Write(ref ScaledOdds odds, int lane, double value) =>
        Unsafe.Add(ref Unsafe.As<ScaledOdds, float>(ref odds), lane) = (float)value;

    [MethodImpl(AggressiveInlining)]
    public static float Read(ref ScaledOdds odds, int lane) =>
        Unsafe.Add(ref Unsafe.As<ScaledOdds, float>(ref odds), lane);

    [MethodImpl(AggressiveInlining)]
    public static ScaledOdds Max(ScaledOdds x, ScaledOdds y) => new(Vector.MaxNative(x._lanes, y._lanes));

    [MethodImpl(AggressiveInlining)]
    public static uint Greater(ScaledOdds x, ScaledOdds y)
    {
        var mask = Vector.GreaterThan(x._lanes, y._lanes);
        return Count switch
        {
            4 => mask.AsVector128().ExtractMostSignificantBits(),
            8 => mask.AsVector256().ExtractMostSignificantBits(),
            _ => (uint)mask.AsVector512().ExtractMostSignificantBits(),
        };
    }

    [MethodImpl(AggressiveInlining)]
    public static ScaledOdds PowerOfTwo(Vector<int> exponent) =>
        new(Vector.AsVectorSingle((Vector.Clamp(exponent, new(-100), new(100)) + new Vector<int>(127)) << 23));

    [MethodImpl(AggressiveInlining)]
    public static Vector<int> Exponent(ScaledOdds odds) =>
        ((Vector.AsVectorInt32(odds._lanes) >> 23) & new Vector<int>(255)) - new Vector<int>(127);
}

/// <summary>One logarithm: slow, but of any range.</summary>
internal readonly struct LogarithmicOdds(double log) : IScalableOdds<LogarithmicOdds>
{
    private readonly double _log = log;

    public static LogarithmicOdds Zero => new(double.NegativeInfinity);

    public static int Count => 1;

    public static bool IsScaled => false;

    public static LogarithmicOdds operator +(LogarithmicOdds x, LogarithmicOdds y) => new(LogSum.Of(x._log, y._log));

    public static LogarithmicOdds operator *(LogarithmicOdds x, LogarithmicOdds y) => new(x._log + y._log);

    public static LogarithmicOdds operator /(LogarithmicOdds x, LogarithmicOdds y) => new(x._log - y._log);

    public static LogarithmicOdds MultiplyAdd(LogarithmicOdds x, LogarithmicOdds y, LogarithmicOdds z) => (x * y) + z;

    public static double FromLog(double logOdds) => logOdds;

    public static void Write(ref LogarithmicOdds odds, int lane, double value) => odds = new(value);

    public static float Read(ref LogarithmicOdds odds, int lane) => (float)Math.Exp(odds._log);

    public static LogarithmicOdds Max(LogarithmicOdds x, LogarithmicOdds y) => x._log > y._log ? x : y;

    public static uint Greater(LogarithmicOdds x, LogarithmicOdds y) => x._log > y._log ? 1u : 0;

    public static LogarithmicOdds PowerOfTwo(Vector<int> exponent) => default;

    public static Vector<int> Exponent(LogarithmicOdds odds) => default;
}
