using System.Text;
using BioGen.Benchmarks.Aligners;
using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Sequences;
using BioGen.Toolkit.Splicing;

namespace BioGen.Benchmarks.Automata;

/// <summary>Declared automata beside our own fixed aligner, and beside the exact spliced aligners.</summary>
internal sealed class AutomatonSuite : ISuite
{
    public string Name => "automata";

    public IEnumerable<string> Packages => ["emboss", "emboss-test", "minimap2", "wise", "wise-data"];

    public void Run(Report report)
    {
        BesideTheAligner(report);
        var genes = AnnotatedGene.All().FindAll(gene => gene.Locus.Length is > 5_000 and <= 14_000);
        Transcripts(report, genes[..4]);
        Proteins(report, genes[..2]);
        LongLocus(report);
    }

    private static void BesideTheAligner(Report report)
    {
        var (human, orangutan) =
            (RealData.Read("minimap2", "MT-human.fa")[0], RealData.Read("minimap2", "MT-orang.fa")[0]);
        foreach (var length in new[] { 300, 2_000, orangutan.Length })
        {
            // The two records start at different points of the circle, so these pairs have long gaps at their ends.
            var (query, target) = (human[..length], orangutan[..length]);
            var ours = Timing.Best(() => Lopsided.Default.Score(query, target));
            var aligner = Timing.Best(() => DnaGlobal.Default.Score(query, target));
            report.Ratio(
                $"Lopsided, score, {length} bases of two mitochondria", ours, "our affine aligner", aligner, 0.5);
            Report.Note($"{RealData.Gcups((double)length * length, ours):0.0} G cells a second");
        }
    }

    /// <summary>The peer is a whole process, so the time that it takes on a tiny pair is taken off.</summary>
    private static TimeSpan PeerTime(IEnumerable<(string Query, string Target)> pairs, Action<string, string> run)
    {
        TimeSpan Time(string query, string target)
        {
            var (queryFile, targetFile) = (Fasta.Write("query", [query]), Fasta.Write("target", [target]));
            return Timing.Once(() => run(queryFile, targetFile));
        }

        return pairs.Aggregate(
            TimeSpan.Zero,
            (sum, pair) => sum + Time(pair.Query, pair.Target) - Time(pair.Query[..20], pair.Target[..60]));
    }

    private static void Transcripts(Report report, List<AnnotatedGene> genes)
    {
        var pairs = genes.ConvertAll(gene => (gene.Transcript, gene.Locus));
        var theirs = PeerTime(
            pairs,
            (query, target) =>
                Shell.Run("est2genome", query, target, "stdout", "-auto", "-mode", "both", "-space", "500"));
        foreach (var (name, model) in new (string, IAlignmentAutomaton)[]
        {
            ("Spliced", Spliced.Default),
            ("the toolkit's transcript model", TranscriptToGenome.Default),
        })
        {
            var ours = Timing.Best(() => pairs.ForEach(pair =>
            {
                model.Align(pair.Transcript, pair.Locus);
                model.Align(pair.Transcript, Nucleotides.ReverseComplement(pair.Locus));
            }));
            report.Ratio(
                $"{name}, with traceback on both strands, {pairs.Count} human loci", ours, "est2genome", theirs, 40);
            Report.Note(
                $"{RealData.Gcups(pairs.Sum(pair => (double)pair.Transcript.Length * pair.Locus.Length), ours):0.00} G pairs of letters a second");
        }
    }

    private static void Proteins(Report report, List<AnnotatedGene> genes)
    {
        var pairs = genes.ConvertAll(gene =>
            (gene.Protein, Sense: gene.IsReverse ? Nucleotides.ReverseComplement(gene.Locus) : gene.Locus));
        Environment.SetEnvironmentVariable(
            "WISECONFIGDIR", Path.GetDirectoryName(Debian.File("wise-data", "gene.stat")));
        var theirs = PeerTime(
            pairs,
            (query, target) => Shell.Run("genewise", query, target, "-silent", "-quiet", "-gff", "-kbyte", "1000000"));
        var bytes = pairs.ConvertAll(pair =>
            (Protein: Encoding.ASCII.GetBytes(pair.Protein), Sense: Encoding.ASCII.GetBytes(pair.Sense)));
        var ours =
            Timing.Best(() => bytes.ForEach(pair => ProteinToGenome.Default.AlignProtein(pair.Protein, pair.Sense)));
        report.Ratio(
            $"a protein against its gene, with traceback, {pairs.Count} human loci", ours, "genewise", theirs, 100);
        Report.Note(
            $"{RealData.Gcups(pairs.Sum(pair => (double)pair.Protein.Length * pair.Sense.Length), ours):0.00} G pairs of letters a second");
    }

    private static void LongLocus(Report report)
    {
        var transcript =
            AnnotatedGene.All().Where(gene => !gene.IsReverse).MaxBy(gene => gene.Transcript.Length)!.Transcript;
        transcript = transcript[..Math.Min(transcript.Length, 5_000)];
        var memory = new PeakMemory();
        var time = Timing.Once(() => Spliced.Default.Align(transcript, AnnotatedGene.Genome));
        report.AtMost(
            $"traceback of {transcript.Length} bases against 2.2 Mb, in {time.TotalSeconds:0.0} s",
            memory.Megabytes,
            300,
            "MB");
    }
}
