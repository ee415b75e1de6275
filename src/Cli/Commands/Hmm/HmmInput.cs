using BioGen.Cli.Frame;
using BioGen.Toolkit.Signals;

namespace BioGen.Cli.Commands.Hmm;

/// <summary>One sequence of letters or numbers together with its model, so that a command can serve both.</summary>
internal abstract class HmmInput
{
    public abstract string Name { get; }

    /// <summary>In the model's positions.</summary>
    public abstract int Length { get; }

    /// <summary>The share of the input up to its end, if known.</summary>
    public abstract double? Done { get; }

    /// <summary>The coordinate at which a position starts.</summary>
    public virtual long StartOf(int position) => position;

    public virtual long EndOf(int position) => position + 1;

    /// <summary>The first position that starts at a coordinate or after it.</summary>
    public virtual int PositionFrom(int coordinate) => coordinate;

    public abstract double Forward();

    public abstract double Viterbi();

    public abstract IReadOnlyList<Segment> Decode(Decoding method);

    public abstract double Posterior(PosteriorReader reader);

    public abstract TrainingSequence ToTraining(IReadOnlyList<Segment> known);

    /// <summary>Runs the model, and places in the file what it cannot take.</summary>
    public abstract T Blaming<T>(Func<T> work);
}

internal sealed class LetterInput(IHiddenMarkovModel model, Entry entry) : HmmInput
{
    public override string Name => entry.Name;

    public override int Length => entry.Length;

    public override double? Done => entry.Done?.After;

    public override double Forward() => model.Forward(entry.Letters);

    public override double Viterbi() => model.Viterbi(entry.Letters, new int[Length]);

    public override IReadOnlyList<Segment> Decode(Decoding method) => model.Decode(entry.Letters, method);

    public override double Posterior(PosteriorReader reader) => model.Posterior(entry.Letters, reader);

    public override TrainingSequence ToTraining(IReadOnlyList<Segment> known) =>
        new(entry.Record.Letters) { Name = Name, Known = known };

    public override T Blaming<T>(Func<T> work) => entry.Blaming(work);
}

internal sealed class SignalInput(INumericHmm model, Signal signal, double done) : HmmInput
{
    public Signal Signal => signal;

    public override string Name => signal.Name;

    public override int Length => signal.Length;

    public override double? Done => done;

    public override long StartOf(int position) => signal.Windows[position].Start;

    public override long EndOf(int position) => signal.EndOf(position);

    public override int PositionFrom(int coordinate) => signal.PositionFrom(coordinate);

    public override double Forward() => model.Forward(signal.Values);

    public override double Viterbi() => model.Viterbi(signal.Values, new int[Length]);

    public override IReadOnlyList<Segment> Decode(Decoding method) => model.Decode(signal.Values, method);

    public override double Posterior(PosteriorReader reader) => model.Posterior(signal.Values, reader);

    public override TrainingSequence ToTraining(IReadOnlyList<Segment> known) =>
        new(signal.Values) { Name = Name, Known = known };

    public override T Blaming<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidValueException failure)
        {
            throw signal.Error(failure);
        }
        catch (ImpossibleSequenceException failure)
        {
            throw signal.Error(failure);
        }
    }
}
