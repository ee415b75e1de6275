using System.ComponentModel;
using BioGen.Kernels;
using BioGen.PairHmm;
using BioGen.Simd;

namespace BioGen;

/// <summary>The base of every declared pair HMM: it drives the kernels that were generated for it.</summary>
/// <typeparam name="TSelf">The declared class.</typeparam>
public abstract class PairHiddenMarkovModel<TSelf> : MarkovModel<TSelf>, IPairHiddenMarkovModel
    where TSelf : PairHiddenMarkovModel<TSelf>
{
    private readonly PairTables _tables;

    /// <summary>Joins a kernel with numbers that fit it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected PairHiddenMarkovModel(PairKernel kernel, double[] numbers)
        : base(kernel, numbers) => _tables = new PairTables(OptimisedKernels.Of(kernel), numbers);

    /// <summary>
    /// The model whose pair states emit what a substitution matrix implies: background(a) · background(b) · e^(λ ·
    /// score), with the λ for which that sums to 1.
    /// </summary>
    public TSelf WithSubstitutions(SubstitutionMatrix matrix) => WithNumbers(_tables.WithSubstitutions(matrix));

    /// <summary>
    /// The numbers that make these alignments most likely: plain counts, or where several states could emit a column,
    /// expected ones. The background becomes the share of each letter.
    /// </summary>
    /// <param name="alignments">Two rows of equal length for each, with <c>-</c> or <c>.</c> for gaps.</param>
    /// <param name="options">Pseudocount, fixed rows and more.</param>
    /// <exception cref="ImpossibleSequenceException">The declared transitions cannot give an alignment.</exception>
    public TSelf Estimate(IEnumerable<(string Query, string Target)> alignments, TrainingOptions? options = null) =>
        WithNumbers(PairTrainer.Estimate(_tables, alignments, options ?? new()));

    /// <summary>Trains on pairs of sequences without gaps, over all their alignments.</summary>
    /// <exception cref="ImpossibleSequenceException">A pair has probability 0 at the start.</exception>
    public TrainingResult<TSelf> BaumWelch(
        IEnumerable<(string Query, string Target)> pairs, TrainingOptions? options = null) =>
        PairTrainer.BaumWelch(_tables, [.. pairs], options ?? new(), WithNumbers);

    /// <inheritdoc/>
    public Alignment Viterbi(ReadOnlySpan<char> query, ReadOnlySpan<char> target) =>
        PairViterbi.Align(_tables, new(query, "query"), new(target, "target"));

    /// <inheritdoc/>
    public Alignment Viterbi(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target) =>
        PairViterbi.Align(_tables, new(query, "query"), new(target, "target"));

    /// <inheritdoc/>
    public double Forward(ReadOnlySpan<char> query, ReadOnlySpan<char> target) =>
        PairSums.Forward(_tables, new(query, "query"), new(target, "target"));

    /// <inheritdoc/>
    public double Forward(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target) =>
        PairSums.Forward(_tables, new(query, "query"), new(target, "target"));

    /// <inheritdoc/>
    public double LogOddsBits(ReadOnlySpan<char> query, ReadOnlySpan<char> target, double endProbability = 0) =>
        PairSums.LogOddsBits(_tables, new(query, "query"), new(target, "target"), endProbability);

    /// <inheritdoc/>
    public double LogOddsBits(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, double endProbability = 0) =>
        PairSums.LogOddsBits(_tables, new(query, "query"), new(target, "target"), endProbability);

    /// <inheritdoc/>
    public double Posterior(ReadOnlySpan<char> query, ReadOnlySpan<char> target, Span<double> posterior) =>
        PairSums.Posterior(_tables, new(query, "query"), new(target, "target"), posterior);

    /// <inheritdoc/>
    public double Posterior(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, Span<double> posterior) =>
        PairSums.Posterior(_tables, new(query, "query"), new(target, "target"), posterior);

    /// <inheritdoc/>
    public Alignment MaximumExpectedAccuracy(ReadOnlySpan<char> query, ReadOnlySpan<char> target) =>
        ExpectedAccuracy.Align(_tables, new(query, "query"), new(target, "target"));

    /// <inheritdoc/>
    public Alignment MaximumExpectedAccuracy(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target) =>
        ExpectedAccuracy.Align(_tables, new(query, "query"), new(target, "target"));
}
