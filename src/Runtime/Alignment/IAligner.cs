using System.Numerics;
using BioGen.Pairwise.Batches;

namespace BioGen;

/// <summary>
/// Aligns sequences under one matrix, gap and mode. It is immutable and thread-safe; sequences are chars or ASCII
/// bytes.
/// </summary>
/// <example>
/// <code>
/// IAligner aligner = ProteinSearch.Default;
/// Alignment best = aligner.Align("HEAGAWGHEE", "PAWHEAE");
/// Console.WriteLine($"{best.Score} {best.Cigar}");
///
/// TargetSet targets = aligner.Prepare(["PAWHEAE", "HEAGAW"]);
/// var scores = new double[targets.Count];
/// aligner.Score("HEAGAWGHEE", targets, scores);
/// </code>
/// </example>
public interface IAligner
{
    /// <summary>The scores of pairs. Its rows are the query's letters.</summary>
    SubstitutionMatrix Matrix { get; }

    /// <summary>The cost of gaps.</summary>
    GapModel Gap { get; }

    /// <summary>The declared mode.</summary>
    AlignmentMode Mode { get; }

    /// <summary>The free flanks, be they declared or implied by the mode; none for a local aligner.</summary>
    FreeEnds FreeEnds { get; }

    /// <summary>The same kernels on other numbers.</summary>
    /// <exception cref="ArgumentException">
    /// The gap is of a more general kind, or the kernels take only a match and a mismatch score.
    /// </exception>
    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Naming", "CA1716", Justification = "The generator writes C# only.")]
    IAligner With(SubstitutionMatrix matrix, GapModel gap);

    /// <summary>Encodes targets and lays them out, once, for scoring many queries against them.</summary>
    /// <exception cref="InvalidSymbolException">
    /// A letter is unknown; the first such target is named by its index.
    /// </exception>
    [System.Runtime.CompilerServices.OverloadResolutionPriority(1)]
    TargetSet Prepare(IEnumerable<string> targets);

    /// <inheritdoc cref="Prepare(IEnumerable{string})"/>
    TargetSet Prepare(IEnumerable<ReadOnlyMemory<byte>> targets);

    /// <summary>
    /// The best score, or the least distance. With affine pieces it keeps one column, and takes O(nm) time at most:
    /// far less for sequences that are alike.
    /// </summary>
    /// <exception cref="InvalidSymbolException">A letter is unknown.</exception>
    double Score(ReadOnlySpan<char> query, ReadOnlySpan<char> target, AlignmentOptions options = default);

    /// <inheritdoc cref="Score(ReadOnlySpan{char}, ReadOnlySpan{char}, AlignmentOptions)"/>
    double Score(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, AlignmentOptions options = default);

    /// <summary>The best alignment. With affine pieces, a large one is traced in linear space.</summary>
    /// <remarks>
    /// Among equals it ends earliest in the target, then in the query. Walking back from there, a pair goes before an
    /// insertion, that before a deletion, and a short gap before a long one, so gaps stand leftmost.
    /// </remarks>
    /// <exception cref="InvalidSymbolException">A letter is unknown.</exception>
    /// <exception cref="MemoryLimitException">It needs more memory than the options allow.</exception>
    Alignment Align(ReadOnlySpan<char> query, ReadOnlySpan<char> target, AlignmentOptions options = default);

    /// <inheritdoc cref="Align(ReadOnlySpan{char}, ReadOnlySpan{char}, AlignmentOptions)"/>
    Alignment Align(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, AlignmentOptions options = default);

    /// <summary>The best alignment, without allocating.</summary>
    /// <param name="query">The query.</param>
    /// <param name="target">The target.</param>
    /// <param name="cigar">
    /// Receives the runs. Room for as many as the two sequences have letters is always enough.
    /// </param>
    /// <param name="cigarLength">The number of runs, whether or not they fit.</param>
    /// <param name="summary">The score and the place.</param>
    /// <param name="options">A band, a memory limit and cancellation.</param>
    /// <returns>False if <paramref name="cigar"/> is too short.</returns>
    bool TryAlign(
        ReadOnlySpan<char> query,
        ReadOnlySpan<char> target,
        Span<CigarElement> cigar,
        out int cigarLength,
        out AlignmentSummary summary,
        AlignmentOptions options = default);

    /// <inheritdoc cref="TryAlign(ReadOnlySpan{char}, ReadOnlySpan{char}, Span{CigarElement}, out int, out AlignmentSummary, AlignmentOptions)"/>
    bool TryAlign(
        ReadOnlySpan<byte> query,
        ReadOnlySpan<byte> target,
        Span<CigarElement> cigar,
        out int cigarLength,
        out AlignmentSummary summary,
        AlignmentOptions options = default);

    /// <summary>
    /// Scores one query against many targets, a target to a lane, and writes the scores in the order of the targets.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// <paramref name="scores"/> is too short, or the targets have another alphabet.
    /// </exception>
    void Score(ReadOnlySpan<char> query, TargetSet targets, Span<double> scores, AlignmentOptions options = default);

    /// <inheritdoc cref="Score(ReadOnlySpan{char}, TargetSet, Span{double}, AlignmentOptions)"/>
    void Score(ReadOnlySpan<byte> query, TargetSet targets, Span<double> scores, AlignmentOptions options = default);

    /// <summary>
    /// Scores the ith query against the ith target. Short pairs that are alike share a vector, a pair to a lane.
    /// </summary>
    /// <exception cref="ArgumentException">The two lists differ in length, or the scores do not fit.</exception>
    /// <exception cref="InvalidSymbolException">A letter is unknown; its sequence is named by its index.</exception>
    [System.Runtime.CompilerServices.OverloadResolutionPriority(1)]
    void ScorePairs(
        IReadOnlyList<string> queries,
        IReadOnlyList<string> targets,
        Span<double> scores,
        AlignmentOptions options = default)
    {
        Letters.Require(PairCount.Of(queries, targets), scores.Length, nameof(scores));
        for (var index = 0; index < queries.Count; index++)
            scores[index] = Score(queries[index], targets[index], options);
    }

