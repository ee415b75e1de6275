using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Commands.Hmm;

internal sealed class ScoreCommand : HmmCommand
{
    private readonly Option<bool> _viterbi = Parameters.Flag(
        "--viterbi", "Add a column for the most probable path alone.");

    public ScoreCommand()
        : base(
            "score",
            "Write the natural logarithm of each sequence's probability, as TSV.",
            "biogen hmm score throws.txt --model Casino.cs") =>
        AddAll(Files, _viterbi);

    protected override void Run(Job job, IHiddenMarkovModel model)
    {
        var hasPath = job.Get(_viterbi);
        double[] Score(Entry entry) =>
            hasPath
                ? [model.Forward(entry.Letters), model.Viterbi(entry.Letters, new int[entry.Length])]
                : [model.Forward(entry.Letters)];

        var table = new TableWriter(
            job.Output,
            hasPath ? ["name", "length", "log_likelihood", "log_viterbi"] : ["name", "length", "log_likelihood"]);
        foreach (var (entry, scores) in job.MapSequences(ReadSequences(job, model), Score))
            table.Write([Fields.Cell(entry.Name), entry.Length, .. scores.Select(score => Fields.Number(score, 6))]);
    }
}
