using BioGen.Checks;

namespace BioGen.Markov;

/// <summary>Draws numbers from a state's distributions.</summary>
internal static class ValueSampler
{
    /// <summary>Past this mean, Poisson counts are drawn as rounded normal values.</summary>
    private const double MaxExactMean = 1e8;

    /// <summary>A column that the state gives no distribution, or only a log-likelihood, is missing.</summary>
    public static void Draw(Distribution[] parts, double[] numbers, SeededRandom random, Span<double> row)
    {
        row.Fill(double.NaN);
        for (int first = 0, end = 0; first < parts.Length; first = end)
        {
            while (end < parts.Length && parts[end].Column == parts[first].Column)
                end++;
            var part = end == first + 1
                ? parts[first]
                : parts[first + Sampler.Pick(numbers.AsSpan(parts[first].WeightOffset, end - first), random)];
            var p = numbers.AsSpan(part.Offset, part.Size);
            row[part.Column] = part.Family switch
            {
                Family.Normal => p[0] + (p[1] * Normal(random)),
                Family.Poisson => Poisson(p[0], random),
                Family.NegativeBinomial => Poisson(Gamma(p[1], random) * p[0] / p[1], random),
                Family.Bernoulli => random.NextDouble() < p[0] ? 1 : 0,
                Family.Category => Sampler.Pick(p, random),
                _ => double.NaN,
            };
        }
    }

    /// <summary>By Box and Muller's transform.</summary>
    public static double Normal(SeededRandom random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    /// <summary>By inversion, outward from the mode.</summary>
    private static double Poisson(double mean, SeededRandom random)
    {
        if (mean > MaxExactMean)
            return Math.Round(mean + (Math.Sqrt(mean) * Normal(random)));

        var mode = Math.Floor(mean);
        var atMode = Math.Exp(mode == 0 ? -mean : (mode * Math.Log(mean)) - mean - VectorMath.LogGamma(mode + 1));
        var left = random.NextDouble() - atMode;
        for (double step = 1, above = atMode, below = atMode; left >= 0 && above > 1e-30; step++)
        {
            if ((left -= above *= mean / (mode + step)) < 0)
                return mode + step;
            if (step <= mode && (left -= below *= (mode - step + 1) / mean) < 0)
                return mode - step;
        }

        return mode;
    }

    /// <summary>With scale 1, by Marsaglia and Tsang (2000).</summary>
    private static double Gamma(double shape, SeededRandom random)
    {
        if (shape < 1)
            return Gamma(shape + 1, random) * Math.Pow(1 - random.NextDouble(), 1 / shape);

        var d = shape - (1.0 / 3);
        while (true)
        {
            var x = Normal(random);
            var v = Math.Pow(1 + (x / Math.Sqrt(9 * d)), 3);
            if (v > 0 && Math.Log(1 - random.NextDouble()) < (x * x / 2) + (d * (1 - v + Math.Log(v))))
                return d * v;
        }
    }
}
