using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Cli.UserModels;

namespace BioGen.Cli.Commands.Hmm;

/// <summary>
/// What the commands under <c>biogen hmm</c> share: a user's model, with its declared or with trained numbers.
/// </summary>
internal abstract class HmmCommand : JobCommand
{
    private readonly ModelOptions<IHiddenMarkovModel> _model = new("hidden Markov model");
    private readonly Option<string?> _parameters = Parameters.File(
        "--parameters", "Numbers that 'biogen hmm train' wrote, in place of the declared ones.");

    protected HmmCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        _model.Source.Required = true;
        AddAll(_model.Source, _model.Class, _parameters);
    }

    protected Argument<string[]> Files { get; } = Parameters.Inputs(
        "FILE", "Sequences in any format; - is standard input.");

    public static Command Group() => new("hmm", "Use a hidden Markov model that you declared in C#.")
    {
        new DecodeCommand(),
        new ScoreCommand(),
        new PosteriorCommand(),
        new TrainCommand(),
        new SampleCommand(),
        new DrawCommand(),
    };

    public sealed override void Run(Job job)
    {
        var model = _model.Load(job)!;
        Run(job, job.Get(_parameters) is { } path ? WithParameters(job, model, path) : model);
    }

    protected abstract void Run(Job job, IHiddenMarkovModel model);

    protected IEnumerable<Entry> ReadSequences(Job job, IHiddenMarkovModel model) =>
        job.ReadSequences(job.Get(Files), model.Alphabet);

    protected static string? Label(Job job, Option<string?> option, IHiddenMarkovModel model) =>
        job.Get(option) is var label && (label is null || model.Labels.Contains(label))
            ? label
            : throw new UsageException(
                $"{model.Name} has no label '{label}': choose {string.Join(", ", model.Labels)}");

    private static IHiddenMarkovModel WithParameters(Job job, IHiddenMarkovModel model, string path)
    {
        try
        {
            return model.WithJson(job.ReadText(path));
        }
        catch (InvalidDataException failure)
        {
            throw InputFile.Placed(failure, path);
        }
    }
}
