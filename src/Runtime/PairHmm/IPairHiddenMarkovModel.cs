namespace BioGen;

/// <summary>
/// Any declared pair HMM. It aligns whole sequences, in time of their lengths' product times its transitions.
/// </summary>
public interface IPairHiddenMarkovModel : IMarkovModel
{
    /// <summary>The most probable alignment; among equals the lowest state wins, from the right.</summary>
    /// <returns>
    /// Its score is the natural logarithm of its probability. If there is none, it is empty and scores −∞.
    /// </returns>
    Alignment Viterbi(ReadOnlySpan<char> query, ReadOnlySpan<char> target);

    /// <inheritdoc cref="Viterbi(ReadOnlySpan{char}, ReadOnlySpan{char})"/>
    Alignment Viterbi(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target);

    /// <summary>The natural logarithm of the probability over all alignments, or −∞; in linear memory.</summary>
    double Forward(ReadOnlySpan<char> query, ReadOnlySpan<char> target);

    /// <inheritdoc cref="Forward(ReadOnlySpan{char}, ReadOnlySpan{char})"/>
    double Forward(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target);

    /// <summary>
    /// log₂ of that probability over the probability of two unrelated sequences of background letters.
    /// </summary>
    /// <param name="query">The query.</param>
    /// <param name="target">The target.</param>
    /// <param name="endProbability">
    /// How likely an unrelated sequence is to end at each point; 0 leaves lengths out of that model.
    /// </param>
    double LogOddsBits(ReadOnlySpan<char> query, ReadOnlySpan<char> target, double endProbability = 0);

    /// <inheritdoc cref="LogOddsBits(ReadOnlySpan{char}, ReadOnlySpan{char}, double)"/>
    double LogOddsBits(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, double endProbability = 0);

    /// <summary>The probability that each query letter is aligned with each target letter.</summary>
    /// <param name="query">The query.</param>
    /// <param name="target">The target.</param>
    /// <param name="posterior">Gets [query position · target length + target position].</param>
    /// <returns>The natural logarithm of the probability over all alignments.</returns>
    /// <exception cref="ImpossibleSequenceException">The pair has probability 0.</exception>
    double Posterior(ReadOnlySpan<char> query, ReadOnlySpan<char> target, Span<double> posterior);

    /// <inheritdoc cref="Posterior(ReadOnlySpan{char}, ReadOnlySpan{char}, Span{double})"/>
    double Posterior(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, Span<double> posterior);

    /// <summary>The alignment whose pairs have the highest sum of posteriors, which is its score.</summary>
    /// <exception cref="ImpossibleSequenceException">The pair has probability 0.</exception>
    Alignment MaximumExpectedAccuracy(ReadOnlySpan<char> query, ReadOnlySpan<char> target);

    /// <inheritdoc cref="MaximumExpectedAccuracy(ReadOnlySpan{char}, ReadOnlySpan{char})"/>
    Alignment MaximumExpectedAccuracy(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target);
}
