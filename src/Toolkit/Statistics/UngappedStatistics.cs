using MathNet.Numerics.RootFinding;

namespace BioGen.Toolkit.Statistics;

/// <summary>λ, K and H from the distribution of one pair's score (Karlin and Altschul 1990, appendix).</summary>
internal static class UngappedStatistics
{
    /// <summary>Scores on no coarser lattice are rounded to one of this many steps, for K alone.</summary>
    private const int MaxSteps = 200;

    private const int MaxTerms = 300;

    public static KarlinAltschul Compute(SubstitutionMatrix matrix, Background background)
    {
        var pairs = Distribution(matrix, background);
        var lambda = Lambda(pairs);
        var entropy = lambda * pairs.Sum(pair => pair.Chance * pair.Score * Math.Exp(lambda * pair.Score));
        var step = Lattice(pairs.Select(pair => pair.Score));
        step = Math.Max(step, (pairs.Max(pair => pair.Score) - pairs.Min(pair => pair.Score)) / MaxSteps);
        var k = lambda * step * Math.Exp(-2 * Series(pairs, step, lambda)) / (entropy * (1 - Math.Exp(-lambda * step)));
        return new KarlinAltschul(lambda, k, entropy, lambda / entropy, 0);
    }

    public static double Lambda(SubstitutionMatrix matrix, Background background) =>
        Lambda(Distribution(matrix, background));

    /// <summary>The greatest common divisor of some scores, to six decimals.</summary>
    public static double Lattice(IEnumerable<double> scores) =>
        (double)scores.Select(score => new System.Numerics.BigInteger(Math.Round(score * 1e6)))
            .Aggregate(System.Numerics.BigInteger.GreatestCommonDivisor) / 1e6;

    private static List<(double Score, double Chance)> Distribution(SubstitutionMatrix matrix, Background background)
    {
        var chances = new SortedDictionary<double, double>();
        foreach (var (a, first) in background.Letters.Zip(background.Frequencies))
        {
            foreach (var (b, second) in background.Letters.Zip(background.Frequencies))
                chances[matrix[a, b]] = chances.GetValueOrDefault(matrix[a, b]) + (first * second);
        }

        var expected = chances.Sum(pair => pair.Key * pair.Value);
        return matrix.IsDistance || expected > -1e-9 || chances.Keys.Max() <= 0
            ? throw new ArgumentException(
                FormattableString.Invariant(
                    $"E-values need scores of which some are positive, with a negative mean; here the mean is {expected:0.###} and the best {chances.Keys.Max()}."))
            : [.. chances.Select(pair => (pair.Key, pair.Value))];
    }

    /// <summary>The positive root of Σ p · e^(λs) = 1. Dividing by λ removes the other root, at 0.</summary>
    private static double Lambda(List<(double Score, double Chance)> pairs)
    {
        double Excess(double lambda) => lambda == 0
            ? pairs.Sum(pair => pair.Chance * pair.Score)
            : (pairs.Sum(pair => pair.Chance * Math.Exp(lambda * pair.Score)) - 1) / lambda;

        // At this λ the best score's term alone is e.
        var tooHigh = (1 - Math.Log(pairs[^1].Chance)) / pairs[^1].Score;
        return tooHigh * Brent.FindRoot(share => Excess(share * tooHigh) * tooHigh, 0, 1, accuracy: 1e-12);
    }

    /// <summary>Σ over k of E[min(1, e^(λ S_k))] / k, where S_k is the score of k pairs.</summary>
    private static double Series(List<(double Score, double Chance)> pairs, double step, double lambda)
    {
        var lowest = (int)Math.Round(pairs[0].Score / step);
        var offsets = pairs.ConvertAll(pair => (int)Math.Round(pair.Score / step) - lowest);
        double[] sums = [1];
        var (total, term) = (0.0, 1.0);
        for (var k = 1; k <= MaxTerms && term > 1e-7; k++)
        {
            var next = new double[sums.Length + offsets[^1]];
            foreach (var (offset, (_, chance)) in offsets.Zip(pairs))
            {
                for (var index = 0; index < sums.Length; index++)
                    next[index + offset] += sums[index] * chance;
            }

            (sums, term) = (next, 0);
            for (var index = 0; index < sums.Length; index++)
                term += sums[index] * Math.Exp(Math.Min(0, lambda * step * (index + (k * lowest)))) / k;
            total += term;
        }

        return total;
    }
}
