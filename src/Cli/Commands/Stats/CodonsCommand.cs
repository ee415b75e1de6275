using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Plots;
using BioGen.Toolkit.Sequences;
using BioGen.Toolkit.Statistics;

namespace BioGen.Cli.Commands.Stats;

internal sealed class CodonsCommand : StatsCommand
{
    private readonly Option<GeneticCode?> _code = Parameters.Code(usual: 1);
    private readonly Option<bool> _positions = Parameters.Flag(
        "--positions", "Instead of codons, count the bases at each codon position.");

    public CodonsCommand()
        : base(
            "codons",
            "The codon usage of coding sequences, such as 'biogen genes --dna' writes.",
            "biogen stats codons genes.fa --plot codons.svg") => AddAll(_code, _positions);

    protected override void Run(Job job, Input input, TextWriter? plot)
    {
        var usage = new CodonUsage(job.Get(_code));
        job.ForEachSequence(input.Entries, entry => usage.Add(entry.Letters));
        if (usage.Total == 0)
            throw new JobException("the input has no unambiguous codon");
        if (usage.InnerStops * 200 > usage.Total)
            job.Warn($"{usage.InnerStops:N0} stops lie inside the sequences: give genes, or choose another --code");

        if (job.Get(_positions))
            WritePositions(job, usage, plot);
        else
            WriteCodons(job, usage, plot);
    }

    private static void WriteCodons(Job job, CodonUsage usage, TextWriter? plot)
    {
        var table = new TableWriter(job.Output, "codon", "amino_acid", "count", "per_thousand", "rscu");
        var codons = usage.Frequencies.OrderBy(codon => codon.AminoAcid).ToList();
        foreach (var (codon, aminoAcid, count, perThousand, relative) in codons)
            table.Write(codon, aminoAcid, count, Number(perThousand), Number(relative));
        if (plot is not null)
        {
            var bars = codons.Select(each => ($"{each.AminoAcid} {each.Codon}", $"{each.AminoAcid}", each.PerThousand));
            Charts.Bars(plot, "Codon usage", "in a thousand codons", bars);
        }
    }

    private static void WritePositions(Job job, CodonUsage usage, TextWriter? plot)
    {
        var table = new TableWriter(job.Output, "position", "base", "count", "frequency");
        var bars = new List<(string, string, double)>();
        foreach (var (position, letter) in Enumerable.Range(0, 3).SelectMany(_ => Alphabets.Dna, ValueTuple.Create))
        {
            var count = usage.CountAt(position, letter);
            table.Write(position + 1, letter, count, Number((double)count / usage.Total));
            bars.Add(($"{letter}{position + 1}", $"{position}", (double)count / usage.Total));
        }

        job.Output.WriteLine($"#position asymmetry\t{Number(usage.PositionAsymmetry)}");
        if (plot is not null)
            Charts.Bars(plot, "Bases by codon position", "frequency", bars);
    }
}
