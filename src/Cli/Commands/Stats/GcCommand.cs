using BioGen.Cli.Frame;
using BioGen.Toolkit.Plots;

namespace BioGen.Cli.Commands.Stats;

internal sealed class GcCommand() : WindowCommand(
    "gc", 1000, "GC content, GC skew and cumulative skew in windows.", "biogen stats gc genome.fa --plot gc.svg")
{
    protected override string[] Columns => ["gc", "skew", "cumulative"];

    protected override Track[] Tracks(int start, int end) =>
    [
        new("GC content", start, end),
        new("GC skew", start, end) { Threshold = 0 },
        new("cumulative G − C", start, end),
    ];

    protected override IEnumerable<Row> Rows(Job job, Entry entry, string alphabet) => Windows(job).Gc(entry.Letters)
        .Select(window => new Row(window.Start, window.End, [window.GcContent, window.Skew, window.CumulativeSkew]));
}
