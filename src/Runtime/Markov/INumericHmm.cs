namespace BioGen;

/// <summary>Any declared hidden Markov model of numbers, with states as their indices.</summary>
/// <remarks>
/// Values come position by position, <see cref="Columns"/> at each, and NaN is a missing value. One that its column
/// cannot hold throws <see cref="InvalidValueException"/>. All else is as in <see cref="IHiddenMarkovModel"/>, with
/// densities for probabilities where a column is continuous.
/// </remarks>
public interface INumericHmm : IMarkovModel
{
    /// <summary>How many numbers each position has.</summary>
    int Columns { get; }

    /// <inheritdoc cref="IHiddenMarkovModel.States"/>
    IReadOnlyList<HiddenState> States { get; }

    /// <inheritdoc cref="IHiddenMarkovModel.EmittingStates"/>
    IReadOnlyList<HiddenState> EmittingStates { get; }

    /// <inheritdoc cref="IHiddenMarkovModel.Labels"/>
    IReadOnlyList<string> Labels { get; }

    /// <summary>Finds the most probable path, with one emitting state for each position.</summary>
    /// <returns>The natural logarithm of the probability of values and path together, or −∞.</returns>
    double Viterbi(ReadOnlySpan<double> values, Span<int> path);

    /// <summary>The natural logarithm of the probability over all paths, or −∞; in constant memory.</summary>
    double Forward(ReadOnlySpan<double> values);

    /// <summary>The same as <see cref="Forward"/>, worked out from the right.</summary>
    double Backward(ReadOnlySpan<double> values);

    /// <summary>The probability of each emitting state, at [position · emitting states + state].</summary>
    /// <returns>The natural logarithm of the values' probability.</returns>
    /// <exception cref="ImpossibleSequenceException">That probability is 0.</exception>
    double Posterior(ReadOnlySpan<double> values, Span<double> posterior);

    /// <inheritdoc cref="IHiddenMarkovModel.Posterior(ReadOnlySpan{char}, PosteriorReader)"/>
    double Posterior(ReadOnlySpan<double> values, PosteriorReader reader);

    /// <inheritdoc cref="IHiddenMarkovModel.LogJoint(ReadOnlySpan{char}, ReadOnlySpan{int})"/>
    double LogJoint(ReadOnlySpan<double> values, ReadOnlySpan<int> path);

    /// <inheritdoc cref="IHiddenMarkovModel.Decode(ReadOnlySpan{char}, Decoding)"/>
    IReadOnlyList<Segment> Decode(ReadOnlySpan<double> values, Decoding method = Decoding.Viterbi);

    /// <inheritdoc cref="IHiddenMarkovModel.Segments"/>
    IReadOnlyList<Segment> Segments(ReadOnlySpan<int> path);

    /// <summary>Draws values with their path: the same for the same seed. Log-likelihoods are left missing.</summary>
    /// <param name="length">The number of positions; for a model with an end, the most.</param>
    /// <param name="seed">Chooses the draw.</param>
    (double[] Values, int[] Path) Sample(int length, int seed);

    /// <inheritdoc cref="IHiddenMarkovModel.BaumWelch"/>
    TrainingResult<INumericHmm> BaumWelch(IEnumerable<TrainingSequence> sequences, TrainingOptions? options = null);

    /// <inheritdoc cref="IHiddenMarkovModel.ViterbiTraining"/>
    TrainingResult<INumericHmm> ViterbiTraining(
        IEnumerable<TrainingSequence> sequences, TrainingOptions? options = null);

    /// <inheritdoc cref="IHiddenMarkovModel.Estimate"/>
    INumericHmm Estimate(IEnumerable<(double[] Values, int[] Path)> examples, TrainingOptions? options = null);

    /// <summary>
    /// A start for training, with each state's emissions fitted to one k-means cluster of the data. Clusters go to
    /// states in the order of their means in column 0. The options give the seed and the rows that are fixed.
    /// </summary>
    INumericHmm StartFromData(IEnumerable<TrainingSequence> sequences, TrainingOptions? options = null);

    /// <inheritdoc cref="MarkovModel{TSelf}.Load"/>
    INumericHmm Load(string path);

    /// <inheritdoc cref="MarkovModel{TSelf}.WithJson"/>
    INumericHmm WithJson(string json);
}
