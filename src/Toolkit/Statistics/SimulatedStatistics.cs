namespace BioGen.Toolkit.Statistics;

/// <summary>
/// Fits the scores of random pairs, and corrects the fit for their finite length (Altschul and others 2001).
/// </summary>
internal static class SimulatedStatistics
{
    private const int Targets = 64;

    public static KarlinAltschul Run(ILocalAligner aligner, Background background, int seed)
    {
        // This also refuses a matrix that could have no statistics under any gap.
        var ungapped = UngappedStatistics.Lambda(aligner.Matrix, background);

        // Slower kernels get fewer and shorter pairs.
        var (length, queries) = aligner.Gap.Kind switch
        {
            GapKind.General => (150, 16),
            GapKind.Concave => (300, 16),
            _ => (1000, 128),
        };
        var random = new SeededRandom(seed);
        byte[] Draw() => background.Draw(length, random);

        var alignments = Enumerable.Range(0, 3 * queries).Select(_ => aligner.Align(Draw(), Draw())).ToList();
        var (meanScore, meanLength) = (alignments.Average(one => one.Score), alignments.Average(one => one.Length));
        if (meanLength > length / 2.0)
            throw new ArgumentException(
                "With these gap costs, alignments of random sequences run from end to end, so there are no E-values; make gaps dearer.");

        var slope = alignments.Sum(one => (one.Score - meanScore) * (one.Length - meanLength)) / alignments.Sum(one =>
            Math.Pow(one.Score - meanScore, 2));
        var alpha = double.MaxNumber(slope, meanLength / meanScore);

        var scores = new double[queries * Targets];
        for (var query = 0; query < queries; query++)
            aligner.Score(
                Draw(),
                aligner.Prepare(Enumerable.Range(0, Targets).Select(_ => (ReadOnlyMemory<byte>)Draw())),
                scores.AsSpan(query * Targets));
        var fit = Gumbel.Fit(scores) ?? throw new ArgumentException(
            "All random sequences score the same under this model, so there are no E-values.");

        var usable = length - meanLength;
        var lambda = Math.Clamp(fit.Lambda - (2 * alpha / usable), fit.Lambda / 2, ungapped);
        return new KarlinAltschul(
            lambda,
            Math.Exp(lambda * fit.Mode) / (usable * usable),
            lambda / alpha,
            alpha,
            meanLength - (alpha * meanScore));
    }
}
