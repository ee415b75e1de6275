namespace BioGen.Toolkit.Statistics;

/// <summary>The distribution of a best score: P(S ≥ x) = 1 − exp(−e^(−λ(x − mode))).</summary>
internal readonly record struct Gumbel(double Lambda, double Mode)
{
    /// <summary>The fit of greatest likelihood; null if all scores are equal.</summary>
    public static Gumbel? Fit(IReadOnlyList<double> scores)
    {
        var (least, mean) = (scores.Min(), scores.Average());
        if (scores.Max() == least)
            return null;

        double Weight(double lambda, double score) => Math.Exp(-lambda * (score - least));
        var (low, high) = (0.0, 1000 / (mean - least));
        for (var round = 0; round < 40; round++)
        {
            var middle = (low + high) / 2;
            var weightedMean =
                scores.Sum(score => score * Weight(middle, score)) / scores.Sum(score => Weight(middle, score));
            (low, high) = 1 / middle > mean - weightedMean ? (middle, high) : (low, middle);
        }

        // A score on a lattice stands for the whole step above it.
        var halfStep = UngappedStatistics.Lattice(scores.Distinct()) / 2;
        return new Gumbel(high, least + halfStep - (Math.Log(scores.Average(score => Weight(high, score))) / high));
    }

    public double ChanceOf(double score) => KarlinAltschul.PValue(Math.Exp(-Lambda * (score - Mode)));
}
