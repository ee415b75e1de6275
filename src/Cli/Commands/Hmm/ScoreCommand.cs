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
        AddWithInputs(_viterbi);

    protected override void Run(Job job, IMarkovModel model)
    {
        var hasPath = job.Get(_viterbi);
        double[] Score(HmmInput input) => hasPath ? [input.Forward(), input.Viterbi()] : [input.Forward()];

        var table = new TableWriter(
            job.Output,
            hasPath ? ["name", "length", "log_likelihood", "log_viterbi"] : ["name", "length", "log_likelihood"]);
        foreach (var (input, scores) in Map(job, ReadInputs(job, model), Score))
            table.Write([Fields.Cell(input.Name), input.Length, .. scores.Select(score => Fields.Number(score, 6))]);
    }
}
