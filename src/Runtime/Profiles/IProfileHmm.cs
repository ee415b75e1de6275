namespace BioGen;

/// <summary>
/// A family as a row of nodes with match, insert and delete states. Scores are log-odds in bits against background
/// letters, with flanks whose expected length fits the sequence, as in HMMER3. Time is length · nodes throughout.
/// </summary>
public interface IProfileHmm
{
    /// <summary>The letters.</summary>
    string Alphabet { get; }

    /// <summary>The number of nodes.</summary>
    int Length { get; }

    /// <summary>How much of the profile a domain covers.</summary>
    ProfileMode Mode { get; }

    /// <summary>The probabilities, and the name.</summary>
    ProfileParameters Parameters { get; }

    /// <summary>The calibration: that of the parameters, or else one simulated from a fixed seed.</summary>
    ProfileStatistics Statistics { get; }

    /// <summary>The score of the best path; −∞ if there is none, as for an empty sequence. Allocates nothing.</summary>
    double ViterbiBits(ReadOnlySpan<char> sequence);

    /// <inheritdoc cref="ViterbiBits(ReadOnlySpan{char})"/>
    double ViterbiBits(ReadOnlySpan<byte> sequence);

    /// <summary>The score of all paths together; −∞ if there is none. Allocates nothing.</summary>
    double ForwardBits(ReadOnlySpan<char> sequence);

    /// <inheritdoc cref="ForwardBits(ReadOnlySpan{char})"/>
    double ForwardBits(ReadOnlySpan<byte> sequence);

    /// <summary>
    /// The domains of the best path through at most 1,000,000 letters, from left to right. In each the query is the
    /// consensus, so its positions are nodes, and the score is in bits, from entering the profile to leaving it.
    /// </summary>
    IReadOnlyList<Alignment> Align(ReadOnlySpan<char> sequence);

    /// <inheritdoc cref="Align(ReadOnlySpan{char})"/>
    IReadOnlyList<Alignment> Align(ReadOnlySpan<byte> sequence);

    /// <summary>
    /// Tests one sequence, and finds its domains if it is significant; otherwise gives null. In both modes significance
    /// comes from local scores, whose distribution is known.
    /// </summary>
    /// <param name="sequence">At most 1,000,000 letters.</param>
    /// <param name="maxPValue">The highest p-value of interest.</param>
    /// <param name="filter">Whether to pass over sequences without a fair ungapped match, which is far faster.</param>
    ProfileMatch? Match(ReadOnlySpan<char> sequence, double maxPValue = 1, bool filter = true);

    /// <inheritdoc cref="Match(ReadOnlySpan{char}, double, bool)"/>
    ProfileMatch? Match(ReadOnlySpan<byte> sequence, double maxPValue = 1, bool filter = true);

    /// <summary>The calibrated profile as HMMER3 text.</summary>
    /// <exception cref="InvalidOperationException">The alphabet is not protein, DNA or RNA.</exception>
    string ToHmmer();
}
