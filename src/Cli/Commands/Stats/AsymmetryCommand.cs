using BioGen.Cli.Frame;
using BioGen.Toolkit.Plots;

namespace BioGen.Cli.Commands.Stats;

internal sealed class AsymmetryCommand() : WindowCommand(
    "asymmetry",
    300,
    "How much the three codon positions differ, in windows; high in genes.",
    "biogen stats asymmetry phage.fa --step 30 --plot asymmetry.svg")
{
    protected override string[] Columns => ["asymmetry"];

    protected override Track[] Tracks(int start, int end) => [new("position asymmetry", start, end)];

    protected override IEnumerable<Row> Rows(Job job, Entry entry, string alphabet) =>
        Windows(job).PositionAsymmetry(entry.Letters).Select(ToRow);
}
