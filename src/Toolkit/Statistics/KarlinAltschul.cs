namespace BioGen.Toolkit.Statistics;

/// <summary>
/// How local scores of unrelated sequences are distributed: about K · m · n · e^(−λS) alignments reach a score S
/// (Karlin and Altschul 1990).
/// </summary>
/// <param name="Lambda">λ, in nats for each unit of score.</param>
/// <param name="K">K.</param>
/// <param name="H">The relative entropy of an aligned pair, in nats.</param>
/// <param name="Alpha">A chance alignment of score S has about Alpha · S + Beta columns.</param>
/// <param name="Beta">See <paramref name="Alpha"/>.</param>
public sealed record KarlinAltschul(double Lambda, double K, double H, double Alpha, double Beta)
{
    /// <summary>
    /// Some published values hold for even scores only, so an odd one has the E-value of the one below.
    /// </summary>
    internal bool RoundsToEven { get; init; }

    /// <summary>The exact parameters without gaps.</summary>
    /// <param name="matrix">The scores.</param>
    /// <param name="background">
    /// The frequency of each letter of its alphabet. By default Robinson and Robinson's for proteins, else uniform.
    /// </param>
    /// <exception cref="ArgumentException">The expected score is not negative, or no score is positive.</exception>
    public static KarlinAltschul Ungapped(SubstitutionMatrix matrix, IReadOnlyList<double>? background = null) =>
        UngappedStatistics.Compute(matrix, Background.For(matrix, background));

    /// <summary>
    /// The published parameters for an aligner's matrix and gap, or else those of a simulation with a fixed seed.
    /// </summary>
    public static KarlinAltschul Of(ILocalAligner aligner) => PublishedStatistics.Find(aligner) ?? Simulate(aligner);

    /// <summary>
    /// Estimates the parameters by aligning random sequences. It takes a second or two; λ is good to a few percent.
    /// </summary>
    /// <param name="aligner">The model.</param>
    /// <param name="seed">Settles the random sequences.</param>
    /// <param name="background">As for <see cref="Ungapped"/>.</param>
    /// <exception cref="ArgumentException">
    /// Chance alignments run from end to end, so scores have no such distribution.
    /// </exception>
    public static KarlinAltschul Simulate(ILocalAligner aligner, int seed = 1, IReadOnlyList<double>? background = null)
    {
        ArgumentNullException.ThrowIfNull(aligner);
        return SimulatedStatistics.Run(aligner, Background.For(aligner.Matrix, background), seed);
    }

    /// <summary>The chance of at least one alignment, where that many are expected.</summary>
    public static double PValue(double eValue) => eValue < 1e-5 ? eValue * (1 - (eValue / 2)) : 1 - Math.Exp(-eValue);

    /// <summary>The score in bits: (λS − ln K) / ln 2.</summary>
    public double BitScore(double score) => ((Lambda * score) - Math.Log(K)) / Math.Log(2);

    /// <summary>
    /// How many chance alignments reach the score, in a search of some sequences with that many letters in all.
    /// </summary>
    public double EValue(double score, int queryLength, long databaseLength, long sequences = 1) =>
        EValue(score, SearchSpace(queryLength, databaseLength, sequences));

    /// <summary>
    /// The product of the lengths, each less that of a chance alignment, which cannot start near an end.
    /// </summary>
    public double SearchSpace(int queryLength, long databaseLength, long sequences = 1)
    {
        double Space(double edge) => (queryLength - edge) * (databaseLength - (sequences * edge));

        var (edge, tooLong) = (0L, Math.Min(queryLength, databaseLength / Math.Max(sequences, 1)));
        while (tooLong - edge > 1)
        {
            var middle = (edge + tooLong) / 2;
            var fits = K * Space(middle) > Math.Max(queryLength, databaseLength)
                && middle <= (Alpha / Lambda * Math.Log(K * Space(middle))) + Beta;
            (edge, tooLong) = fits ? (middle, tooLong) : (edge, middle);
        }

        return Space(edge);
    }

    internal double EValue(double score, double space) => Math.Exp(Math.Log(K * space) - (Lambda * Counted(score)));

    /// <summary>No lower score has so small an E-value.</summary>
    internal double LeastScore(double eValue, double space)
    {
        var score = Math.Log(K * space / eValue) / Lambda;
        return RoundsToEven ? 2 * Math.Ceiling(score / 2) : score;
    }

    private double Counted(double score) => RoundsToEven ? 2 * Math.Floor(score / 2) : score;
}
