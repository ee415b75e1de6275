using System.ComponentModel;
using BioGen.Kernels;
using BioGen.Markov;
using BioGen.Simd;

namespace BioGen;

/// <summary>The base of every Markov chain.</summary>
/// <typeparam name="TSelf">The declared class.</typeparam>
public abstract class MarkovChain<TSelf> : MarkovModel<TSelf>, IMarkovChain
    where TSelf : MarkovChain<TSelf>
{
    private readonly ChainTables _tables;

    /// <summary>Joins a kernel with numbers that fit it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected MarkovChain(ChainKernel kernel, double[] numbers)
        : base(kernel, numbers) => _tables = new ChainTables(OptimisedKernels.Of(kernel), numbers);

    /// <inheritdoc/>
    public int Order => _tables.Order;

    ChainTables IMarkovChain.Tables => _tables;

    /// <inheritdoc/>
    public double LogProbability(ReadOnlySpan<char> sequence) => _tables.LogProbability(new(sequence));

    /// <inheritdoc/>
    public double LogProbability(ReadOnlySpan<byte> sequence) => _tables.LogProbability(new(sequence));

    /// <inheritdoc/>
    public void LogProbabilities(ReadOnlySpan<char> sequence, Span<double> terms) =>
        _tables.LogProbabilities(new(sequence), terms);

    /// <inheritdoc/>
    public void LogProbabilities(ReadOnlySpan<byte> sequence, Span<double> terms) =>
        _tables.LogProbabilities(new(sequence), terms);

    /// <inheritdoc/>
    public double LogOddsBits(ReadOnlySpan<char> sequence, IMarkovChain background) =>
        LogOdds.Whole(_tables, background.Tables, new(sequence));

    /// <inheritdoc/>
    public double LogOddsBits(ReadOnlySpan<byte> sequence, IMarkovChain background) =>
        LogOdds.Whole(_tables, background.Tables, new(sequence));

    /// <inheritdoc/>
    public int WindowLogOddsBits(
        ReadOnlySpan<char> sequence, IMarkovChain background, int window, Span<double> scores) =>
        LogOdds.InWindows(_tables, background.Tables, new(sequence), window, scores);

    /// <inheritdoc/>
    public int WindowLogOddsBits(
        ReadOnlySpan<byte> sequence, IMarkovChain background, int window, Span<double> scores) =>
        LogOdds.InWindows(_tables, background.Tables, new(sequence), window, scores);

    /// <inheritdoc/>
    public string Sample(int length, int seed) => Sampler.Draw(_tables, length, seed);

    /// <inheritdoc/>
    public double[] StationaryDistribution() => Stationary.Of(Numbers, Alphabet.Length);

    /// <summary>The chain that counts give, which need not be whole. A context without any keeps its numbers.</summary>
    /// <param name="counts">One for each word of <see cref="Order"/> + 1 letters, in the alphabet's order.</param>
    /// <param name="pseudocount">Added to each count of a context that occurs.</param>
    public TSelf WithCounts(ReadOnlySpan<double> counts, double pseudocount = 0)
    {
        if (counts.Length != Numbers.Length)
            throw new ArgumentException($"{Name} needs {Numbers.Length} counts, not {counts.Length}.", nameof(counts));
        if (counts.ToArray().Any(count => count < 0 || !double.IsFinite(count)))
            throw new ArgumentException("A count must be finite and not negative.", nameof(counts));

        return WithNumbers(new RowSet(_tables.Kernel.Shape, [], pseudocount).Reestimate(Numbers, counts.ToArray()));
    }

    /// <summary>
    /// The chain that counting the words of the sequences gives. Words with an IUPAC code are passed over.
    /// </summary>
    /// <param name="sequences">What to count.</param>
    /// <param name="pseudocount">
    /// Added to each count of a context that occurs; any other context keeps its numbers.
    /// </param>
    public TSelf Estimate(IEnumerable<TrainingSequence> sequences, double pseudocount = 0) =>
        WithNumbers(_tables.Estimate(sequences, pseudocount));

    /// <inheritdoc cref="Estimate(IEnumerable{TrainingSequence}, double)"/>
    [System.Runtime.CompilerServices.OverloadResolutionPriority(1)]
    public TSelf Estimate(IEnumerable<string> sequences, double pseudocount = 0) =>
        Estimate(TrainingSequence.Of(sequences), pseudocount);
}