    /// <inheritdoc cref="ScorePairs(IReadOnlyList{string}, IReadOnlyList{string}, Span{double}, AlignmentOptions)"/>
    void ScorePairs(
        IReadOnlyList<ReadOnlyMemory<byte>> queries,
        IReadOnlyList<ReadOnlyMemory<byte>> targets,
        Span<double> scores,
        AlignmentOptions options = default)
    {
        Letters.Require(PairCount.Of(queries, targets), scores.Length, nameof(scores));
        for (var index = 0; index < queries.Count; index++)
            scores[index] = Score(queries[index].Span, targets[index].Span, options);
    }

    /// <summary>The alignment of the ith query with the ith target, as <c>Align</c> gives it.</summary>
    /// <exception cref="ArgumentException">The lists differ in length.</exception>
    /// <exception cref="InvalidSymbolException">A letter is unknown; its sequence is named by its index.</exception>
    [System.Runtime.CompilerServices.OverloadResolutionPriority(1)]
    IReadOnlyList<Alignment> AlignPairs(
        IReadOnlyList<string> queries, IReadOnlyList<string> targets, AlignmentOptions options = default) =>
        [.. Enumerable.Range(0, PairCount.Of(queries, targets)).Select(index =>
            Align(queries[index], targets[index], options))];

    /// <inheritdoc cref="AlignPairs(IReadOnlyList{string}, IReadOnlyList{string}, AlignmentOptions)"/>
    IReadOnlyList<Alignment> AlignPairs(
        IReadOnlyList<ReadOnlyMemory<byte>> queries,
        IReadOnlyList<ReadOnlyMemory<byte>> targets,
        AlignmentOptions options = default) =>
        [.. Enumerable.Range(0, PairCount.Of(queries, targets)).Select(index =>
            Align(queries[index].Span, targets[index].Span, options))];

    /// <summary>How many alignments reach the best score. It keeps the table, at 16 bytes a cell.</summary>
    /// <remarks>
    /// A local alignment has no part at either end that adds nothing, and empty alignments count as one.
    /// </remarks>
    BigInteger CountOptimal(ReadOnlySpan<char> query, ReadOnlySpan<char> target, AlignmentOptions options = default);

    /// <inheritdoc cref="CountOptimal(ReadOnlySpan{char}, ReadOnlySpan{char}, AlignmentOptions)"/>
    BigInteger CountOptimal(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, AlignmentOptions options = default);

    /// <summary>
    /// Every alignment that reaches the best score, lazily, in the order of the rule for ties. It keeps the table, at
    /// 16 bytes a cell.
    /// </summary>
    IEnumerable<Alignment> AlignAllOptimal(
        ReadOnlySpan<char> query, ReadOnlySpan<char> target, AlignmentOptions options = default);

    /// <inheritdoc cref="AlignAllOptimal(ReadOnlySpan{char}, ReadOnlySpan{char}, AlignmentOptions)"/>
    IEnumerable<Alignment> AlignAllOptimal(
        ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, AlignmentOptions options = default);

    /// <summary>
    /// Extends a seed both ways with gaps, whatever the mode, dropping the cells that lie more than
    /// <paramref name="xDrop"/> below the best score so far. Time and memory follow the cells that are visited.
    /// </summary>
    Alignment Extend(
        ReadOnlySpan<char> query,
        ReadOnlySpan<char> target,
        Seed seed,
        double xDrop,
        AlignmentOptions options = default);

    /// <inheritdoc cref="Extend(ReadOnlySpan{char}, ReadOnlySpan{char}, Seed, double, AlignmentOptions)"/>
    Alignment Extend(
        ReadOnlySpan<byte> query,
        ReadOnlySpan<byte> target,
        Seed seed,
        double xDrop,
        AlignmentOptions options = default);

    /// <summary>
    /// Extends a seed along its diagonal, each way until the score lies more than <paramref name="xDrop"/> below its
    /// best.
    /// </summary>
    AlignmentSummary ExtendUngapped(ReadOnlySpan<char> query, ReadOnlySpan<char> target, Seed seed, double xDrop);

    /// <inheritdoc cref="ExtendUngapped(ReadOnlySpan{char}, ReadOnlySpan{char}, Seed, double)"/>
    AlignmentSummary ExtendUngapped(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, Seed seed, double xDrop);

    /// <summary>
    /// The score of two rows with <c>-</c> for gaps. Every gap counts, so leave free flanks out; columns of two gaps
    /// are passed over.
    /// </summary>
    double ScoreAligned(ReadOnlySpan<char> alignedQuery, ReadOnlySpan<char> alignedTarget);

    /// <inheritdoc cref="ScoreAligned(ReadOnlySpan{char}, ReadOnlySpan{char})"/>
    double ScoreAligned(ReadOnlySpan<byte> alignedQuery, ReadOnlySpan<byte> alignedTarget);

    /// <summary>
    /// The whole table, for explaining: [i, j] is the best score that ends after i letters of the query and j of the
    /// target.
    /// </summary>
    double[,] FillTable(ReadOnlySpan<char> query, ReadOnlySpan<char> target, AlignmentOptions options = default);

    /// <inheritdoc cref="FillTable(ReadOnlySpan{char}, ReadOnlySpan{char}, AlignmentOptions)"/>
    double[,] FillTable(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, AlignmentOptions options = default);
}
