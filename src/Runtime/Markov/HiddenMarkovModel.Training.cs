using System.Runtime.CompilerServices;
using BioGen.Markov;

namespace BioGen;

public abstract partial class HiddenMarkovModel<TSelf, TState>
{
    /// <inheritdoc cref="IHiddenMarkovModel.BaumWelch"/>
    public TrainingResult<TSelf> BaumWelch(IEnumerable<TrainingSequence> sequences, TrainingOptions? options = null) =>
        new Trainer(_tables, sequences, options ?? new(), usesBestPath: false).Run(WithNumbers);

    /// <inheritdoc cref="IHiddenMarkovModel.BaumWelch"/>
    [OverloadResolutionPriority(1)]
    public TrainingResult<TSelf> BaumWelch(IEnumerable<string> sequences, TrainingOptions? options = null) =>
        BaumWelch(TrainingSequence.Of(sequences), options);

    /// <inheritdoc cref="IHiddenMarkovModel.ViterbiTraining"/>
    public TrainingResult<TSelf> ViterbiTraining(
        IEnumerable<TrainingSequence> sequences, TrainingOptions? options = null) =>
        new Trainer(_tables, sequences, options ?? new(), usesBestPath: true).Run(WithNumbers);

    /// <inheritdoc cref="IHiddenMarkovModel.ViterbiTraining"/>
    [OverloadResolutionPriority(1)]
    public TrainingResult<TSelf> ViterbiTraining(IEnumerable<string> sequences, TrainingOptions? options = null) =>
        ViterbiTraining(TrainingSequence.Of(sequences), options);

    /// <inheritdoc cref="IHiddenMarkovModel.Estimate"/>
    public TSelf Estimate(IEnumerable<(string Sequence, TState[] Path)> examples, TrainingOptions? options = null) =>
        WithNumbers(KnownPath.Estimate(_tables, Wrap(examples), options ?? new()));

    TrainingResult<IHiddenMarkovModel> IHiddenMarkovModel.BaumWelch(
        IEnumerable<TrainingSequence> sequences, TrainingOptions? options) =>
        new Trainer(_tables, sequences, options ?? new(), usesBestPath: false).Run<IHiddenMarkovModel>(WithNumbers);

    TrainingResult<IHiddenMarkovModel> IHiddenMarkovModel.ViterbiTraining(
        IEnumerable<TrainingSequence> sequences, TrainingOptions? options) =>
        new Trainer(_tables, sequences, options ?? new(), usesBestPath: true).Run<IHiddenMarkovModel>(WithNumbers);

    IHiddenMarkovModel IHiddenMarkovModel.Estimate(
        IEnumerable<(string Sequence, int[] Path)> examples, TrainingOptions? options) =>
        WithNumbers(KnownPath.Estimate(_tables, Wrap(examples), options ?? new()));

    private static IEnumerable<(TrainingSequence, T[])> Wrap<T>(IEnumerable<(string Sequence, T[] Path)> examples) =>
        examples.Select(example => (new TrainingSequence(example.Sequence ?? ""), example.Path));
}
