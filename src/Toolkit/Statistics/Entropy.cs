using System.Numerics;

namespace BioGen.Toolkit.Statistics;

/// <summary>Shannon's entropy.</summary>
public static class Entropy
{
    /// <summary>−Σ p log₂ p, where each p is a weight's share of their sum; 0 if all are 0.</summary>
    /// <param name="weights">Probabilities or counts.</param>
    public static double Bits(params ReadOnlySpan<double> weights)
    {
        foreach (var weight in weights)
        {
            if (weight < 0 || !double.IsFinite(weight))
                throw new ArgumentException(
                    $"A weight must be finite and not negative, unlike {weight}.", nameof(weights));
        }

        return OfCounts(weights);
    }

    internal static double OfCounts<T>(ReadOnlySpan<T> counts)
        where T : INumber<T>
    {
        var (total, sum) = (0.0, 0.0);
        foreach (var each in counts)
        {
            var count = double.CreateTruncating(each);
            total += count;
            sum += count > 0 ? count * Math.Log2(count) : 0;
        }

        return total > 0 ? Math.Max(0, Math.Log2(total) - (sum / total)) : 0;
    }
}
