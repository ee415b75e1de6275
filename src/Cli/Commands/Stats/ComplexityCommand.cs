using BioGen.Cli.Frame;
using BioGen.Toolkit.Plots;

namespace BioGen.Cli.Commands.Stats;

internal sealed class ComplexityCommand : WindowCommand
{
    public ComplexityCommand()
        : base(
            "complexity",
            64,
            "Complexity in windows, from 0 for a run of one letter to 1.",
            "biogen stats complexity clone.fa --step 16 --plot complexity.svg") => AddAll(Type);

    protected override string[] Columns => ["complexity"];

    protected override Track[] Tracks(int start, int end) => [new("complexity", start, end) { Range = (0, 1) }];

    protected override IEnumerable<Row> Rows(Job job, Entry entry, string alphabet) =>
        Windows(job).Complexity(entry.Letters, alphabet).Select(ToRow);
}
