using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Genes;
using BioGen.Toolkit.Plots;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Commands;

internal sealed class GenesCommand : JobCommand
{
    /// <summary>Genes cover 85 to 90 % of most prokaryotes.</summary>
    private const double MinUsualCover = 0.65;

    private readonly Argument<string[]> _files = Parameters.Inputs(
        "FASTA", "The contigs of one genome, in any format.");
    private readonly Option<GeneticCode?> _code = Parameters.Code(usual: 11);
    private readonly Option<string?> _train = Parameters.File(
        "--train", "Learn from this related genome, for an input that is too small.");
    private readonly Option<bool> _frames = Parameters.Flag(
        "--orfs", "List every open reading frame, without a model.");
    private readonly Option<int?> _minLength = Parameters.Count(
        "--min-length", $"The fewest bases, with the stop codon. [default: {GeneFinder.MinLength}]", 6);
    private readonly Option<string?> _proteins = Parameters.File("--proteins", "Also write the proteins, as FASTA.");
    private readonly Option<string?> _dna = Parameters.File("--dna", "Also write the genes' bases, as FASTA.");
    private readonly Option<string?> _plot = Parameters.File("--plot", "Also draw the genes of one record, as SVG.");
    private readonly Option<string?> _region = Region.Option();

    public GenesCommand()
        : base(
            "genes",
            "Find the genes of a prokaryote, and write them as GFF3.",
            "biogen genes genome.fa -o genes.gff --proteins proteins.fa",
            "biogen genes plasmid.fa --train host.fa --plot plasmid.svg") =>
        AddAll(_files, _code, _train, _frames, _minLength, _proteins, _dna, _plot, _region);

    public override void Run(Job job)
    {
        job.Require(_plot, _region);
        var (code, minLength) = (job.Get(_code) ?? GeneticCode.FromId(11), job.Get(_minLength) ?? GeneFinder.MinLength);
        var entries = job.ReadSequences(job.Get(_files));
        if (job.Get(_frames))
        {
            job.Refuse(_frames.Name, _train);
            Write(job, code, job.MapSequences(entries, entry => ReadingFrames.Find(entry.Letters, minLength, code)));
            return;
        }

        if (minLength < GeneFinder.MinLength)
            throw new UsageException($"Genes have at least {GeneFinder.MinLength} bases; --orfs lists shorter frames");

        var contigs = entries.ToList();
        var finder = Train(job, job.Get(_train) is { } path ? [.. job.ReadSequences([path])] : contigs, code);
        var found = job.MapSequences(contigs, entry => finder.Find(entry.Letters)).ToList();
        Write(job, code, found.Select(each => (each.Entry, Longer(each.Result, minLength))));

        var cover = found.Sum(each => each.Result.Sum(gene => (double)gene.Length))
            / contigs.Sum(entry => (double)entry.Length - entry.Letters.CountAny("Nn"u8));
        if (cover < MinUsualCover && !job.Has(_train))
            job.Warn(
                $"genes cover only {100 * cover:0} %: is it a prokaryote, and {code.Id} its --code? Mycoplasma's is 4");
    }

    private static IReadOnlyList<Gene> Longer(IReadOnlyList<Gene> genes, int minLength) =>
        [.. genes.Where(gene => gene.Length >= minLength)];

    private static GeneFinder Train(Job job, List<Entry> genome, GeneticCode code)
    {
        job.ForEachSequence(genome, entry => Symbols.Dna.Encode(entry.Letters));
        try
        {
            return GeneFinder.Train(genome.Select(entry => entry.Record), code);
        }
        catch (ArgumentException failure)
        {
            throw new InvalidInputException(
                genome[0].FileName, 0, $"{App.Describe(failure)} Name it with --train, or use --orfs.");
        }
    }

    private void Write(Job job, GeneticCode code, IEnumerable<(Entry Entry, IReadOnlyList<Gene> Genes)> found)
    {
        FastaWriter? Fasta(Option<string?> option) => job.Get(option) is { } path ? new(job.CreateFile(path)) : null;
        var (gff, proteins, dna) =
            (new GffWriter(job.Output, code.Id, !job.Get(_frames)), Fasta(_proteins), Fasta(_dna));
        var plot = job.Get(_plot) is { } picture ? job.CreateFile(picture) : null;
        foreach (var (entry, genes) in found)
        {
            foreach (var (gene, id) in genes.Zip(gff.Write(entry.Record, genes)))
            {
                var place = $"{entry.Name}:{gene.Start + 1}-{gene.End} {(gene.IsReverse ? '-' : '+')}";
                proteins?.Write(new SequenceRecord(id, gene.Protein(entry.Letters, code)) { Description = place });
                dna?.Write(new SequenceRecord(id, gene.Bases(entry.Letters)) { Description = place });
            }

            if (plot is not null && Region.Within(entry, job.Get(_region)) is var (from, to))
            {
                GeneChart.Write(plot, entry.Name, from, to, genes);
                plot = null;
            }
        }

        if (plot is not null)
            throw Region.NoneFits(job.Get(_region));
    }
}
