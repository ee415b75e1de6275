using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Plots;
using BioGen.Toolkit.Sequences;
using BioGen.Toolkit.Statistics;

namespace BioGen.Cli.Commands.Stats;

internal sealed class OrfCommand : StatsCommand
{
    private readonly Option<int?> _codons = Parameters.Count(
        "--codons", "The frame's length. [default: 100]", 1, 100_000);
    private readonly Option<GeneticCode?> _code = Parameters.Code(usual: 1);

    public OrfCommand()
        : base(
            "orf",
            "The chance of 0, 1, 2 … stops in a frame of random DNA with the input's GC content.",
            "biogen stats orf genome.fa --codons 100") => AddAll(_codons, _code);

    protected override void Run(Job job, Input input, TextWriter? plot)
    {
        var (counts, codons) = (input.CountWords(job, 1), job.Get(_codons) ?? 100);
        var dna = new RandomDna((double)(counts["G"] + counts["C"]) / counts.Total(1));
        var table = new TableWriter(job.Output, "stops", "probability");
        var points = new List<(double, double)>();
        for (var (stops, left) = (0, 1.0); stops <= codons && left > 1e-6; stops++)
        {
            var chance = dna.StopCodonProbability(stops, codons, job.Get(_code));
            table.Write(stops, Small(chance));
            points.Add((stops, chance));
            left -= chance;
        }

        if (plot is not null)
            Charts.Lines(
                plot,
                $"Stops among {codons} random codons at {dna.GcContent:P1} GC",
                ("stops", "probability"),
                ("", points));
    }
}
