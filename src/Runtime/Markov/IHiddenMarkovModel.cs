namespace BioGen;

/// <summary>A state of a hidden Markov model.</summary>
/// <param name="Index">The value of its member of the enum, by which paths name it.</param>
/// <param name="Name">The name of that member.</param>
/// <param name="Label">Its label; its name if it was given none.</param>
/// <param name="IsSilent">Whether it emits nothing.</param>
public sealed record HiddenState(int Index, string Name, string Label, bool IsSilent);

/// <summary>How to choose the states of a sequence.</summary>
public enum Decoding
{
    /// <summary>The most probable path.</summary>
    Viterbi,

    /// <summary>The most probable state at each position. Together they need not be a possible path.</summary>
    PosteriorByState,

    /// <summary>The most probable label at each position, and of its states the most probable.</summary>
    PosteriorByLabel,
}

/// <summary>Takes the posteriors of one block of positions. The span is valid only during the call.</summary>
/// <param name="start">The block's first position.</param>
/// <param name="posterior">[(position − start) · emitting states + state].</param>
public delegate void PosteriorReader(int start, ReadOnlySpan<double> posterior);

/// <summary>Any declared hidden Markov model, with states as their indices.</summary>
public interface IHiddenMarkovModel : IMarkovModel
{
    /// <summary>Every state, in the order of the enum.</summary>
    IReadOnlyList<HiddenState> States { get; }

    /// <summary>The states that are not silent, in the order in which posteriors list them.</summary>
    IReadOnlyList<HiddenState> EmittingStates { get; }

    /// <summary>The labels of those states, each once.</summary>
    IReadOnlyList<string> Labels { get; }

    /// <summary>Finds the most probable path; among equals the lowest state wins, from the right.</summary>
    /// <param name="sequence">The letters.</param>
    /// <param name="path">
    /// Gets one emitting state for each letter; all the lowest, if the sequence is impossible.
    /// </param>
    /// <returns>The natural logarithm of the probability of sequence and path together, or −∞.</returns>
    /// <remarks>Time is the length times the transitions; memory grows with the square root of the length.</remarks>
    double Viterbi(ReadOnlySpan<char> sequence, Span<int> path);

    /// <inheritdoc cref="Viterbi(ReadOnlySpan{char}, Span{int})"/>
    double Viterbi(ReadOnlySpan<byte> sequence, Span<int> path);

    /// <summary>The natural logarithm of the probability over all paths, or −∞; in constant memory.</summary>
    /// <remarks>An empty sequence has probability 1, unless the model declares an end.</remarks>
    double Forward(ReadOnlySpan<char> sequence);

    /// <inheritdoc cref="Forward(ReadOnlySpan{char})"/>
    double Forward(ReadOnlySpan<byte> sequence);

    /// <summary>The same as <see cref="Forward(ReadOnlySpan{char})"/>, worked out from the right.</summary>
    double Backward(ReadOnlySpan<char> sequence);

    /// <inheritdoc cref="Backward(ReadOnlySpan{char})"/>
    double Backward(ReadOnlySpan<byte> sequence);

    /// <summary>The probability of each emitting state at each position, given the whole sequence.</summary>
    /// <param name="sequence">The letters.</param>
    /// <param name="posterior">Gets [position · emitting states + state].</param>
    /// <returns>The natural logarithm of the sequence's probability.</returns>
    /// <exception cref="ImpossibleSequenceException">That probability is 0.</exception>
    double Posterior(ReadOnlySpan<char> sequence, Span<double> posterior);

    /// <inheritdoc cref="Posterior(ReadOnlySpan{char}, Span{double})"/>
    double Posterior(ReadOnlySpan<byte> sequence, Span<double> posterior);

    /// <summary>Hands out the posteriors in blocks from the left, in memory of the square root of the length.</summary>
    /// <returns>The natural logarithm of the sequence's probability.</returns>
    /// <exception cref="ImpossibleSequenceException">That probability is 0; no block has been handed out.</exception>
    double Posterior(ReadOnlySpan<char> sequence, PosteriorReader reader);

    /// <inheritdoc cref="Posterior(ReadOnlySpan{char}, PosteriorReader)"/>
    double Posterior(ReadOnlySpan<byte> sequence, PosteriorReader reader);

    /// <summary>
    /// The natural logarithm of the probability of a sequence together with its emitting states, or −∞.
    /// </summary>
    /// <remarks>Where silent states give several ways between two states, it sums over them.</remarks>
    double LogJoint(ReadOnlySpan<char> sequence, ReadOnlySpan<int> path);

    /// <inheritdoc cref="LogJoint(ReadOnlySpan{char}, ReadOnlySpan{int})"/>
    double LogJoint(ReadOnlySpan<byte> sequence, ReadOnlySpan<int> path);

    /// <summary>Cuts a sequence into segments of one label, which cover it in order.</summary>
    /// <exception cref="ImpossibleSequenceException">The sequence has probability 0.</exception>
    IReadOnlyList<Segment> Decode(ReadOnlySpan<char> sequence, Decoding method = Decoding.Viterbi);

    /// <inheritdoc cref="Decode(ReadOnlySpan{char}, Decoding)"/>
    IReadOnlyList<Segment> Decode(ReadOnlySpan<byte> sequence, Decoding method = Decoding.Viterbi);

    /// <summary>Cuts a path into segments of one label.</summary>
    IReadOnlyList<Segment> Segments(ReadOnlySpan<int> path);

    /// <summary>Draws a sequence with its path: the same for the same seed.</summary>
    /// <param name="length">The number of letters; for a model with an end, the most.</param>
    /// <param name="seed">Chooses the draw.</param>
    (string Sequence, int[] Path) Sample(int length, int seed);

    /// <summary>Fits the numbers by expectation maximisation, starting from this model's.</summary>
    /// <exception cref="ImpossibleSequenceException">This model cannot produce one of the sequences.</exception>
    TrainingResult<IHiddenMarkovModel> BaumWelch(
        IEnumerable<TrainingSequence> sequences, TrainingOptions? options = null);

    /// <summary>Fits the numbers by counting along the best paths, again and again.</summary>
    /// <exception cref="ImpossibleSequenceException">This model cannot produce one of the sequences.</exception>
    TrainingResult<IHiddenMarkovModel> ViterbiTraining(
        IEnumerable<TrainingSequence> sequences, TrainingOptions? options = null);

    /// <summary>Sets the numbers by counting along known paths, with the options' pseudocount and fixed rows.</summary>
    /// <exception cref="ImpossibleSequenceException">
    /// A path uses a transition or emission that the shape lacks.
    /// </exception>
    IHiddenMarkovModel Estimate(IEnumerable<(string Sequence, int[] Path)> examples, TrainingOptions? options = null);

    /// <inheritdoc cref="MarkovModel{TSelf}.Load"/>
    IHiddenMarkovModel Load(string path);

    /// <inheritdoc cref="MarkovModel{TSelf}.WithJson"/>
    IHiddenMarkovModel WithJson(string json);

    /// <inheritdoc cref="MarkovModel{TSelf}.WithRandomNumbers"/>
    IHiddenMarkovModel WithRandomNumbers(int seed);
}
