namespace BioGen;

/// <summary>An aligner in <see cref="AlignmentMode.Local"/> mode.</summary>
public interface ILocalAligner : IAligner
{
    /// <summary>
    /// Local alignments that score at least <paramref name="minScore"/>, and more than 0: lazily, best first, with no
    /// aligned pair used twice (Waterman–Eggert). Each step fills again only what the last alignment influenced.
    /// </summary>
    IEnumerable<Alignment> AlignSuboptimal(
        ReadOnlySpan<char> query, ReadOnlySpan<char> target, double minScore = 0, AlignmentOptions options = default);

    /// <inheritdoc cref="AlignSuboptimal(ReadOnlySpan{char}, ReadOnlySpan{char}, double, AlignmentOptions)"/>
    IEnumerable<Alignment> AlignSuboptimal(
        ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, double minScore = 0, AlignmentOptions options = default);

    /// <summary>
    /// The suboptimal alignments of a sequence with itself, each once: the earlier copy is the query.
    /// </summary>
    IEnumerable<Alignment> FindRepeats(
        ReadOnlySpan<char> sequence, double minScore = 0, AlignmentOptions options = default);

    /// <inheritdoc cref="FindRepeats(ReadOnlySpan{char}, double, AlignmentOptions)"/>
    IEnumerable<Alignment> FindRepeats(
        ReadOnlySpan<byte> sequence, double minScore = 0, AlignmentOptions options = default);

    /// <summary>
    /// The exact score of each target that reaches <paramref name="minScore"/>, and −∞ for the others. Where few do, it
    /// is faster than scoring all: under one affine gap cost, a cheaper upper bound rules out most.
    /// </summary>
    void Screen(
        ReadOnlySpan<char> query,
        TargetSet targets,
        double minScore,
        Span<double> scores,
        AlignmentOptions options = default);

    /// <inheritdoc cref="Screen(ReadOnlySpan{char}, TargetSet, double, Span{double}, AlignmentOptions)"/>
    void Screen(
        ReadOnlySpan<byte> query,
        TargetSet targets,
        double minScore,
        Span<double> scores,
        AlignmentOptions options = default);
}
