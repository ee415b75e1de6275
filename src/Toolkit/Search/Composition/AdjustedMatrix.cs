using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.Search.Composition;

/// <summary>
/// Compositional adjustment of a matrix (Yu and Altschul 2005). Its target frequencies are replaced by the nearest ones
/// that have two given compositions as their margins, and the same relative entropy. These have the form
/// <code>Q[a, b] = P[a] · P'[b] · u[a] · v[b] · e^(θ · s[a, b])</code>
/// for scores s in nats, so the new scores are θ · s[a, b] + ln u[a] + ln v[b], and λ stays what it was.
/// </summary>
internal sealed class AdjustedMatrix
{
    private const int MaxRounds = 40;
    private const double Tolerance = 2e-3;

    private readonly double[] _nats;
    private readonly double[] _levels;
    private readonly int[] _levelOf;
    private readonly int _size;
    private readonly double _entropy;

    /// <param name="nats">The scores times λ, by rows.</param>
    /// <param name="background">The frequencies for which that is λ.</param>
    public AdjustedMatrix(double[] nats, double[] background)
    {
        (_nats, _size, _levels) = (nats, background.Length, [.. nats.Distinct()]);
        _levelOf = Array.ConvertAll(nats, score => Array.IndexOf(_levels, score));
        _entropy = nats.Select(
            (score, cell) => background[cell / _size] * background[cell % _size] * Math.Exp(score) * score)
            .Sum();
    }

    /// <summary>Writes the scores, in nats, for two compositions in which no letter is absent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void For(ReadOnlySpan<double> query, ReadOnlySpan<double> target, Span<double> adjusted)
    {
        Span<double> u = stackalloc double[_size], v = stackalloc double[_size], sums = stackalloc double[_size];
        Span<double> ofLevel = stackalloc double[_levels.Length];
        var (theta, nextTheta) = (0.0, 1.0);
        u.Fill(1);
        v.Fill(1);
        for (var (round, change) = (0, 1.0); round < MaxRounds && change > Tolerance; round++)
        {
            theta = nextTheta;
            for (var level = 0; level < ofLevel.Length; level++)
                ofLevel[level] = Math.Exp(theta * _levels[level]);

            // One round of iterative proportional fitting: first the rows' margins, then the columns'.
            sums.Clear();
            var entropy = 0.0;
            for (var a = 0; a < u.Length; a++)
            {
                var (sum, mean) = (0.0, 0.0);
                var levels = _levelOf.AsSpan(a * _size, _size);
                for (var b = 0; b < levels.Length; b++)
                {
                    var weight = target[b] * v[b] * ofLevel[levels[b]];
                    (sum, mean) = (sum + weight, mean + (weight * _levels[levels[b]]));
                }

                u[a] = 1 / sum;
                entropy += query[a] * ((theta * mean / sum) - Math.Log(sum));
                for (var b = 0; b < levels.Length; b++)
                    sums[b] += query[a] / sum * ofLevel[levels[b]];
            }

            change = 0;
            for (var b = 0; b < v.Length; b++)
            {
                entropy += target[b] * v[b] * sums[b] * Math.Log(v[b]);
                (change, v[b]) = (Math.Max(change, Math.Abs((v[b] * sums[b]) - 1)), 1 / sums[b]);
            }

            // The entropy grows about as the square of θ. Very uneven compositions cannot reach it at all.
            nextTheta = Math.Clamp(theta * Math.Sqrt(_entropy / Math.Max(entropy, 1e-3)), 0.5, 1.5);
            change = Math.Max(change, Math.Abs(nextTheta - theta));
        }

        for (var letter = 0; letter < _size; letter++)
            (u[letter], v[letter]) = (Math.Log(u[letter]), Math.Log(v[letter]));
        for (var a = 0; a < _size; a++)
        {
            for (var b = 0; b < _size; b++)
                adjusted[(a * _size) + b] = (theta * _nats[(a * _size) + b]) + u[a] + v[b];
        }
    }
}
