using System.ComponentModel;
using BioGen.Pairwise;

namespace BioGen.Kernels;

/// <summary>What declared local aligners share.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class LocalAlignerBase(ColumnKernel kernel, AlignerShape shape, SubstitutionMatrix matrix, GapModel gap)
    : AlignerBase(kernel, shape, matrix, gap), ILocalAligner
{
    /// <inheritdoc/>
    public IEnumerable<Alignment> AlignSuboptimal(
        ReadOnlySpan<char> query, ReadOnlySpan<char> target, double minScore = 0, AlignmentOptions options = default) =>
        SuboptimalSearch.Run(PairCalls<char>.Own(Model, query, target, options), isSelfComparison: false, minScore);

    /// <inheritdoc/>
    public IEnumerable<Alignment> AlignSuboptimal(
        ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, double minScore = 0, AlignmentOptions options = default) =>
        SuboptimalSearch.Run(PairCalls<byte>.Own(Model, query, target, options), isSelfComparison: false, minScore);

    /// <inheritdoc/>
    public IEnumerable<Alignment> FindRepeats(
        ReadOnlySpan<char> sequence, double minScore = 0, AlignmentOptions options = default) =>
        SuboptimalSearch.Run(PairCalls<char>.Own(Model, sequence, sequence, options), isSelfComparison: true, minScore);

    /// <inheritdoc/>
    public IEnumerable<Alignment> FindRepeats(
        ReadOnlySpan<byte> sequence, double minScore = 0, AlignmentOptions options = default) =>
        SuboptimalSearch.Run(PairCalls<byte>.Own(Model, sequence, sequence, options), isSelfComparison: true, minScore);

    /// <inheritdoc/>
    public void Screen(
        ReadOnlySpan<char> query,
        TargetSet targets,
        double minScore,
        Span<double> scores,
        AlignmentOptions options = default) => PairCalls<char>.Score(Model, query, targets, scores, options, minScore);

    /// <inheritdoc/>
    public void Screen(
        ReadOnlySpan<byte> query,
        TargetSet targets,
        double minScore,
        Span<double> scores,
        AlignmentOptions options = default) => PairCalls<byte>.Score(Model, query, targets, scores, options, minScore);
}
