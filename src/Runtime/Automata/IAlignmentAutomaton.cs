namespace BioGen;

/// <summary>
/// Any declared alignment automaton, for code that does not know which. The declared class has the same calls with a
/// parameter for each track. Instances are immutable, and safe to share between threads.
/// </summary>
public interface IAlignmentAutomaton
{
    /// <summary>The letters of the query.</summary>
    string QueryAlphabet { get; }

    /// <summary>The letters of the target.</summary>
    string TargetAlphabet { get; }

    /// <summary>In which cells a path may start and end.</summary>
    AlignmentMode Mode { get; }

    /// <summary>The flanks that are free, those of the mode included.</summary>
    FreeEnds FreeEnds { get; }

    /// <summary>The steps, as they stand in the source.</summary>
    IReadOnlyList<AutomatonStep> Steps { get; }

    /// <summary>The tracks that each call needs, in the order of first mention.</summary>
    IReadOnlyList<AutomatonTrack> Tracks { get; }

    /// <summary>
    /// The highest score of any path, or −∞ if there is none; a local score is at least 0. It takes time in proportion
    /// to the table's cells times the steps, and memory in proportion to the sequences.
    /// </summary>
    /// <param name="query">The query.</param>
    /// <param name="target">The target.</param>
    /// <param name="options">A band, a memory limit and cancellation.</param>
    /// <param name="tracks">A number for each letter, under the name of each of <see cref="Tracks"/>.</param>
    /// <exception cref="InvalidSymbolException">A letter is unknown.</exception>
    /// <exception cref="ArgumentException">A track is missing, has the wrong length, or holds NaN or +∞.</exception>
    double Score(
        ReadOnlySpan<char> query,
        ReadOnlySpan<char> target,
        AlignmentOptions options = default,
        IReadOnlyDictionary<string, double[]>? tracks = null);

    /// <summary>The path with the highest score. It is empty if there is no path.</summary>
    /// <inheritdoc cref="Score"/>
    AutomatonAlignment Align(
        ReadOnlySpan<char> query,
        ReadOnlySpan<char> target,
        AlignmentOptions options = default,
        IReadOnlyDictionary<string, double[]>? tracks = null);

    /// <summary>The natural logarithm of the sum of e^(λ·score) over all paths.</summary>
    /// <param name="query">The query.</param>
    /// <param name="target">The target.</param>
    /// <param name="lambda">λ, the nats in one point of score.</param>
    /// <param name="options">A band, a memory limit and cancellation.</param>
    /// <param name="tracks">A number for each letter, under the name of each of <see cref="Tracks"/>.</param>
    double LogSum(
        ReadOnlySpan<char> query,
        ReadOnlySpan<char> target,
        double lambda = 1,
        AlignmentOptions options = default,
        IReadOnlyDictionary<string, double[]>? tracks = null);

    /// <summary>The states and steps in Graphviz's DOT language.</summary>
    string ToDot();
}
