using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Commands.Hmm;

internal sealed class TrainCommand : HmmCommand
{
    private static readonly TrainingOptions Defaults = new();

    private readonly Option<Method?> _method = Parameters.Choice<Method>(
        "--method", "Count over all paths, or along the best. [default: baumwelch]");
    private readonly Option<int?> _iterations = Parameters.Count(
        "--iterations", $"The most iterations from each start. [default: {Defaults.MaxIterations}]");
    private readonly Option<double?> _tolerance = Parameters.Number(
        "--tolerance", $"Stop once the log-likelihood changes by less. [default: {Defaults.Tolerance}]", 0);
    private readonly Option<double?> _pseudocount = Parameters.Number(
        "--pseudocount", "Added to every count. [default: 0]", 0);
    private readonly Option<int?> _restarts = Parameters.Count(
        "--restarts", "Random starts to try after the model's own numbers. [default: 0]", 0, 1_000_000);
    private readonly Option<int?> _seed = Parameters.Count("--seed", "Chooses those starts. [default: 0]");
    private readonly Option<string?> _fixed = Parameters.Text(
        "--fix", "ROW,…", "Rows that keep their numbers, such as start or Fair.emits.");
    private readonly Option<string?> _known = Parameters.File("--known", "BED of the stretches whose label is known.");
    private readonly Option<bool> _fromData = Parameters.Flag(
        "--from-data", "Start a model of numbers from k-means clusters, not from its declared emissions.");
    private readonly Option<double?> _minDeviation = Parameters.Number(
        "--min-deviation", "The floor of a normal deviation. [default: a thousandth of its start]", 0, 1e100);
    private readonly Option<Format?> _format = Parameters.Choice<Format>(
        "--format", "Parameters for --parameters, or a whole declaration. [default: json]");

    public TrainCommand()
        : base(
            "train",
            "Fit the model's numbers to sequences, and write them as JSON.",
            "biogen hmm train throws.txt --model Casino.cs --restarts 5 -o casino.json") =>
        AddWithInputs(_method, _iterations, _tolerance, _pseudocount, _restarts, _seed, _fixed, _known, _fromData,
            _minDeviation, _format);

    private enum Method
    {
        BaumWelch,
        Viterbi,
    }

    private enum Format
    {
        Json,
        CSharp,
    }

    protected override void Run(Job job, IMarkovModel model)
    {
        var output = job.Output;
        var options = ReadOptions(job);
        if (model is not INumericHmm)
            job.Refuse("a model of letters", _fromData, _minDeviation);

        // One pass to name file and line of a sequence that the model cannot take.
        List<HmmInput> inputs = [.. Map(job, ReadInputs(job, model), input =>
            double.IsFinite(input.Forward()) || job.Get(_fromData) ? 0 : input.Decode(Decoding.Viterbi).Count)
            .Select(done => done.Input)];
        var known = ReadKnown(job, model, inputs);
        var sequences = inputs.ConvertAll(input => input.ToTraining([.. known[Fields.Name(input.Name)]]));
        var isViterbi = job.Get(_method) == Method.Viterbi;
        if (model is INumericHmm numeric)
        {
            numeric = job.Get(_fromData) ? numeric.StartFromData(sequences, options) : numeric;
            Write(job, output,
                isViterbi ? numeric.ViterbiTraining(sequences, options) : numeric.BaumWelch(sequences, options));
        }
        else if (model is IHiddenMarkovModel letters)
        {
            Write(job, output,
                isViterbi ? letters.ViterbiTraining(sequences, options) : letters.BaumWelch(sequences, options));
        }
    }

    private void Write<TModel>(Job job, TextWriter output, TrainingResult<TModel> result)
        where TModel : IMarkovModel
    {
        output.WriteLine(
            (job.Get(_format) == Format.CSharp ? result.Model.ToDeclaration() : result.Model.ToJson()).TrimEnd());
        job.Note($"log-likelihood {result.LogLikelihood:F4} after {result.Iterations} iterations; "
            + (result.Converged ? "converged" : "not converged, so more --iterations may raise it")
            + (result.Model is INumericHmm
                ? $"; AIC {result.Aic:F1} and BIC {result.Bic:F1} with {result.FreeParameters} parameters"
                : ""));
    }

    private TrainingOptions ReadOptions(Job job)
    {
        var (iterations, restarts) = (job.Get(_iterations) ?? Defaults.MaxIterations, job.Get(_restarts) ?? 0);
        return new TrainingOptions
        {
            MaxIterations = iterations,
            Tolerance = job.Get(_tolerance) ?? Defaults.Tolerance,
            Pseudocount = job.Get(_pseudocount) ?? 0,
            MinDeviation = job.Get(_minDeviation),
            Restarts = restarts,
            Seed = job.Get(_seed) ?? 0,
            FixedRows = job.Get(_fixed)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
            Threads = job.Threads,
            Progress = new Progress<TrainingProgress>(
                now => job.Progress.Report((now.Restart + (now.Iteration / (iterations + 1.0))) / (restarts + 1))),
            CancellationToken = job.Cancellation,
        };
    }

    private ILookup<string, Segment> ReadKnown(Job job, IMarkovModel model, List<HmmInput> entries)
    {
        var path = job.Get(_known);
        var named = entries.ToLookup(entry => Fields.Name(entry.Name));
        return (path is null ? [] : BedReader.Read(job.Open(path), InputFile.NameOf(path))).ToLookup(each =>
            each.Sequence, each =>
        {
            var cause = named[each.Sequence].ToList() is not [var entry]
                ? $"{(named.Contains(each.Sequence) ? "more than one" : "no")} sequence is called {each.Sequence}"
                : entry is LetterInput && each.Segment.End > entry.Length
                    ? $"{entry.Name} has only {entry.Length} letters"
                : !LabelsOf(model).Contains(each.Segment.Label)
                    ? $"{model.Name} has no label '{each.Segment.Label}', only {string.Join(", ", LabelsOf(model))}"
                : null;
            if (cause is not null)
                throw new InvalidInputException(InputFile.NameOf(path!), each.Line, cause);

            var input = named[each.Sequence].Single();
            return each.Segment with
            {
                Start = input.PositionFrom(each.Segment.Start),
                End = input.PositionFrom(each.Segment.End),
            };
        });
    }
}
