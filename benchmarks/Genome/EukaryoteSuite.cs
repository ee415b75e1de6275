using System.Globalization;
using System.Text.RegularExpressions;
using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Genes;

namespace BioGen.Benchmarks.Genome;

/// <summary>
/// Coding exons that are exactly right, beside AUGUSTUS trained on the same genes. Times are of whole processes on one
/// thread, with training on both sides; we also work out posteriors, which AUGUSTUS is told to leave out.
/// </summary>
internal sealed class EukaryoteSuite : ISuite
{
    private static readonly string Folder = Path.Combine(Shell.WorkFolder, "eukaryote");
    private static readonly string Config = Path.Combine(Folder, "config");

    public string Name => "eukaryote";

    public IEnumerable<string> Packages => ["augustus", "augustus-data", "augustus-doc", "emboss-test", "genometools"];

    public void Run(Report report)
    {
        if (Directory.Exists(Folder))
            Directory.Delete(Folder, recursive: true);
        Directory.CreateDirectory(Folder);
        Shell.Run("cp", "--recursive", "--dereference", "/usr/share/augustus/config", Config);

        var (train, test) = (Fly("genes.gb.train"), Fly("genes.gb.test"));
        Compare(report, "fly", train, test, shipped: "fly");

        AnnotatedSequence[] all = [.. train, .. test];
        new Random(1).Shuffle(all);
        Compare(report, "shuffled", all[100..], all[..100], shipped: null);

        var (first, rest) = Human();
        Compare(report, "human", first, rest, shipped: null);
        Report.Note($"five-fold cross-validation within the fly's training genes: F1 {CrossValidate(train):0.000}");

        var (arm, gff) = (Debian.File("augustus-doc", "chr2R.fa"), PathOf("chr2R.gff"));
        var (seconds, megabytes) = Tool.Measure(
            Tool.Biogen, "genes", arm, "--eukaryote", "--train", PathOf("fly.gb"), "-o", gff);
        Shell.Run("gt", "gff3validator", gff);
        report.AtMost(
            $"the fly's 21 Mb of 2R on {Environment.ProcessorCount} cores, in {seconds} s", megabytes, 1000, "MB");
    }

    /// <summary>The measure by which the model's constants were chosen.</summary>
    private static double CrossValidate(IReadOnlyList<AnnotatedSequence> sequences)
    {
        static IEnumerable<(int, int, bool)> Exons(IEnumerable<SplicedGene> genes) =>
            genes.SelectMany(gene => gene.Exons, (gene, exon) => (exon.Start, exon.End, gene.IsReverse));
        var (right, all) = (0, 0);
        for (var fold = 0; fold < 5; fold++)
        {
            var finder = EukaryoticGeneFinder.Train(sequences.Where((_, index) => index % 5 != fold));
            foreach (var (record, genes) in sequences.Where((_, index) => index % 5 == fold))
            {
                var found = Exons(finder.Find(record.Letters.Span)).ToList();
                (right, all) = (right + found.Intersect(Exons(genes)).Count(), all + found.Count + Exons(genes)
                    .Count());
            }
        }

        return 2.0 * right / all;
    }

    private static IReadOnlyList<AnnotatedSequence> Fly(string file) =>
        AnnotationReader.ReadFile(Debian.File("augustus-doc", file));

    /// <summary>
    /// The genes of BA000025, each with up to 5 kb of flanks, as AUGUSTUS's training wants them: the first two thirds
    /// of the region to train on, and the rest to test on. The file's other long record, AF129756, repeats a part of
    /// it.
    /// </summary>
    private static (AnnotatedSequence[] Train, AnnotatedSequence[] Test) Human()
    {
        var region = AnnotationReader.ReadFile(Debian.File("emboss-test", "hum1.dat"))
            .MaxBy(each => each.Record.Length)!;
        var genes = new List<SplicedGene>();
        foreach (var gene in region.Genes.Where(gene => gene is { HasStartCodon: true, HasStopCodon: true })
            .OrderBy(gene => gene.Start))
        {
            if (genes.Count == 0 || gene.Start >= genes[^1].End)
                genes.Add(gene);
        }

        AnnotatedSequence[] loci = [.. genes.Select((gene, index) =>
        {
            var start = Math.Max(gene.Start - 5000, index == 0 ? 0 : (genes[index - 1].End + gene.Start) / 2);
            var end = Math.Min(gene.End + 5000,
                index == genes.Count - 1 ? region.Record.Length : (gene.End + genes[index + 1].Start) / 2);
            CodingExon[] exons = [.. gene.Exons.Select(exon => new CodingExon(exon.Start - start, exon.End - start))];
            return new AnnotatedSequence(
                new($"locus{index}", region.Record.Letters[start..end]), [gene with { Exons = exons }]);
        })];
        return (loci[..(2 * loci.Length / 3)], loci[(2 * loci.Length / 3)..]);
    }

