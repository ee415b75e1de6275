using BioGen.Matrices;
using BioGen.Tests.Toolkit.Cli;
using BioGen.Toolkit.Search;
using BioGen.Toolkit.Sequences;

namespace BioGen.Tests.Toolkit.Search;

public sealed class TranslationTests : IDisposable
{
    private static readonly string Protein = Repository.Sequence("HBB_HUMAN.fasta");
    private static readonly string Coding = Repository.Sequence("HBB-mRNA.fasta") is var mRna
        ? mRna.Substring(mRna.IndexOf("ATGGTGCA", StringComparison.Ordinal), 3 * 147)
        : "";

    private readonly Sandbox _box = new Sandbox().With("p.fa", $">p\n{Protein}\n");

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("blast")]
    [InlineData("exact")]
    [InlineData("fasta")]
    public void Positions_count_bases_and_fall_on_the_reverse_strand(string method)
    {
        foreach (var lead in new[] { 3, 4, 5 })
        {
            var dna = new string('C', lead) + Coding + "TAACC";
            _box.With("plus.fa", $">d\n{dna}\n").With("minus.fa", $">d\n{Nucleotides.ReverseComplement(dna)}\n");
            string Place(string files, string side) => string.Join(
                ' ', _box.Run($"search {files} --translate {side} --method {method}").Succeeded().Rows[0][6..10]);
            var (plus, minus) = ($"{lead + 1} {lead + 441}", "446 6");
            Assert.Equal($"{plus} 1 147", Place("~/plus.fa ~/p.fa", "query"));
            Assert.Equal($"{minus} 1 147", Place("~/minus.fa ~/p.fa", "query"));
            Assert.Equal($"1 147 {plus}", Place("~/p.fa ~/plus.fa", "database"));
            Assert.Equal($"1 147 {minus}", Place("~/p.fa ~/minus.fa", "database"));
        }
    }

    [Fact]
    public void Both_sides_are_translated_in_all_frames()
    {
        var rows = _box.With("d.fa", $">d\n{Coding}\n")
            .Run("search ~/d.fa ~/d.fa --translate both --evalue 1e-20").Rows;
        Assert.Equal(["1", "2", "3", "439", "440", "441"], rows.Select(row => row[6]).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void The_genetic_code_is_used()
    {
        var codons = Coding.Chunk(3).Select(codon => new string(codon) is var text && text == "TGG" ? "TGA" : text);
        _box.With("d.fa", $">d\n{string.Concat(codons)}\n");
        Assert.Equal("100.000", _box.Run("search ~/d.fa ~/p.fa --translate query --code 4").Rows[0][2]);
        Assert.Equal("98.639", _box.Run("search ~/d.fa ~/p.fa --translate query").Rows[0][2]);
    }

    [Theory]
    [InlineData(Translation.Query, false)]
    [InlineData(Translation.Query, true)]
    [InlineData(Translation.Database, false)]
    [InlineData(Translation.Database, true)]
    public void Frameshifts_are_aligned_through_at_their_cost(Translation side, bool isReverse)
    {
        // One base too many, then two, and then a codon that shares its first base with the one before.
        var shared = Enumerable.Range(110, 30).First(codon => Coding[3 * codon] == Coding[(3 * codon) - 1]);
        var dna = "CCCC" + Coding.Remove(3 * shared, 1).Insert(3 * 70, "CC").Insert(3 * 35, "C") + "C";
        dna = isReverse ? Nucleotides.ReverseComplement(dna) : dna;
        var aligner = StatisticsTests.Local(Blosum62.Default, 11, 1);
        var options = new SearchOptions { Translation = side, FrameshiftCost = 15, EValue = 1e-9 };
        var (query, target) = side == Translation.Query ? (dna, Protein) : (Protein, dna);
        HitAlignment Find(CompositionAdjustment composition) =>
            new DatabaseSearch(aligner, [new("t", target)], options with { Composition = composition })
                .Run([new("q", query)]).Single().Hits.Single().Alignments.Single();

        var (found, start) = (Find(CompositionAdjustment.None), isReverse ? 1 : 4);
        var (score, row, frame) = side == Translation.Query
            ? (new AlignmentSummary(0, start, start + 443, 0, 147), found.AlignedQuery, found.QueryFrame)
            : (new AlignmentSummary(0, 0, 147, start, start + 443), found.AlignedTarget, found.TargetFrame);
        Assert.Equal(score with { Score = aligner.Score(Protein, Protein) - 45 }, found.Summary);
        Assert.Equal(isReverse ? -2 : 2, frame);
        Assert.Equal(Protein, string.Concat(row.Where(char.IsLetter)));
        Assert.Equal(@"\\\/", string.Concat(row.Where(symbol => !char.IsLetter(symbol))));
        Assert.InRange(Find(CompositionAdjustment.Adjust).Summary.Score / found.Summary.Score, 0.9, 1);
    }

    [Fact]
    public void Shards_of_a_translated_search_merge_and_the_report_counts_bases()
    {
        _box.With("d.fa", $">d\n{Coding.Insert(200, "C")}\n");
        const string Search = "search ~/d.fa Data/globin-relatives.fasta --translate query --frameshift 15";
        var whole = _box.Run($"{Search} --format report").Succeeded().Output;
        _box.Run($"{Search} --shard 1/2 -o ~/1").Succeeded();
        _box.Run($"{Search} --shard 2/2 -o ~/2").Succeeded();
        Assert.Equal(whole, _box.Run("merge ~/1 ~/2 --format report").Succeeded().Output);
        Assert.Matches(@"query +181 \w+\\\w+ 358\n", whole);
    }

    [Theory]
    [InlineData("Data/HBB-mRNA.fasta ~/p.fa", "give --translate query")]
    [InlineData("~/p.fa Data/HBB-mRNA.fasta", "give --translate database")]
    [InlineData("~/p.fa ~/p.fa --translate query", "looks like protein")]
    [InlineData("~/p.fa ~/p.fa --frameshift 15", "--frameshift needs --translate")]
    [InlineData("Data/HBB-mRNA.fasta ~/p.fa --translate query --frameshift 3", "at least as much as a gap, 12")]
    [InlineData("Data/HBB-mRNA.fasta ~/p.fa --translate query --frameshift 14.5", "whole numbers")]
    [InlineData("Data/HBB-mRNA.fasta Data/HBB-mRNA.fasta --translate both --frameshift 15", "either the queries or")]
    [InlineData("Data/HBB-mRNA.fasta ~/p.fa --translate query --matrix nuc44", "a matrix for proteins")]
    public void A_mismatch_of_kinds_or_options_is_named(string arguments, string message)
    {
        var outcome = _box.Run($"search {arguments}");
        Assert.Equal(("", true), (outcome.Output, outcome.Status != 0));
        Assert.Contains(message, outcome.Error);
    }

    [Theory]
    [InlineData("AC", "shorter than a codon")]
    [InlineData("NNNNNNNNNNNNNNNNNNNNNNNNNNNNNN", "no 3 unambiguous letters")]
    public void A_query_without_words_is_named(string letters, string warning) => Assert.Contains(
        warning, _box.With("d.fa", $">d\n{letters}\n").Run("search ~/d.fa ~/p.fa --translate query").Error);
}
