namespace BioGen;

/// <summary>
/// A motif of fixed width with a probability for each letter at each position. A word scores Σ log₂(p / background)
/// bits. An IUPAC code has the summed probabilities of its letters, so N scores 0.
/// </summary>
public interface IWeightMatrix
{
    /// <summary>The letters.</summary>
    string Alphabet { get; }

    /// <summary>The number of positions.</summary>
    int Width { get; }

    /// <summary>What the matrix was filled with, and its name.</summary>
    MotifCounts Counts { get; }

    /// <summary>The probabilities, with pseudocounts, at position · alphabet's length + letter.</summary>
    IReadOnlyList<double> Probabilities { get; }

    /// <summary>The probability of each letter outside sites.</summary>
    IReadOnlyList<double> Background { get; }

    /// <summary>The most probable letter at each position; among equals the first.</summary>
    string Consensus { get; }

    /// <summary>
    /// The consensus with IUPAC codes: a letter that has over half of a position's counts and over twice those of the
    /// next; else two that have over three quarters; else three, if the fourth is absent; else N, or X in proteins.
    /// </summary>
    string IupacConsensus { get; }

    /// <summary>The relative entropy Σ p · log₂(p / background) of each position, in bits.</summary>
    IReadOnlyList<double> PositionBits { get; }

    /// <summary>The information content: the sum of <see cref="PositionBits"/>.</summary>
    double InformationBits { get; }

    /// <summary>The score of the best word.</summary>
    double MaxBits { get; }

    /// <summary>The log-odds score of a word of <see cref="Width"/> letters; −∞ if it is impossible.</summary>
    double ScoreBits(ReadOnlySpan<char> sequence);

    /// <inheritdoc cref="ScoreBits(ReadOnlySpan{char})"/>
    double ScoreBits(ReadOnlySpan<byte> sequence);

    /// <summary>Scores every window of the given strand, without allocating.</summary>
    /// <param name="sequence">The letters.</param>
    /// <param name="scores">Gets, at index i, the score of the window that starts at i.</param>
    /// <returns>The number of windows: length − width + 1, or 0 for a shorter sequence.</returns>
    int WindowBits(ReadOnlySpan<char> sequence, Span<double> scores);

    /// <inheritdoc cref="WindowBits(ReadOnlySpan{char}, Span{double})"/>
    int WindowBits(ReadOnlySpan<byte> sequence, Span<double> scores);

    /// <summary>The natural logarithm of the probability that a site is this word.</summary>
    double LogProbability(ReadOnlySpan<char> sequence);

    /// <inheritdoc cref="LogProbability(ReadOnlySpan{char})"/>
    double LogProbability(ReadOnlySpan<byte> sequence);

    /// <summary>
    /// The windows that score at least <paramref name="minBits"/>, by position and then forward before reverse.
    /// Impossible windows and those with an IUPAC code are passed over. Time is linear in length · width.
    /// </summary>
    IReadOnlyList<MotifHit> Scan(ReadOnlySpan<char> sequence, double minBits, Strands strands = Strands.Both);

    /// <inheritdoc cref="Scan(ReadOnlySpan{char}, double, Strands)"/>
    IReadOnlyList<MotifHit> Scan(ReadOnlySpan<byte> sequence, double minBits, Strands strands = Strands.Both);

    /// <summary>The same scan without allocating: the first hits that fit go into <paramref name="hits"/>.</summary>
    /// <returns>The number of hits, also of those that did not fit.</returns>
    int Scan(ReadOnlySpan<char> sequence, double minBits, Span<MotifHit> hits, Strands strands = Strands.Both);

    /// <inheritdoc cref="Scan(ReadOnlySpan{char}, double, Span{MotifHit}, Strands)"/>
    int Scan(ReadOnlySpan<byte> sequence, double minBits, Span<MotifHit> hits, Strands strands = Strands.Both);

    /// <summary>
    /// The probability that one word drawn from the background scores at least <paramref name="bits"/>. It is exact up
    /// to 18 bases or 8 amino acids; in wider motifs, scores that nearly coincide are pooled.
    /// </summary>
    double PValue(double bits);

    /// <summary>
    /// The lowest score of any word whose p-value is at most this; +∞ if even the best is too common.
    /// </summary>
    double ThresholdBits(double pValue);

    /// <summary>The probability that a window with this score is a site, by Bayes' rule.</summary>
    /// <param name="bits">The window's score.</param>
    /// <param name="prior">The share of all windows that are sites.</param>
    double Posterior(double bits, double prior);
}
