namespace BioGen;

/// <summary>
/// Any Markov chain. One of order k emits uniformly until k unambiguous letters precede the position.
/// </summary>
public interface IMarkovChain : IMarkovModel
{
    /// <summary>How many letters before a position its probabilities depend on.</summary>
    int Order { get; }

    /// <summary>The natural logarithm of the probability, or −∞; 0 for an empty sequence.</summary>
    double LogProbability(ReadOnlySpan<char> sequence);

    /// <inheritdoc cref="LogProbability(ReadOnlySpan{char})"/>
    double LogProbability(ReadOnlySpan<byte> sequence);

    /// <summary>Writes each letter's term of <see cref="LogProbability(ReadOnlySpan{char})"/>.</summary>
    void LogProbabilities(ReadOnlySpan<char> sequence, Span<double> terms);

    /// <inheritdoc cref="LogProbabilities(ReadOnlySpan{char}, Span{double})"/>
    void LogProbabilities(ReadOnlySpan<byte> sequence, Span<double> terms);

    /// <summary>log₂ of the probability under this chain over that under another; −∞ if this one gives 0.</summary>
    double LogOddsBits(ReadOnlySpan<char> sequence, IMarkovChain background);

    /// <inheritdoc cref="LogOddsBits(ReadOnlySpan{char}, IMarkovChain)"/>
    double LogOddsBits(ReadOnlySpan<byte> sequence, IMarkovChain background);

    /// <summary>The log-odds of every window as if it stood alone, in constant time for each.</summary>
    /// <param name="sequence">The letters.</param>
    /// <param name="background">The chain to compare with, of any order.</param>
    /// <param name="window">The letters in a window.</param>
    /// <param name="scores">Gets the bits of the window that starts at each position.</param>
    /// <returns>The number of windows: length − window + 1, or 0 for a shorter sequence.</returns>
    int WindowLogOddsBits(ReadOnlySpan<char> sequence, IMarkovChain background, int window, Span<double> scores);

    /// <inheritdoc cref="WindowLogOddsBits(ReadOnlySpan{char}, IMarkovChain, int, Span{double})"/>
    int WindowLogOddsBits(ReadOnlySpan<byte> sequence, IMarkovChain background, int window, Span<double> scores);

    /// <summary>Draws a sequence: the same for the same seed.</summary>
    string Sample(int length, int seed);

    /// <summary>The long-run share of each context, in the order of the rows; for order 0, of each letter.</summary>
    /// <remarks>Where it depends on the start, the start is uniform.</remarks>
    double[] StationaryDistribution();

    internal Markov.ChainTables Tables { get; }
}
