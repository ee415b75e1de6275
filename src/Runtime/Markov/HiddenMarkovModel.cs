using System.ComponentModel;
using BioGen.Kernels;
using BioGen.Markov;
using BioGen.Simd;

namespace BioGen;

/// <summary>The base of every declared hidden Markov model: it drives the kernels that were generated for it.</summary>
/// <typeparam name="TSelf">The declared class.</typeparam>
/// <typeparam name="TState">Its enum of states.</typeparam>
/// <example>
/// <code>
/// foreach (Segment segment in Casino.Default.Decode("312466662666"))
///     Console.WriteLine($"{segment.Label} {segment.Start}..{segment.End}");
/// Casino trained = Casino.Default.BaumWelch(["312466662666"]).Model;
/// </code>
/// </example>
public abstract partial class HiddenMarkovModel<TSelf, TState> : MarkovModel<TSelf>, IHiddenMarkovModel
    where TSelf : HiddenMarkovModel<TSelf, TState>
    where TState : unmanaged
{
    private readonly HmmTables _tables;

    /// <summary>Joins a kernel with numbers that fit it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected HiddenMarkovModel(HmmKernel kernel, double[] numbers)
        : base(kernel, numbers) => _tables = new HmmTables(OptimisedKernels.Of(kernel), numbers);

    /// <inheritdoc/>
    public IReadOnlyList<HiddenState> States => _tables.Kernel.Catalogue.States;

    /// <inheritdoc/>
    public IReadOnlyList<HiddenState> EmittingStates => _tables.Kernel.Catalogue.EmittingStates;

    /// <inheritdoc/>
    public IReadOnlyList<string> Labels => _tables.Kernel.Catalogue.Labels;

    /// <inheritdoc cref="IHiddenMarkovModel.Viterbi(ReadOnlySpan{char}, Span{int})"/>
    public double Viterbi(ReadOnlySpan<char> sequence, Span<TState> path) =>
        ViterbiDecoder.Decode(_tables, new(sequence), StatePath.Of<TState>(path));

    /// <inheritdoc cref="IHiddenMarkovModel.Viterbi(ReadOnlySpan{char}, Span{int})"/>
    public double Viterbi(ReadOnlySpan<byte> sequence, Span<TState> path) =>
        ViterbiDecoder.Decode(_tables, new(sequence), StatePath.Of<TState>(path));

    /// <summary>Finds the most probable path among those that give some stretches known labels.</summary>
    /// <param name="sequence">The letters.</param>
    /// <param name="path">Gets one emitting state for each position.</param>
    /// <param name="known">Stretches that only states of the given label may emit. They must not overlap.</param>
    /// <returns>The natural logarithm of the probability of sequence and path together, or −∞.</returns>
    public double Viterbi(ReadOnlySpan<char> sequence, Span<TState> path, IReadOnlyList<Segment> known) =>
        ViterbiDecoder.Decode(
            _tables, new(sequence), StatePath.Of<TState>(path), _tables.Constraints(known, new(sequence)));

    /// <inheritdoc cref="Viterbi(ReadOnlySpan{char}, Span{TState}, IReadOnlyList{Segment})"/>
    public double Viterbi(ReadOnlySpan<byte> sequence, Span<TState> path, IReadOnlyList<Segment> known) =>
        ViterbiDecoder.Decode(
            _tables, new(sequence), StatePath.Of<TState>(path), _tables.Constraints(known, new(sequence)));

    /// <summary>
    /// For each run of one state in a path, the probability that the true path has just that run, with both its ends.
    /// </summary>
    /// <param name="sequence">The letters.</param>
    /// <param name="path">One emitting state for each position.</param>
    /// <param name="known">Stretches whose labels are given as well as the sequence.</param>
    /// <exception cref="ImpossibleSequenceException">The sequence has probability 0.</exception>
    public double[] RunPosteriors(
        ReadOnlySpan<char> sequence, ReadOnlySpan<TState> path, IReadOnlyList<Segment>? known = null) =>
        Markov.RunPosteriors.Of(
            _tables, new(sequence), StatePath.Of(path), _tables.Constraints(known ?? [], new(sequence)));

    /// <inheritdoc cref="RunPosteriors(ReadOnlySpan{char}, ReadOnlySpan{TState}, IReadOnlyList{Segment})"/>
    public double[] RunPosteriors(
        ReadOnlySpan<byte> sequence, ReadOnlySpan<TState> path, IReadOnlyList<Segment>? known = null) =>
        Markov.RunPosteriors.Of(
            _tables, new(sequence), StatePath.Of(path), _tables.Constraints(known ?? [], new(sequence)));

    /// <summary>The <paramref name="k"/> likeliest paths, best first; fewer if there are no more.</summary>
    /// <remarks>
    /// Each costs about one more Viterbi pass. Between two states, a path takes the best way through silent ones.
    /// </remarks>
    public IReadOnlyList<ScoredPath<TState>> ViterbiBest(ReadOnlySpan<char> sequence, int k) =>
        PathSearch.Likeliest<TState>(_tables, new(sequence), k);

    /// <inheritdoc cref="ViterbiBest(ReadOnlySpan{char}, int)"/>
    public IReadOnlyList<ScoredPath<TState>> ViterbiBest(ReadOnlySpan<byte> sequence, int k) =>
        PathSearch.Likeliest<TState>(_tables, new(sequence), k);

    /// <summary>Draws a path from the posterior, given the sequence: the same for the same seed.</summary>
    /// <returns>The natural logarithm of the sequence's probability.</returns>
    /// <exception cref="ImpossibleSequenceException">That probability is 0.</exception>
    public double SamplePath(ReadOnlySpan<char> sequence, Span<TState> path, int seed) =>
        PathSearch.Sample(_tables, new(sequence), StatePath.Of<TState>(path), seed);

    /// <inheritdoc cref="SamplePath(ReadOnlySpan{char}, Span{TState}, int)"/>
    public double SamplePath(ReadOnlySpan<byte> sequence, Span<TState> path, int seed) =>
        PathSearch.Sample(_tables, new(sequence), StatePath.Of<TState>(path), seed);

    /// <inheritdoc/>
    public double Forward(ReadOnlySpan<char> sequence) => Likelihood.Of(_tables, new(sequence), isForward: true);

    /// <inheritdoc/>
    public double Forward(ReadOnlySpan<byte> sequence) => Likelihood.Of(_tables, new(sequence), isForward: true);

    /// <inheritdoc/>
    public double Backward(ReadOnlySpan<char> sequence) => Likelihood.Of(_tables, new(sequence), isForward: false);

    /// <inheritdoc/>
    public double Backward(ReadOnlySpan<byte> sequence) => Likelihood.Of(_tables, new(sequence), isForward: false);

    /// <inheritdoc/>
    public double Posterior(ReadOnlySpan<char> sequence, Span<double> posterior) =>
        Posteriors.Write(_tables, new(sequence), posterior);

    /// <inheritdoc/>
    public double Posterior(ReadOnlySpan<byte> sequence, Span<double> posterior) =>
        Posteriors.Write(_tables, new(sequence), posterior);

    /// <inheritdoc/>
    public double Posterior(ReadOnlySpan<char> sequence, PosteriorReader reader) =>
        Posteriors.Stream(_tables, new(sequence), reader);

    /// <inheritdoc/>
    public double Posterior(ReadOnlySpan<byte> sequence, PosteriorReader reader) =>
        Posteriors.Stream(_tables, new(sequence), reader);

    /// <summary>Writes one emitting state for each letter, in memory of the square root of the length.</summary>
    /// <exception cref="ImpossibleSequenceException">The sequence has probability 0.</exception>
    public void DecodePath(ReadOnlySpan<char> sequence, Span<TState> path, Decoding method) =>
        Decoder.Decode(_tables, new(sequence), StatePath.Of<TState>(path), method);

    /// <inheritdoc cref="DecodePath(ReadOnlySpan{char}, Span{TState}, Decoding)"/>
    public void DecodePath(ReadOnlySpan<byte> sequence, Span<TState> path, Decoding method) =>
        Decoder.Decode(_tables, new(sequence), StatePath.Of<TState>(path), method);

    /// <inheritdoc/>
    public IReadOnlyList<Segment> Decode(ReadOnlySpan<char> sequence, Decoding method = Decoding.Viterbi) =>
        Decoder.Segments(_tables, new(sequence), method);

    /// <inheritdoc/>
    public IReadOnlyList<Segment> Decode(ReadOnlySpan<byte> sequence, Decoding method = Decoding.Viterbi) =>
        Decoder.Segments(_tables, new(sequence), method);

    /// <inheritdoc cref="IHiddenMarkovModel.LogJoint(ReadOnlySpan{char}, ReadOnlySpan{int})"/>
    public double LogJoint(ReadOnlySpan<char> sequence, ReadOnlySpan<TState> path) =>
        KnownPath.LogJoint(_tables, new(sequence), StatePath.Of(path));

    /// <inheritdoc cref="IHiddenMarkovModel.LogJoint(ReadOnlySpan{char}, ReadOnlySpan{int})"/>
    public double LogJoint(ReadOnlySpan<byte> sequence, ReadOnlySpan<TState> path) =>
        KnownPath.LogJoint(_tables, new(sequence), StatePath.Of(path));

    /// <inheritdoc cref="IHiddenMarkovModel.Segments"/>
    public IReadOnlyList<Segment> Segments(ReadOnlySpan<TState> path) =>
        _tables.Kernel.Catalogue.Cut(StatePath.Of(path));

    /// <inheritdoc cref="IHiddenMarkovModel.Sample"/>
    public (string Sequence, TState[] Path) Sample(int length, int seed) => Sampler.Draw<TState>(_tables, length, seed);

    double IHiddenMarkovModel.Viterbi(ReadOnlySpan<char> sequence, Span<int> path) =>
        ViterbiDecoder.Decode(_tables, new(sequence), StatePath.Of<int>(path));

    double IHiddenMarkovModel.Viterbi(ReadOnlySpan<byte> sequence, Span<int> path) =>
        ViterbiDecoder.Decode(_tables, new(sequence), StatePath.Of<int>(path));

    double IHiddenMarkovModel.LogJoint(ReadOnlySpan<char> sequence, ReadOnlySpan<int> path) =>
        KnownPath.LogJoint(_tables, new(sequence), StatePath.Of(path));

    double IHiddenMarkovModel.LogJoint(ReadOnlySpan<byte> sequence, ReadOnlySpan<int> path) =>
        KnownPath.LogJoint(_tables, new(sequence), StatePath.Of(path));

    IReadOnlyList<Segment> IHiddenMarkovModel.Segments(ReadOnlySpan<int> path) =>
        _tables.Kernel.Catalogue.Cut(StatePath.Of(path));

    (string Sequence, int[] Path) IHiddenMarkovModel.Sample(int length, int seed) =>
        Sampler.Draw<int>(_tables, length, seed);

    IHiddenMarkovModel IHiddenMarkovModel.Load(string path) => Load(path);

    IHiddenMarkovModel IHiddenMarkovModel.WithJson(string json) => WithJson(json);

    IHiddenMarkovModel IHiddenMarkovModel.WithRandomNumbers(int seed) => WithRandomNumbers(seed);
}
