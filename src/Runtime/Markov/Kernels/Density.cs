using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Checks;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Kernels;

/// <summary>
/// One distribution with its numbers. The method of its family gives the natural logarithm of its density or
/// probability, times its weight in a mixture; that is −∞ for a value that the family cannot have.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Density
{
    /// <summary>Up to here, doubles hold every whole number.</summary>
    internal const double MaxCount = 1L << 53;

    private readonly Vector<double> _constant;
    private readonly Vector<double> _slope;
    private readonly Vector<double> _shift;
    private readonly double[] _categories = [];

    internal Density(Distribution distribution, double[] numbers)
    {
        var p = numbers.AsSpan(distribution.Offset, distribution.Size);
        var weight = distribution.WeightOffset < 0 ? 0 : Math.Log(numbers[distribution.WeightOffset]);
        var (constant, slope, shift) = distribution.Family switch
        {
            Family.Normal => (-Math.Log(p[1] * Math.Sqrt(Math.Tau)), Math.Sqrt(0.5) / p[1], p[0]),
            Family.Poisson => (-p[0], Math.Log(p[0]), 0),
            Family.NegativeBinomial =>
                ((-p[1] * LogOnePlus(p[0] / p[1])) - VectorMath.LogGamma(p[1]), -LogOnePlus(p[1] / p[0]), p[1]),
            Family.Bernoulli => (LogOnePlus(-p[0]), Math.Log(p[0]) + weight, 0),
            _ => (0.0, 0.0, 0.0),
        };
        (_constant, _slope, _shift) = (Vector.Create(constant + weight), Vector.Create(slope), Vector.Create(shift));
        if (distribution.Family == Family.Category)
            _categories = Array.ConvertAll(p.ToArray(), probability => Math.Log(probability) + weight);
    }

    private static Vector<double> Impossible => Vector.Create(double.NegativeInfinity);

    /// <summary>The logarithms, but 0 where the value is missing.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<double> UnlessMissing(Vector<double> x, Vector<double> logs) =>
        logs & Vector.Equals<double>(x, x);

    /// <summary>−((x − mean) / deviation)² / 2 − ln(deviation · √(2π)).</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector<double> Normal(Vector<double> x)
    {
        var z = (x - _shift) * _slope;
        return _constant - (z * z);
    }

    /// <summary>x ln mean − mean − ln x!, where ln x! is given as +∞ for a value that is no count.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector<double> Poisson(Vector<double> x, Vector<double> logFactorial) =>
        Vector.MultiplyAddEstimate(AsCount(x), _slope, _constant) - logFactorial;

    /// <summary>
    /// ln Γ(x + size) − ln Γ(size) − ln x! + size · ln(size / (size + mean)) + x ln(mean / (size + mean)).
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public Vector<double> NegativeBinomial(Vector<double> x, Vector<double> logFactorial) =>
        Poisson(x, logFactorial) + VectorMath.LogGamma(AsCount(x) + _shift);

    /// <summary>ln p for 1, and ln(1 − p) for 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector<double> Bernoulli(Vector<double> x) => Vector.ConditionalSelect(
        Vector.Equals(x, Vector<double>.One),
        _slope,
        Vector.ConditionalSelect(Vector.Equals(x, Vector<double>.Zero), _constant, Impossible));

    /// <summary>The logarithm of the probability with index x.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Vector<double> Category(Vector<double> x)
    {
        var logs = x;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            ref var cell = ref Unsafe.Add(ref Unsafe.As<Vector<double>, double>(ref logs), lane);
            var index = double.ConvertToIntegerNative<int>(cell);
            cell = (uint)index < (uint)_categories.Length && index == cell
                ? _categories[index]
                : double.NegativeInfinity;
        }

        return logs;
    }

    [MethodImpl(AggressiveInlining)]
    internal static Vector<double> AsCount(Vector<double> x) =>
        Vector.MinNative(Vector.Abs(x), Vector.Create(MaxCount));

    /// <summary>For training, which needs the components of a mixture apart.</summary>
    internal Vector<double> Of(Family family, Vector<double> x, Vector<double> logFactorial) => family switch
    {
        Family.Normal => Normal(x),
        Family.Poisson => Poisson(x, logFactorial),
        Family.NegativeBinomial => NegativeBinomial(x, logFactorial),
        Family.Bernoulli => Bernoulli(x),
        Family.Category => Category(x),
        _ => x,
    };

    /// <summary>Dividing by the x that 1 + x really holds undoes the rounding of that sum.</summary>
    private static double LogOnePlus(double x) => 1 + x is var sum && sum == 1 ? x : Math.Log(sum) * (x / (sum - 1));
}
