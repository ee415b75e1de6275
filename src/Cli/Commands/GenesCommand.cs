using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Genes;
using BioGen.Toolkit.Plots;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Commands;

internal sealed partial class GenesCommand : JobCommand
{
    /// <summary>Genes cover 85 to 90 % of most prokaryotes.</summary>
    private const double MinUsualCover = 0.65;

    private readonly Argument<string[]> _files = Parameters.Inputs(
        "FASTA", "The contigs of one genome, in any format.");
    private readonly Option<GeneticCode?> _code = Parameters.Code(usual: 11);
    private readonly Option<string?> _train = Parameters.File(
        "--train", "Learn from this related genome; with --eukaryote, from its annotated genes.");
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
            "Find the genes of a prokaryote or a eukaryote, and write them as GFF3.",
            "biogen genes genome.fa -o genes.gff --proteins proteins.fa",
            "biogen genes plasmid.fa --train host.fa --plot plasmid.svg",
            "biogen genes genome.fa --eukaryote --train annotated.gb --save species.json -o genes.gff",
            "biogen genes contigs.fa --eukaryote --parameters species.json --proteins proteins.fa")
    {
        AddAll(_files, _code, _train, _frames, _minLength, _proteins, _dna, _plot, _region);
        AddAll(_eukaryote, _annotation, _parameters, _save, _ignoreMask);
    }

    public override void Run(Job job)
    {
        job.Require(_plot, _region);
        var entries = WithUniqueNames(job, job.ReadSequences(job.Get(_files)));
        if (job.Get(_eukaryote))
        {
            FindSpliced(job, entries);
            return;
        }

        foreach (var option in (Option[])[_annotation, _parameters, _save, _ignoreMask])
            job.Require(_eukaryote, option);
        var (code, minLength) = (job.Get(_code) ?? GeneticCode.FromId(11), job.Get(_minLength) ?? GeneFinder.MinLength);
        if (job.Get(_frames))
        {
            job.Refuse(_frames.Name, _train);
            Write(job, code, job.MapSequences(entries, entry => ReadingFrames.Find(entry.Letters, minLength, code)));
            return;
        }

        if (minLength < GeneFinder.MinLength)
            throw new UsageException($"Genes have at least {GeneFinder.MinLength} bases; --orfs lists shorter frames");

        var contigs = entries.ToList();
        var finder = job.Get(_train) is { } path ? Train(job, [.. job.ReadSequences([path])], code)
            : TrainOnInput(job, contigs, code);
        var found = job.MapSequences(contigs, entry => finder.Find(entry.Letters)).ToList();
        Write(job, code, found.Select(each => (each.Entry, Longer(each.Result, minLength))));

        var cover = found.Sum(each => each.Result.Sum(gene => (double)gene.Length))
            / contigs.Sum(entry => (double)entry.Length - entry.Letters.CountAny("Nn"u8));
        if (cover < MinUsualCover && !job.Has(_train) && finder.IsTrained)
            job.Warn(
                $"genes cover only {100 * cover:0} %: is it a prokaryote, and {code.Id} its --code? Mycoplasma's is 4");
    }

    private static IReadOnlyList<Gene> Longer(IReadOnlyList<Gene> genes, int minLength) =>
        [.. genes.Where(gene => gene.Length >= minLength)];

    /// <summary>GFF3 refers to a contig by its name, so a name that has been used gets a number.</summary>
    private static IEnumerable<Entry> WithUniqueNames(Job job, IEnumerable<Entry> entries)
    {
        var (taken, lastNumbers) = (new HashSet<string>(), new Dictionary<string, int>());
        foreach (var entry in entries)
        {
            var name = entry.Name;
            while (!taken.Add(name))
                name = $"{entry.Name}_{lastNumbers[entry.Name] = lastNumbers.GetValueOrDefault(entry.Name, 1) + 1}";
            if (name == entry.Name)
            {
                yield return entry;
                continue;
            }

            if (lastNumbers.Count == 1 && lastNumbers[entry.Name] == 2)
                job.Warn(
                    $"{entry.FileName}: more than one contig is called {entry.Name}; later ones get numbers, as {name}");
            yield return entry with { Record = new(name, entry.Record.Letters) { Line = entry.Record.Line } };
        }
    }

    private static GeneFinder TrainOnInput(Job job, List<Entry> genome, GeneticCode code)
    {
        job.ForEachSequence(genome, entry => Symbols.Dna.Encode(entry.Letters));
        var finder = GeneFinder.TrainIfEnough(genome.Select(entry => entry.Record), code, out var bases);
        if (!finder.IsTrained)
            job.Note(
                $"{bases:N0} bases are too few to learn from, so the numbers are built in, not trained; --train takes a related genome");
        return finder;
    }

    private static GeneFinder Train(Job job, List<Entry> genome, GeneticCode code)
    {
        job.ForEachSequence(genome, entry => Symbols.Dna.Encode(entry.Letters));
        try
        {
            return GeneFinder.Train(genome.Select(entry => entry.Record), code);
        }
        catch (ArgumentException failure)
        {
            throw new InvalidInputException(genome[0].FileName, 0, App.Describe(failure));
        }
    }

    private void Write(Job job, GeneticCode code, IEnumerable<(Entry Entry, IReadOnlyList<Gene> Genes)> found)
    {
        var gff = new GffWriter(job.Output, code.Id, !job.Get(_frames));
        var extras = new Extras(this, job);
        foreach (var (entry, genes) in found)
        {
            foreach (var (gene, id) in genes.Zip(gff.Write(entry.Record, genes)))
            {
                var place = Place(entry, gene.Start, gene.End, gene.IsReverse);
                extras.Proteins?.Write(
                    new SequenceRecord(id, gene.Protein(entry.Letters, code)) { Description = place });
                extras.Dna?.Write(new SequenceRecord(id, gene.Bases(entry.Letters)) { Description = place });
            }

            extras.Draw(entry, (plot, from, to) => GeneChart.Write(plot, entry.Name, from, to, genes));
        }

        extras.Finish();
    }

    private static string Place(Entry entry, int start, int end, bool isReverse) =>
        $"{entry.Name}:{start + 1}-{end} {(isReverse ? '-' : '+')}";

    /// <summary>The outputs beside the GFF3.</summary>
    private sealed class Extras(GenesCommand command, Job job)
    {
        private TextWriter? _plot = Create(job, command._plot);

        public FastaWriter? Proteins { get; } = Create(job, command._proteins) is { } file ? new(file) : null;

        public FastaWriter? Dna { get; } = Create(job, command._dna) is { } file ? new(file) : null;

        /// <summary>Draws the first record that fits the region.</summary>
        public void Draw(Entry entry, Action<TextWriter, int, int> draw)
        {
            if (_plot is null || Region.Within(entry, job.Get(command._region)) is not var (from, to))
                return;
            draw(_plot, from, to);
            _plot = null;
        }

        public void Finish()
        {
            if (_plot is not null)
                throw Region.NoneFits(job.Get(command._region));
        }

        private static TextWriter? Create(Job job, Option<string?> option) =>
            job.Get(option) is { } path ? job.CreateFile(path) : null;
    }
}
