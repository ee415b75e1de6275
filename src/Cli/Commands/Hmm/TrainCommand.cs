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
    private readonly Option<Format?> _format = Parameters.Choice<Format>(
        "--format", "Parameters for --parameters, or a whole declaration. [default: json]");

    public TrainCommand()
        : base(
            "train",
            "Fit the model's numbers to sequences, and write them as JSON.",
            "biogen hmm train throws.txt --model Casino.cs --restarts 5 -o casino.json") =>
        AddAll(Files, _method, _iterations, _tolerance, _pseudocount, _restarts, _seed, _fixed, _known, _format);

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

    protected override void Run(Job job, IHiddenMarkovModel model)
    {
        var output = job.Output;
        var options = ReadOptions(job);

        // One pass to name file and line of a sequence that the model cannot take.
        var entries = job.MapSequences(ReadSequences(job, model), entry =>
            double.IsFinite(model.Forward(entry.Letters)) ? 0 : model.Decode(entry.Letters).Count).Select(done =>
                done.Entry).ToList();
        var known = ReadKnown(job, model, entries);
        var sequences = entries.Select(entry => new TrainingSequence(entry.Record.Letters)
        {
            Name = entry.Name,
            Known = [.. known[Fields.Name(entry.Name)]],
        });

        var result = job.Get(_method) == Method.Viterbi
            ? model.ViterbiTraining(sequences, options)
            : model.BaumWelch(sequences, options);
        output.WriteLine(
            (job.Get(_format) == Format.CSharp ? result.Model.ToDeclaration() : result.Model.ToJson()).TrimEnd());
        job.Note($"log-likelihood {result.LogLikelihood:F4} after {result.Iterations} iterations; "
            + (result.Converged ? "converged" : "not converged, so more --iterations may raise it"));
    }

    private TrainingOptions ReadOptions(Job job)
    {
        var (iterations, restarts) = (job.Get(_iterations) ?? Defaults.MaxIterations, job.Get(_restarts) ?? 0);
        return new TrainingOptions
        {
            MaxIterations = iterations,
            Tolerance = job.Get(_tolerance) ?? Defaults.Tolerance,
            Pseudocount = job.Get(_pseudocount) ?? 0,
            Restarts = restarts,
            Seed = job.Get(_seed) ?? 0,
            FixedRows = job.Get(_fixed)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
            Threads = job.Threads,
            Progress = new Progress<TrainingProgress>(
                now => job.Progress.Report((now.Restart + (now.Iteration / (iterations + 1.0))) / (restarts + 1))),
            CancellationToken = job.Cancellation,
        };
    }

    private ILookup<string, Segment> ReadKnown(Job job, IHiddenMarkovModel model, List<Entry> entries)
    {
        var path = job.Get(_known);
        var named = entries.ToLookup(entry => Fields.Name(entry.Name));
        return (path is null ? [] : BedReader.Read(job.Open(path), InputFile.NameOf(path))).ToLookup(each =>
            each.Sequence, each =>
        {
            var cause = named[each.Sequence].ToList() is not [var entry]
                ? $"{(named.Contains(each.Sequence) ? "more than one" : "no")} sequence is called {each.Sequence}"
                : each.Segment.End > entry.Length ? $"{entry.Name} has only {entry.Length} letters"
                : !model.Labels.Contains(each.Segment.Label)
                    ? $"{model.Name} has no label '{each.Segment.Label}', only {string.Join(", ", model.Labels)}"
                : null;
            return cause is null
                ? each.Segment
                : throw new InvalidInputException(InputFile.NameOf(path!), each.Line, cause);
        });
    }
}
