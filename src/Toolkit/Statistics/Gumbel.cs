using MathNet.Numerics.RootFinding;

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
        double WeightedMean(double lambda) =>
            scores.Sum(score => (score - least) * Weight(lambda, score)) / scores.Sum(score => Weight(lambda, score));

        // The likelihood peaks where λ · (mean − weighted mean) = 1 (Lawless 1982). The root is sought in units of
        // 1 / spread.
        var spread = mean - least;
        var fitted = Brent.FindRoot(x => (x * (1 - (WeightedMean(x / spread) / spread))) - 1, 0, 1000) / spread;

        // A score on a lattice stands for the whole step above it.
        var halfStep = UngappedStatistics.Lattice(scores.Distinct()) / 2;
        var meanWeight = scores.Average(score => Weight(fitted, score));
        return new Gumbel(fitted, least + halfStep - (Math.Log(meanWeight) / fitted));
    }

    public double ChanceOf(double score) => KarlinAltschul.PValue(Math.Exp(-Lambda * (score - Mode)));
}
