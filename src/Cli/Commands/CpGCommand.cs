using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;
using BioGen.Toolkit.Plots;

namespace BioGen.Cli.Commands;

internal sealed class CpGCommand : JobCommand
{
    private const int DefaultWindow = 200;

    private readonly Argument<string[]> _files = Parameters.Inputs("FASTA", "DNA in any format; - is standard input.");
    private readonly Option<int?> _minLength = Parameters.Count("--min-length", "Leave out shorter islands.");
    private readonly Option<bool> _logOdds = Parameters.Flag(
        "--log-odds", "Instead of islands, score each whole sequence, in bits, as TSV.");
    private readonly Option<CpGTrack?> _track = Parameters.Choice<CpGTrack>(
        "--track", "Instead of islands, write this track as bedGraph.");
    private readonly Option<int?> _window = Parameters.Count(
        "--window", $"The letters in a window of a track or plot. [default: {DefaultWindow}]", 2, 10_000_000);
    private readonly Option<int?> _step = Parameters.Count(
        "--step", "Write a track's mean over this many positions at a time. [default: 1]", 1);
    private readonly Option<string?> _plot = Parameters.File(
        "--plot", "Also draw the tracks and islands of one record, as SVG.");
    private readonly Option<string?> _region = Region.Option();

    public CpGCommand()
        : base(
            "cpg",
            "Find CpG islands with a hidden Markov model, and write them as BED.",
            "biogen cpg chr21.fa.gz -o islands.bed",
            "biogen cpg clone.fa --plot clone.svg",
            "biogen cpg chr21.fa.gz --track logodds --window 500 --step 100") =>
        AddAll(_files, _minLength, _logOdds, _track, _window, _step, _plot, _region);

    public override void Run(Job job)
    {
        job.Require(_track, _step);
        job.Require(_plot, _region);
        if (!job.Has(_plot))
            job.Require(_track, _window);
        if (job.Has(_track) || job.Get(_logOdds))
            job.Refuse(
                job.Has(_track) ? _track.Name : _logOdds.Name, _minLength, _plot, job.Has(_track) ? _logOdds : _track);

        var entries = job.ReadSequences(job.Get(_files));
        if (job.Get(_track) is { } track)
            WriteTrack(job, entries, track);
        else if (job.Get(_logOdds))
            WriteLogOdds(job, entries);
        else
            WriteIslands(job, entries);
    }

    private static void WriteLogOdds(Job job, IEnumerable<Entry> entries)
    {
        var table = new TableWriter(job.Output, "name", "length", "bits", "bits_per_letter");
        foreach (var (entry, bits) in job.MapSequences(entries, entry => CpGIslands.LogOddsBits(entry.Letters)))
            table.Write(
                Fields.Cell(entry.Name),
                entry.Length,
                Fields.Number(bits, 6),
                Fields.Number(bits / Math.Max(entry.Length, 1), 6));
    }

    private void WriteIslands(Job job, IEnumerable<Entry> entries)
    {
        var bed = new BedWriter(job.Output);
        var plot = job.Get(_plot) is { } path ? job.CreateFile(path) : null;
        var (region, minLength, count) = (job.Get(_region), job.Get(_minLength) ?? 0, 0);
        var isFirst = true;
        foreach (var (entry, found) in job.MapSequences(entries, entry => CpGIslands.Find(entry.Letters)))
        {
            if (isFirst)
                job.Output.WriteLine("#chrom\tstart\tend\tname\tscore\tstrand\tlength\tgc\tobs_exp\tposterior");

            var islands = found.Where(island => island.Length >= minLength).ToList();
            foreach (var (start, end, gc, ratio, posterior) in islands)
                bed.Write(
                    entry.Name,
                    start,
                    end,
                    $"island{++count}",
                    Math.Round(1000 * posterior),
                    ".",
                    end - start,
                    $"{gc:F4}",
                    $"{ratio:F4}",
                    $"{posterior:F4}");

            if (plot is not null && Region.Within(entry, region) is var (from, to))
            {
                CpGChart.Write(plot, entry.Record, from, to, job.Get(_window) ?? DefaultWindow, islands);
                plot = null;
            }

            isFirst = false;
        }

        if (plot is not null)
            throw Region.NoneFits(region);
    }

    private void WriteTrack(Job job, IEnumerable<Entry> entries, CpGTrack track)
    {
        using var graph = new BedGraphWriter(job.Output);
        job.ForEachSequence(entries, entry =>
        {
            var means = new BinnedTrack(graph, entry.Name, job.Get(_step) ?? 1);
            CpGTracks.Scan(entry.Record.Letters, track, job.Get(_window) ?? DefaultWindow, means.Add);
            means.Flush();
        });
    }
}
