using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Cli.Pairwise;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Statistics;

namespace BioGen.Cli.Commands;

internal sealed class ShuffleCommand : JobCommand
{
    private readonly Argument<string> _queries = Parameters.Input(
        "QUERY", "Sequences in any format; - is standard input.");
    private readonly Argument<string> _targets = Parameters.Input(
        "TARGET", "The sequences that each query is tested against.");
    private readonly Option<AlignmentMode?> _mode = Parameters.Choice<AlignmentMode>(
        "--mode", "As for 'biogen align'. [default: local]");
    private readonly Option<int?> _shuffles = Parameters.Count(
        "--shuffles", "How often the target is shuffled. [default: 1000]", 1, 10_000_000);
    private readonly Option<int?> _seed = Parameters.Count("--seed", "Settles the shuffles. [default: 1]");
    private readonly ScoringOptions _scoring = new();

    public ShuffleCommand()
        : base(
            "shuffle",
            "Test a pair's score against those of shuffled targets.",
            "biogen shuffle hba.fasta hbb.fasta --shuffles 10000") =>
        AddAll([_queries, _targets, _mode, _shuffles, _seed, .. _scoring.All]);

    public override void Run(Job job)
    {
        var table = new TableWriter(
            job.Output, "query", "target", "score", "shuffles", "as_good", "p_value", "fitted_p_value");
        using var queries = new Lookahead(job.ReadSequences([job.Get(_queries)]));
        var targets = new RepeatedInput(job, job.Get(_targets), "");
        var aligner = _scoring.CreateAligner(
            job, job.Get(_mode) ?? AlignmentMode.Local, queries.Sample, targets.Sample);
        var (shuffles, seed) = (job.Get(_shuffles) ?? 1000, job.Get(_seed) ?? 1);
        ShuffleTest Test(Entry query, Entry target)
        {
            query.Blaming(() => aligner.Score(query.Letters, []));
            return target.Blaming(() =>
                ShuffleTest.Run(aligner, query.Letters, target.Letters, shuffles, seed, job.Cancellation));
        }

        var pairs = queries.All().SelectMany(_ => targets.Read(), (query, target) => (Query: query, Target: target));
        foreach (var ((query, target), test) in job.Map(
            pairs,
            pair => new Load(pair.Query.Length + pair.Target.Length, (long)pair.Query.Length * pair.Target.Length),
            pair => (pair, Test(pair.Query, pair.Target))))
            table.Write(
                Fields.Cell(query.Name),
                Fields.Cell(target.Name),
                Fields.Score(test.Score),
                test.Shuffles,
                test.AsGood,
                $"{test.PValue:G3}",
                $"{test.FittedPValue as object ?? "NA":G3}");
    }
}