    private static void Compare(
        Report report, string name, IReadOnlyList<AnnotatedSequence> train, IReadOnlyList<AnnotatedSequence> test,
        string? shipped)
    {
        var (genBank, fasta, gff) = (PathOf($"{name}.gb"), PathOf($"{name}.fa"), PathOf($"{name}.gff"));
        File.WriteAllText(genBank, string.Concat(train.Select(ToGenBank)));
        using (var file = File.CreateText(fasta))
            test.Select(each => each.Record).ToList().ForEach(new FastaWriter(file).Write);

        var (biogen, theirs) = (Tool.Biogen, "");
        void Ours() =>
            Shell.Run(biogen, "genes", fasta, "--eukaryote", "--train", genBank, "--threads", "1", "-o", gff);
        void Theirs()
        {
            if (Directory.Exists($"{Config}/species/our{name}"))
                Directory.Delete($"{Config}/species/our{name}", recursive: true);
            Augustus("perl", "/usr/share/augustus/scripts/new_species.pl", $"--species=our{name}");
            Augustus("etraining", $"--species=our{name}", "--stopCodonExcludedFromCDS=false", genBank);
            theirs = Predict($"our{name}", fasta);
        }

        var rounds = Rounds.Run(3, (name, Ours), ("AUGUSTUS", Theirs));
        Shell.Run("gt", "gff3validator", gff);

        var title = $"{name}, trained on {train.Count} genes and tested on {test.Count}";
        var peer = Score($"{name}, AUGUSTUS", theirs, test);
        report.AtLeast(
            $"{title}, F1 of exons", Score($"{name}, ours", File.ReadAllText(gff), test), Math.Round(peer, 3), "");
        rounds[0].Beside(rounds[1], report, atLeast: 5);
        if (shipped is not null)
            Score($"{name}, AUGUSTUS with the numbers that it ships", Predict(shipped, fasta), test);
    }

    private static string PathOf(string file) => Path.Combine(Folder, file);

    private static string Augustus(params string[] call) =>
        Shell.Run("env", [$"AUGUSTUS_CONFIG_PATH={Config}", .. call]);

    private static string Predict(string species, string fasta) => Augustus(
        "augustus", $"--species={species}", "--sample=0", "--softmasking=0", "--stopCodonExcludedFromCDS=false", fasta);

    private static double Score(string who, string gff, IReadOnlyList<AnnotatedSequence> test)
    {
        var found = gff.Split('\n').Select(line => line.Split('\t')).Where(fields => fields is [_, _, "CDS", ..])
            .Select(fields => $"{fields[0]} {fields[3]} {fields[4]} {fields[6]}")
            .ToHashSet();
        var wanted = (
            from sequence in test
            from gene in sequence.Genes
            from exon in gene.Exons
            select $"{sequence.Record.Name} {exon.Start + 1} {exon.End} {(gene.IsReverse ? '-' : '+')}").ToHashSet();
        double right = found.Count(wanted.Contains);
        var f1 = 2 * right / (found.Count + wanted.Count);
        Report.Note(
            $"{who}: sensitivity {right / wanted.Count:0.000}, precision {right / found.Count:0.000}, F1 {f1:0.000}");
        return f1;
    }

    private static string ToGenBank(AnnotatedSequence sequence)
    {
        var (record, gene) = (sequence.Record, sequence.Genes.Single());
        var parts = string.Join(",\n                     ", gene.Exons.Select(exon => $"{exon.Start + 1}..{exon.End}"));
        var location = gene.Exons.Count > 1 ? $"join({parts})" : parts;
        var rows = record.ToString().ToLowerInvariant().Chunk(60).Select((row, index) =>
            $"{(60 * index) + 1,9} {Regex.Replace(new string(row), ".{10}(?!$)", "$0 ")}\n");
        return string.Create(CultureInfo.InvariantCulture, $"""
            LOCUS       {record.Name}   {record.Length} bp  DNA
            FEATURES             Location/Qualifiers
                 source          1..{record.Length}
                 CDS             {(gene.IsReverse ? $"complement({location})" : location)}
            ORIGIN
            {string.Concat(rows)}//

            """);
    }
}
