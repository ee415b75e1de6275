using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Plots;
using BioGen.Toolkit.Statistics;

namespace BioGen.Cli.Commands.Stats;

internal sealed class SkewCommand() : StatsCommand(
    "skew",
    "Where the cumulative GC skew turns: the origin and terminus of a bacterial chromosome.",
    "biogen stats skew genome.fa --plot skew.svg")
{
    protected override void Run(Job job, Input input, TextWriter? plot)
    {
        var table = new TableWriter(job.Output, "name", "length", "origin", "terminus");
        foreach (var (entry, (origin, terminus)) in job.MapSequences(
            input.Entries, entry => GcSkew.Turns(entry.Letters)))
        {
            table.Write(Fields.Cell(entry.Name), entry.Length, origin, terminus);
            if (plot is null)
                continue;

            var track = new Track("cumulative G − C", 0, entry.Length);
            foreach (var window in new Windows(1 + (entry.Length / 10_000)).Gc(entry.Letters))
                track.Add(window.Start, window.End, window.CumulativeSkew);
            var title = $"{Svg.Label(entry.Name, maxLength: 40)}: origin at {origin:N0}, terminus at {terminus:N0}";
            TrackChart.Write(
                plot, title, [track], new[] { origin, terminus }.Order().Select(turn => (turn - 1L, turn + 1L)));
            plot = null;
        }
    }
}
