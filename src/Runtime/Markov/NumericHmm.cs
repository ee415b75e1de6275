using System.ComponentModel;
using System.Runtime.CompilerServices;
using BioGen.Kernels;
using BioGen.Markov;
using BioGen.Simd;

namespace BioGen;

/// <summary>The base of every declared hidden Markov model of numbers.</summary>
/// <typeparam name="TSelf">The declared class.</typeparam>
/// <typeparam name="TState">Its enum of states.</typeparam>
/// <remarks><inheritdoc cref="INumericHmm" path="/remarks"/></remarks>
/// <example>
/// <code>
/// double[] depths = [31, 28, 14, double.NaN, 16]; // NaN is a missing value
/// Depth trained = Depth.Default.BaumWelch([depths]).Model;
/// IReadOnlyList&lt;Segment&gt; segments = trained.Decode(depths);
/// </code>
/// </example>
public abstract class NumericHmm<TSelf, TState> : MarkovModel<TSelf>, INumericHmm
    where TSelf : NumericHmm<TSelf, TState>
    where TState : unmanaged
{
    private readonly HmmTables _tables;

    /// <summary>Joins a kernel with numbers that fit it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected NumericHmm(HmmKernel kernel, double[] numbers)
        : base(kernel, numbers) => _tables = new HmmTables(OptimisedKernels.Of(kernel), numbers);

    /// <inheritdoc/>
    public int Columns => _tables.Kernel.Shape.Columns;

    /// <inheritdoc/>
    public IReadOnlyList<HiddenState> States => _tables.Kernel.Catalogue.States;

    /// <inheritdoc/>
    public IReadOnlyList<HiddenState> EmittingStates => _tables.Kernel.Catalogue.EmittingStates;

    /// <inheritdoc/>
    public IReadOnlyList<string> Labels => _tables.Kernel.Catalogue.Labels;

    /// <inheritdoc cref="INumericHmm.Viterbi"/>
    public double Viterbi(ReadOnlySpan<double> values, Span<TState> path) =>
        ViterbiDecoder.Decode(_tables, new(values, Columns), StatePath.Of<TState>(path));

    /// <summary>Finds the most probable path among those that give some stretches known labels.</summary>
    /// <param name="values">The numbers, position by position.</param>
    /// <param name="path">Gets one emitting state for each position.</param>
    /// <param name="known">Stretches that only states of the given label may emit. They must not overlap.</param>
    /// <returns>The natural logarithm of the probability of sequence and path together, or −∞.</returns>
    public double Viterbi(ReadOnlySpan<double> values, Span<TState> path, IReadOnlyList<Segment> known) =>
        ViterbiDecoder.Decode(_tables, new(values, Columns), StatePath.Of<TState>(path),
            _tables.Constraints(known, new(values, Columns)));

    /// <summary>
    /// For each run of one state in a path, the probability that the true path has just that run, with both its ends.
    /// </summary>
    /// <param name="values">The numbers, position by position.</param>
    /// <param name="path">One emitting state for each position.</param>
    /// <param name="known">Stretches whose labels are given as well as the sequence.</param>
    /// <exception cref="ImpossibleSequenceException">The sequence has probability 0.</exception>
    public double[] RunPosteriors(
        ReadOnlySpan<double> values, ReadOnlySpan<TState> path, IReadOnlyList<Segment>? known = null) =>
        Markov.RunPosteriors.Of(
            _tables, new(values, Columns), StatePath.Of(path), _tables.Constraints(known ?? [], new(values, Columns)));

    /// <inheritdoc cref="HiddenMarkovModel{TSelf, TState}.ViterbiBest(ReadOnlySpan{char}, int)"/>
    public IReadOnlyList<ScoredPath<TState>> ViterbiBest(ReadOnlySpan<double> values, int k) =>
        PathSearch.Likeliest<TState>(_tables, new(values, Columns), k);

    /// <inheritdoc cref="HiddenMarkovModel{TSelf, TState}.SamplePath(ReadOnlySpan{char}, Span{TState}, int)"/>
    public double SamplePath(ReadOnlySpan<double> values, Span<TState> path, int seed) =>
        PathSearch.Sample(_tables, new(values, Columns), StatePath.Of<TState>(path), seed);

    /// <inheritdoc/>
    public double Forward(ReadOnlySpan<double> values) => Likelihood.Of(_tables, new(values, Columns), isForward: true);

    /// <inheritdoc/>
    public double Backward(ReadOnlySpan<double> values) =>
        Likelihood.Of(_tables, new(values, Columns), isForward: false);

    /// <inheritdoc/>
    public double Posterior(ReadOnlySpan<double> values, Span<double> posterior) =>
        Posteriors.Write(_tables, new(values, Columns), posterior);

    /// <inheritdoc/>
    public double Posterior(ReadOnlySpan<double> values, PosteriorReader reader) =>
        Posteriors.Stream(_tables, new(values, Columns), reader);

    /// <summary>Writes one emitting state for each position, in memory of the square root of the length.</summary>
    /// <exception cref="ImpossibleSequenceException">The values have probability 0.</exception>
    public void DecodePath(ReadOnlySpan<double> values, Span<TState> path, Decoding method) =>
        Decoder.Decode(_tables, new(values, Columns), StatePath.Of<TState>(path), method);

    /// <inheritdoc/>
    public IReadOnlyList<Segment> Decode(ReadOnlySpan<double> values, Decoding method = Decoding.Viterbi) =>
        Decoder.Segments(_tables, new(values, Columns), method);

    /// <inheritdoc cref="INumericHmm.LogJoint"/>
    public double LogJoint(ReadOnlySpan<double> values, ReadOnlySpan<TState> path) =>
        KnownPath.LogJoint(_tables, new(values, Columns), StatePath.Of(path));

    /// <inheritdoc cref="INumericHmm.Segments"/>
    public IReadOnlyList<Segment> Segments(ReadOnlySpan<TState> path) =>
        _tables.Kernel.Catalogue.Cut(StatePath.Of(path));

    /// <inheritdoc cref="INumericHmm.Sample"/>
    public (double[] Values, TState[] Path) Sample(int length, int seed) =>
        Sampler.DrawValues<TState>(_tables, length, seed);

    /// <inheritdoc cref="INumericHmm.BaumWelch"/>
    public TrainingResult<TSelf> BaumWelch(
        IEnumerable<TrainingSequence> sequences, TrainingOptions? options = null) =>
        new Trainer(_tables, sequences, options ?? new(), usesBestPath: false).Run(WithNumbers);

    /// <inheritdoc cref="INumericHmm.BaumWelch"/>
    [OverloadResolutionPriority(1)]
    public TrainingResult<TSelf> BaumWelch(IEnumerable<double[]> sequences, TrainingOptions? options = null) =>
        BaumWelch(sequences.Select(Wrap), options);

    /// <inheritdoc cref="INumericHmm.ViterbiTraining"/>
    public TrainingResult<TSelf> ViterbiTraining(
        IEnumerable<TrainingSequence> sequences, TrainingOptions? options = null) =>
        new Trainer(_tables, sequences, options ?? new(), usesBestPath: true).Run(WithNumbers);

    /// <inheritdoc cref="INumericHmm.ViterbiTraining"/>
    [OverloadResolutionPriority(1)]
    public TrainingResult<TSelf> ViterbiTraining(IEnumerable<double[]> sequences, TrainingOptions? options = null) =>
        ViterbiTraining(sequences.Select(Wrap), options);

    /// <inheritdoc cref="INumericHmm.Estimate"/>
    public TSelf Estimate(IEnumerable<(double[] Values, TState[] Path)> examples, TrainingOptions? options = null) =>
        EstimateFrom(examples, options);

    /// <inheritdoc cref="INumericHmm.StartFromData"/>
    public TSelf StartFromData(IEnumerable<TrainingSequence> sequences, TrainingOptions? options = null) =>
        WithNumbers(new Trainer(_tables, sequences, options ?? new(), usesBestPath: false).StartFromData());

    /// <inheritdoc cref="INumericHmm.StartFromData"/>
    [OverloadResolutionPriority(1)]
    public TSelf StartFromData(IEnumerable<double[]> sequences, TrainingOptions? options = null) =>
        StartFromData(sequences.Select(Wrap), options);

    double INumericHmm.Viterbi(ReadOnlySpan<double> values, Span<int> path) =>
        ViterbiDecoder.Decode(_tables, new(values, Columns), StatePath.Of<int>(path));

    double INumericHmm.LogJoint(ReadOnlySpan<double> values, ReadOnlySpan<int> path) =>
        KnownPath.LogJoint(_tables, new(values, Columns), StatePath.Of(path));

    IReadOnlyList<Segment> INumericHmm.Segments(ReadOnlySpan<int> path) =>
        _tables.Kernel.Catalogue.Cut(StatePath.Of(path));

    (double[] Values, int[] Path) INumericHmm.Sample(int length, int seed) =>
        Sampler.DrawValues<int>(_tables, length, seed);

    TrainingResult<INumericHmm> INumericHmm.BaumWelch(
        IEnumerable<TrainingSequence> sequences, TrainingOptions? options) =>
        new Trainer(_tables, sequences, options ?? new(), usesBestPath: false).Run<INumericHmm>(WithNumbers);

    TrainingResult<INumericHmm> INumericHmm.ViterbiTraining(
        IEnumerable<TrainingSequence> sequences, TrainingOptions? options) =>
        new Trainer(_tables, sequences, options ?? new(), usesBestPath: true).Run<INumericHmm>(WithNumbers);

    INumericHmm INumericHmm.Estimate(IEnumerable<(double[] Values, int[] Path)> examples, TrainingOptions? options) =>
        EstimateFrom(examples, options);

    INumericHmm INumericHmm.StartFromData(IEnumerable<TrainingSequence> sequences, TrainingOptions? options) =>
        StartFromData(sequences, options);

    INumericHmm INumericHmm.Load(string path) => Load(path);

    INumericHmm INumericHmm.WithJson(string json) => WithJson(json);

    private static TrainingSequence Wrap(double[] values) =>
        new(values?.AsMemory() ?? throw new ArgumentNullException(nameof(values)));

    private TSelf EstimateFrom<T>(IEnumerable<(double[] Values, T[] Path)> examples, TrainingOptions? options)
        where T : unmanaged => WithNumbers(KnownPath.Estimate(
            _tables, examples.Select(example => (Wrap(example.Values), example.Path)), options ?? new()));
}
