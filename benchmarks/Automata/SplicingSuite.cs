using System.Globalization;
using System.Text.RegularExpressions;
using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Sequences;

namespace BioGen.Benchmarks.Automata;

/// <summary>
/// The introns that <c>biogen splice</c> finds, as a whole process on one thread. The stock models' numbers were chosen
/// on other genes than these.
/// </summary>
internal sealed partial class SplicingSuite : ISuite
{
    public string Name => "splicing";

    public IEnumerable<string> Packages => ["augustus-doc", "emboss-test", "minimap2"];

    public void Run(Report report)
    {
        var (genes, random) = (AnnotatedGene.All(), new Random(1));
        var genome = Fasta.Write("mhc", [AnnotatedGene.Genome]);
        var annotated = genes.SelectMany((gene, index) =>
            gene.Introns.Select(intron => new Intron($"{index}", intron.Start, intron.End)))
            .ToHashSet();

        var transcripts = Fasta.Write("transcripts", genes.Select(gene => WithErrors(gene.Transcript, random)));
        Judge(report, "transcripts with 8 % errors", Ours(transcripts, genome), annotated, (0.97, 0.97));
        var peer = Minimap2(transcripts, genome).Introns;
        Report.Note($"minimap2: {Share(annotated, peer):0.000} found, {Share(peer, annotated):0.000} right");

        var proteins = Fasta.Write("changed-proteins", genes.Select(gene => string.Concat(gene.Protein.Select(letter =>
            random.NextDouble() < 0.25 ? Another(letter, Alphabets.Protein, random) : letter))));
        Judge(report, "proteins with 25 % changed", Ours(proteins, genome), annotated, (0.90, 0.95));

        var (ests, arm) = (Debian.File("augustus-doc", "est.chr2R.7M-8M.fa"), Debian.File("augustus-doc", "chr2R.fa"));
        var (ours, theirs) = (Ours(ests, arm), Minimap2(ests, arm));
        Report.Note(
            $"fly ESTs against 2R: {ours.Time.TotalSeconds:0.0} s, and minimap2 {theirs.Time.TotalSeconds:0.0} s");
        Report.Note(
            $"we have {Share(theirs.Introns, ours.Introns):0.000} of its {theirs.Introns.Count} introns, "
            + $"and it has {Share(ours.Introns, theirs.Introns):0.000} of our {ours.Introns.Count}");
    }

    private static void Judge(
        Report report,
        string queries,
        (HashSet<Intron> Introns, TimeSpan Time) run,
        HashSet<Intron> annotated,
        (double Found, double Right) least)
    {
        report.AtLeast(
            $"{queries}, {annotated.Count} introns of BA000025, in {run.Time.TotalSeconds:0.0} s",
            Share(annotated, run.Introns),
            least.Found,
            "found");
        report.AtLeast(queries, Share(run.Introns, annotated), least.Right, "right");
    }

    private static double Share(HashSet<Intron> all, HashSet<Intron> others) =>
        (double)all.Count(others.Contains) / all.Count;

    private static char Another(char letter, string alphabet, Random random) =>
        alphabet.Replace($"{letter}", "", StringComparison.Ordinal)[random.Next(alphabet.Length - 1)];

    /// <summary>
    /// Half are substitutions, and a quarter each insertions and deletions. Every other transcript is reversed.
    /// </summary>
    private static string WithErrors(string transcript, Random random)
    {
        var read = string.Concat(transcript.Select(letter => random.NextDouble() switch
        {
            < 0.04 => $"{Another(letter, Alphabets.Dna, random)}",
            < 0.06 => "",
            < 0.08 => $"{letter}{Alphabets.Dna[random.Next(4)]}",
            _ => $"{letter}",
        }));
        return random.Next(2) == 0 ? read : Nucleotides.ReverseComplement(read);
    }

    private static (HashSet<Intron> Introns, TimeSpan Time) Ours(string queries, string genome) =>
        IntronsOf(Tool.Biogen, "splice", queries, genome, "--format", "sam", "--threads", "1");

    private static (HashSet<Intron> Introns, TimeSpan Time) Minimap2(string queries, string genome) =>
        IntronsOf("minimap2", "-ax", "splice", "-t", "1", "--secondary=no", genome, queries);

    private static (HashSet<Intron> Introns, TimeSpan Time) IntronsOf(string program, params string[] arguments)
    {
        var (sam, introns) = ("", new HashSet<Intron>());
        var time = Timing.Once(() => sam = Shell.Run(program, arguments));
        foreach (var fields in sam.Split('\n')
            .Select(line => line.Split('\t'))
            .Where(fields => fields.Length > 10 && fields[0][0] != '@'))
        {
            var position = int.Parse(fields[3], CultureInfo.InvariantCulture) - 1;
            foreach (Match run in ReferenceRuns().Matches(fields[5]))
            {
                var length = int.Parse(run.ValueSpan[..^1], CultureInfo.InvariantCulture);
                if (run.Value[^1] == 'N')
                    introns.Add(new Intron(fields[0], position, position + length));
                position += length;
            }
        }

        return (introns, time);
    }

    [GeneratedRegex(@"\d+[MDN=X]")]
    private static partial Regex ReferenceRuns();

    private readonly record struct Intron(string Query, int Start, int End);
}
