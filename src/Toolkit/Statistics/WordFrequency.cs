using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace BioGen.Toolkit.Statistics;

/// <summary>
/// A word's count beside what chance gives. Each tail is the probability of a count at least as far out, on the side
/// where the count lies. All three take positions as independent, which overstates words that overlap themselves.
/// </summary>
/// <param name="Word">The word.</param>
/// <param name="Count">How often it occurs.</param>
/// <param name="Positions">At how many positions it could.</param>
/// <param name="Probability">Its chance at each.</param>
public readonly record struct WordFrequency(string Word, long Count, long Positions, double Probability)
{
    /// <summary>The mean count by chance.</summary>
    public double Expected => Positions * Probability;

    /// <summary>The count's distance from <see cref="Expected"/>, in binomial standard deviations.</summary>
    public double ZScore => Count == Expected ? 0 : (Count - Expected) / Math.Sqrt(Expected * (1 - Probability));

    /// <summary>The tail of the binomial distribution.</summary>
    public double BinomialTail => Count == 0 ? Math.Pow(1 - Probability, Positions)
        : Count >= Expected ? SpecialFunctions.BetaRegularized(Count, Positions - Count + 1, Probability)
        : SpecialFunctions.BetaRegularized(Positions - Count, Count + 1, 1 - Probability);

    /// <summary>The tail of the Poisson distribution.</summary>
    public double PoissonTail => Count == 0 ? Math.Exp(-Expected)
        : Count >= Expected ? SpecialFunctions.GammaLowerRegularized(Count, Expected)
        : SpecialFunctions.GammaUpperRegularized(Count + 1, Expected);

    /// <summary>The tail of the normal distribution beyond <see cref="ZScore"/>.</summary>
    public double NormalTail => Normal.CDF(0, 1, -Math.Abs(ZScore));

    /// <summary>The positions for each occurrence; infinite if there is none.</summary>
    public double MeanSpacing => Count == 0 ? double.PositiveInfinity : (double)Positions / Count;

    /// <summary>The mean spacing by chance.</summary>
    public double ExpectedSpacing => 1 / Probability;
}
