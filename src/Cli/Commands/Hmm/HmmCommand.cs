using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Cli.UserModels;
using BioGen.Toolkit.Signals;

namespace BioGen.Cli.Commands.Hmm;

/// <summary>
/// What the commands under <c>biogen hmm</c> share: a user's model, with its declared or with trained numbers.
/// </summary>
internal abstract class HmmCommand : JobCommand
{
    private readonly ModelOptions<IMarkovModel> _model =
        new("hidden Markov model", typeof(IHiddenMarkovModel), typeof(INumericHmm));

    private readonly Option<string?> _parameters = Parameters.File(
        "--parameters", "Numbers that 'biogen hmm train' wrote, in place of the declared ones.");

    private readonly Argument<string[]> _files = Parameters.Inputs(
        "FILE", "Sequences in any format; for a model of numbers, bedGraph, wiggle or a table. - is standard input.");

    private readonly Option<string?> _columns = Parameters.Text(
        "--columns", "NAME,…", "A table's columns, by name or number from 1. [default: all but the coordinates]");

    private readonly Option<int?> _bin = Parameters.Count(
        "--bin", "Average a track over this many bases; 0 makes each line a position. [default: by the lines]");

    private readonly Option<GapFilling?> _gaps = Parameters.Choice<GapFilling>(
        "--gaps", "What a track's bases without a line are. [default: skip]");

    private readonly Option<bool> _round = Parameters.Flag("--round", "Round a track's values, for a model of counts.");

    protected HmmCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        _model.Source.Required = true;
        AddAll(_model.Source, _model.Class, _parameters);
    }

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

    protected abstract void Run(Job job, IMarkovModel model);

    protected static IReadOnlyList<string> LabelsOf(IMarkovModel model) =>
        (model as INumericHmm)?.Labels ?? ((IHiddenMarkovModel)model).Labels;

    protected static string? Label(Job job, Option<string?> option, IMarkovModel model) =>
        job.Get(option) is var label && (label is null || LabelsOf(model).Contains(label))
            ? label
            : throw new UsageException(
                $"{model.Name} has no label '{label}': choose {string.Join(", ", LabelsOf(model))}");

    /// <summary>Works on each input with all threads, and moves the progress bar as the results are taken.</summary>
    protected static IEnumerable<(HmmInput Input, T Result)> Map<T>(
        Job job, IEnumerable<HmmInput> inputs, Func<HmmInput, T> work)
    {
        foreach (var done in job.Map(
            inputs,
            input => new Load(input.Length, 10L * input.Length),
            input => (Input: input, Result: input.Blaming(() => work(input)))))
        {
            yield return done;
            job.Progress.Report(done.Input.Done);
        }
    }

    /// <summary>Adds the files, the command's own options, and those for reading tracks.</summary>
    protected void AddWithInputs(params Option[] options) =>
        AddAll([_files, .. options, _columns, _bin, _gaps, _round]);

    protected IEnumerable<HmmInput> ReadInputs(Job job, IMarkovModel model)
    {
        var paths = job.Get(_files);
        if (model is not INumericHmm numeric)
        {
            job.Refuse("a model of letters", _columns, _bin, _gaps, _round);
            return job.ReadSequences(paths, model.Alphabet)
                .Select(entry => new LetterInput((IHiddenMarkovModel)model, entry));
        }

        var options = new SignalOptions(numeric.Columns)
        {
            Columns = job.Get(_columns)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
            Bin = job.Get(_bin),
            Gaps = job.Get(_gaps),
            Rounds = job.Get(_round),
            Note = job.Note,
        };
        return paths.SelectMany((path, file) =>
        {
            var signals = SignalReader.Read(job.Open(path), InputFile.NameOf(path), options);
            return signals.Select((signal, index) =>
                new SignalInput(numeric, signal, (file + ((index + 1.0) / signals.Count)) / paths.Length));
        });
    }

    private static IMarkovModel WithParameters(Job job, IMarkovModel model, string path)
    {
        try
        {
            var json = job.ReadText(path);
            return model is INumericHmm numeric ? numeric.WithJson(json) : ((IHiddenMarkovModel)model).WithJson(json);
        }
        catch (InvalidDataException failure)
        {
            throw InputFile.Placed(failure, path);
        }
    }
}
