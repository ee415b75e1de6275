using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Plots;

namespace BioGen.Cli.Commands.Stats;

/// <summary>A statistic along each record, with a picture of one record or region.</summary>
internal abstract class TrackCommand : StatsCommand
{
    private readonly Option<string?> _region = Region.Option();

    protected TrackCommand(string name, string description, params string[] examples)
        : base(name, description, examples) => AddAll(_region);

    /// <summary>After the name, the start and the end.</summary>
    protected abstract string[] Columns { get; }

    protected sealed override void Run(Job job, Input input, TextWriter? plot)
    {
        job.Require(Plot, _region);
        var table = new TableWriter(job.Output, ["name", "start", "end", .. Columns]);
        job.ForEachSequence(input.Entries, entry =>
        {
            var part = plot is null || entry.Length == 0 ? null : Region.Within(entry, job.Get(_region));
            var tracks = part is var (from, to) ? Tracks(from, to) : [];
            var name = Fields.Name(entry.Name);
            foreach (var (start, end, values, label) in Rows(job, entry, input.Alphabet))
            {
                table.Write(
                    [name, start, end, .. values.Select(Number), .. label is null ? Array.Empty<string>() : [label]]);
                foreach (var (track, value) in tracks.Zip(values))
                    track.Add(start, end, value);
            }

            if (tracks.Length == 0)
                return;

            TrackChart.Write(plot!, entry.Name, tracks, []);
            plot = null;
        });
        table.WriteHeader();
        if (plot is not null)
            throw Region.NoneFits(job.Get(_region));
    }

    /// <summary>One for each value of a row.</summary>
    protected abstract Track[] Tracks(int start, int end);

    protected abstract IEnumerable<Row> Rows(Job job, Entry entry, string alphabet);

    protected readonly record struct Row(int Start, int End, double[] Values, string? Label = null);
}
