using System.Xml.Linq;
using BioGen.Tests.Toolkit.Cli;
using BioGen.Toolkit.Sequences;
using static BioGen.Tests.Toolkit.Splicing.SplicedAlignerTests;

namespace BioGen.Tests.Toolkit.Splicing;

public sealed class SpliceCommandTests : IDisposable
{
    private const string Translated = """
        [AlignmentAutomaton(Alphabets.Protein, Alphabets.Dna, AlignmentMode.SemiGlobal)]
        partial class Translated
        {
            public enum State
            {
                [Initial, Final, Step(Coding, 1, 3, By = nameof(Codon))]
                [Step(Coding, 0, 1, Score = -25, TargetTrack = "doubt", Label = "shift")]
                Coding,
            }

            static double Codon(ReadOnlySpan<char> query, ReadOnlySpan<char> target) => target is "ATG" ? 5 : -9;
        }
        """;

    private readonly Sandbox _box = new Sandbox().With("minus.fa", $">chr;1\n{Nucleotides.ReverseComplement(Gene)}\n");

    public void Dispose() => _box.Dispose();

    [Fact]
    public void A_protein_gives_a_gene_with_phases() => Assert.Equal(
        [
            "gene 133 1556 - .", "mRNA 133 1556 - .",
            "exon 133 261 - .", "exon 1112 1334 - .", "exon 1465 1556 - .",
            "CDS 133 261 - 0", "CDS 1112 1334 - 1", "CDS 1465 1556 - 0",
        ],
        _box.Run("splice Data/HBB_HUMAN.fasta ~/minus.fa").Succeeded().Rows.Select(row =>
            $"{row[2]} {row[3]} {row[4]} {row[6]} {row[7]}"));

    [Fact]
    public void Sam_has_introns_clips_and_the_strand()
    {
        _box.With("reads.fa", $">r\n{MRna[..60]}{MRna[62..]}{new string('A', 20)}\n>junk\nACGT\n");

        var outcome = _box.Run("splice ~/reads.fa ~/minus.fa --format sam");

        var row = outcome.Rows[0];
        Assert.Matches(
            @"^16 1 20S261=850N223=130N\d+=2D\d+= NM:i:2 XS:A:-$", $"{row[1]} {row[3]} {row[5]} {row[11]} {row[13]}");
        Assert.Equal("4", outcome.Rows[1][1]);
        Assert.Contains("no gene for 1 of 2 queries", outcome.Error);
    }

    [Fact]
    public void Bed_has_a_block_for_each_exon_and_the_picture_keeps_names_as_text()
    {
        _box.With("q.fa", $"><b>&'\n{MRna}\n");

        var row =
            _box.Run("splice ~/q.fa Data/HBB-gene.fasta --format bed --plot ~/gene.svg").Succeeded().Rows.Single();

        Assert.Equal(["0", "1606", "<b>&'", "1000", "+", "0", "0", "0", "3", "142,223,261", "0,272,1345"], row[1..]);
        Assert.Contains(
            XDocument.Parse(_box.Read("gene.svg")).Descendants(),
            element => element.Value.StartsWith("<b>&", StringComparison.Ordinal));
    }

    [Fact]
    public void The_text_view_counts_down_the_reverse_strand() => Assert.Matches(
        @"target 1606 ACATTTGCTT\w+ 1547\n",
        _box.Run("splice Data/HBB-mRNA.fasta ~/minus.fa --format text").Succeeded().Output);

    [Fact]
    public void A_protein_is_no_genome() => Assert.Contains(
        "it looks like protein", _box.Run("splice Data/HBB-gene.fasta Data/HBB_HUMAN.fasta").Error);

    [Fact]
    public void Align_takes_a_users_automaton()
    {
        string[] call =
        [
            .. _box.Words(
                "align Data/HBB-mRNA.fasta ~/minus.fa --both-strands --format tsv --class FreeIntrons --model"),
        ];

        var row = _box.Run([.. call, Path.Combine(Repository.Root, "samples", "Splicing", "Models.cs")])
            .Succeeded().Rows.Single();

        Assert.Equal(($"{(2 * 626) - 48}", "-"), (row[2], row[9]));
        Assert.Matches(@"^exon:\d+-626:1-\d+,intron:-:", row[10]);
    }

    [Fact]
    public void Align_reads_an_automatons_tracks_from_files()
    {
        _box.With("m.cs", Translated)
            .With("p.fa", ">p\nMM\n")
            .With("d.fa", ">d\nATGCATG\n")
            .With("doubt.txt", ">d\r\n0 0 0\r\n24 0 0 -inf\r\n");
        const string Call = "align ~/p.fa ~/d.fa --model ~/m.cs";
        Outcome Run(string file) => _box.Run([.. _box.Words(Call), "--track", $"doubt={_box.PathOf(file)}"]);

        Assert.Contains(
            "# score   9\n# Coding  query 1-1, target 1-3\n# shift   query -, target 4-4",
            Run("doubt.txt").Succeeded().Output);
        Assert.Contains("give --track doubt=FILE", _box.Run(Call).Error);
        _box.With("short.txt", "0 1").With("comma.txt", "0\n0,5");
        Assert.Contains("has 2 numbers, but the target has 7", Run("short.txt").Error);
        Assert.Contains("'0,5' is not a number", Run("comma.txt").Error);
    }
}
