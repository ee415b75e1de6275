using System.ComponentModel;
using System.Numerics;
using BioGen.Pairwise;
using BioGen.Pairwise.Batches;
using BioGen.Pairwise.Columns;
using BioGen.Simd;

namespace BioGen.Kernels;

/// <summary>
/// What declared aligners share: it checks the letters, chooses the lanes, runs their kernels and traces back.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class AlignerBase : IAligner
{
    /// <summary>Checks that the numbers suit the kernels.</summary>
    protected AlignerBase(ColumnKernel kernel, AlignerShape shape, SubstitutionMatrix matrix, GapModel gap) =>
        Model = new AlignerModel(OptimisedKernels.Of(kernel), shape, matrix, gap);

    /// <inheritdoc/>
    public SubstitutionMatrix Matrix => Model.Matrix;

    /// <inheritdoc/>
    public GapModel Gap => Model.Gap;

    /// <inheritdoc/>
    public AlignmentMode Mode => Model.Shape.Mode;

    /// <inheritdoc/>
    public FreeEnds FreeEnds => Model.Shape.FreeEnds;

    private protected AlignerModel Model { get; }

    /// <inheritdoc/>
    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Naming", "CA1716", Justification = "The generator writes C# only.")]
    public abstract IAligner With(SubstitutionMatrix matrix, GapModel gap);

    /// <inheritdoc/>
    [System.Runtime.CompilerServices.OverloadResolutionPriority(2)]
    public TargetSet Prepare(IEnumerable<string> targets) => TargetBlock.Prepare<char>(
        Model.Codes,
        [.. TargetSet.WithoutNulls(targets).Select(target => target.AsMemory())]);

    /// <inheritdoc/>
    public TargetSet Prepare(IEnumerable<ReadOnlyMemory<byte>> targets) =>
        TargetBlock.Prepare<byte>(Model.Codes, [.. targets]);

    /// <inheritdoc cref="Prepare(IEnumerable{string})"/>
    [System.Runtime.CompilerServices.OverloadResolutionPriority(1)]
    public TargetSet Prepare(IEnumerable<byte[]> targets) =>
        Prepare(TargetSet.WithoutNulls(targets).Select(target => (ReadOnlyMemory<byte>)target));

    /// <inheritdoc/>
    public double Score(ReadOnlySpan<char> query, ReadOnlySpan<char> target, AlignmentOptions options = default) =>
        PairCalls<char>.Score(Model, query, target, options);

    /// <inheritdoc/>
    public double Score(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, AlignmentOptions options = default) =>
        PairCalls<byte>.Score(Model, query, target, options);

    /// <inheritdoc/>
    public Alignment Align(ReadOnlySpan<char> query, ReadOnlySpan<char> target, AlignmentOptions options = default) =>
        PairCalls<char>.Align(Model, query, target, options);

    /// <inheritdoc/>
    public Alignment Align(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, AlignmentOptions options = default) =>
        PairCalls<byte>.Align(Model, query, target, options);

    /// <inheritdoc/>
    public bool TryAlign(
        ReadOnlySpan<char> query,
        ReadOnlySpan<char> target,
        Span<CigarElement> cigar,
        out int cigarLength,
        out AlignmentSummary summary,
        AlignmentOptions options = default) =>
        (cigarLength = PairCalls<char>.Align(Model, query, target, cigar, out summary, options)) <= cigar.Length;

    /// <inheritdoc/>
    public bool TryAlign(
        ReadOnlySpan<byte> query,
        ReadOnlySpan<byte> target,
        Span<CigarElement> cigar,
        out int cigarLength,
        out AlignmentSummary summary,
        AlignmentOptions options = default) =>
        (cigarLength = PairCalls<byte>.Align(Model, query, target, cigar, out summary, options)) <= cigar.Length;

    /// <inheritdoc/>
    public void Score(
        ReadOnlySpan<char> query, TargetSet targets, Span<double> scores, AlignmentOptions options = default) =>
        PairCalls<char>.Score(Model, query, targets, scores, options);

    /// <inheritdoc/>
    public void Score(
        ReadOnlySpan<byte> query, TargetSet targets, Span<double> scores, AlignmentOptions options = default) =>
        PairCalls<byte>.Score(Model, query, targets, scores, options);

    /// <inheritdoc/>
    [System.Runtime.CompilerServices.OverloadResolutionPriority(1)]
    public void ScorePairs(
        IReadOnlyList<string> queries,
        IReadOnlyList<string> targets,
        Span<double> scores,
        AlignmentOptions options = default) => PairList<string, char>.Score(Model, queries, targets, scores, options);

    /// <inheritdoc/>
    public void ScorePairs(
        IReadOnlyList<ReadOnlyMemory<byte>> queries,
        IReadOnlyList<ReadOnlyMemory<byte>> targets,
        Span<double> scores,
        AlignmentOptions options = default) =>
        PairList<ReadOnlyMemory<byte>, byte>.Score(Model, queries, targets, scores, options);

    /// <inheritdoc/>
    [System.Runtime.CompilerServices.OverloadResolutionPriority(1)]
    public IReadOnlyList<Alignment> AlignPairs(
        IReadOnlyList<string> queries, IReadOnlyList<string> targets, AlignmentOptions options = default) =>
        PairList<string, char>.Align(Model, queries, targets, options);

    /// <inheritdoc/>
    public IReadOnlyList<Alignment> AlignPairs(
        IReadOnlyList<ReadOnlyMemory<byte>> queries,
        IReadOnlyList<ReadOnlyMemory<byte>> targets,
        AlignmentOptions options = default) =>
        PairList<ReadOnlyMemory<byte>, byte>.Align(Model, queries, targets, options);

    /// <inheritdoc/>
    public BigInteger CountOptimal(
        ReadOnlySpan<char> query, ReadOnlySpan<char> target, AlignmentOptions options = default) =>
        OptimalPaths.Count(PairCalls<char>.Own(Model, query, target, options));

    /// <inheritdoc/>
    public BigInteger CountOptimal(
        ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, AlignmentOptions options = default) =>
        OptimalPaths.Count(PairCalls<byte>.Own(Model, query, target, options));

    /// <inheritdoc/>
    public IEnumerable<Alignment> AlignAllOptimal(
        ReadOnlySpan<char> query, ReadOnlySpan<char> target, AlignmentOptions options = default) =>
        OptimalPaths.Enumerate(PairCalls<char>.Own(Model, query, target, options));

    /// <inheritdoc/>
    public IEnumerable<Alignment> AlignAllOptimal(
        ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, AlignmentOptions options = default) =>
        OptimalPaths.Enumerate(PairCalls<byte>.Own(Model, query, target, options));

    /// <inheritdoc/>
    public Alignment Extend(
        ReadOnlySpan<char> query,
        ReadOnlySpan<char> target,
        Seed seed,
        double xDrop,
        AlignmentOptions options = default) =>
        GappedExtension.Run(Model, query, target, seed, xDrop, options);

    /// <inheritdoc/>
    public Alignment Extend(
        ReadOnlySpan<byte> query,
        ReadOnlySpan<byte> target,
        Seed seed,
        double xDrop,
        AlignmentOptions options = default) =>
        GappedExtension.Run(Model, query, target, seed, xDrop, options);

    /// <inheritdoc/>
    public AlignmentSummary ExtendUngapped(
        ReadOnlySpan<char> query, ReadOnlySpan<char> target, Seed seed, double xDrop) =>
        UngappedExtension.Run(Model, query, target, seed, xDrop);

    /// <inheritdoc/>
    public AlignmentSummary ExtendUngapped(
        ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, Seed seed, double xDrop) =>
        UngappedExtension.Run(Model, query, target, seed, xDrop);

    /// <inheritdoc/>
    public double ScoreAligned(ReadOnlySpan<char> alignedQuery, ReadOnlySpan<char> alignedTarget) =>
        Rescoring.Score(Model, Letters.ToText(alignedQuery), Letters.ToText(alignedTarget));

    /// <inheritdoc/>
    public double ScoreAligned(ReadOnlySpan<byte> alignedQuery, ReadOnlySpan<byte> alignedTarget) =>
        Rescoring.Score(Model, Letters.ToText(alignedQuery), Letters.ToText(alignedTarget));

    /// <inheritdoc/>
    public double[,] FillTable(
        ReadOnlySpan<char> query, ReadOnlySpan<char> target, AlignmentOptions options = default) =>
        PairCalls<char>.FillTable(Model, query, target, options);

    /// <inheritdoc/>
    public double[,] FillTable(
        ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, AlignmentOptions options = default) =>
        PairCalls<byte>.FillTable(Model, query, target, options);
}
