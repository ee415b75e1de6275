using BioGen.Toolkit.Sequences;

namespace BioGen.Tests.Toolkit;

public class GeneticCodeTests
{
    [Theory]
    [InlineData("", "")]
    [InlineData("AACGTn-x", "x-nACGTT")]
    [InlineData("RYSWKMBDHV", "BDHVKMWSRY")]
    [InlineData("aUGc", "gCAu")]
    public void The_other_strand_keeps_case_and_kind(string sequence, string expected) =>
        Assert.Equal(expected, Nucleotides.ReverseComplement(sequence));

    [Theory]
    [InlineData(1, "ATGgcuTAAAG", "MA*")]
    [InlineData(1, "GCNTARRAYSARMTTNNN---A-G", "A*BZJX-X")]
    [InlineData(1, "TGAATAAGACTG", "*IRL")]
    [InlineData(2, "TGAATAAGACTG", "WM*L")]
    [InlineData(3, "TGAATAAGACTG", "WMRT")]
    [InlineData(5, "TGAATAAGACTG", "WMSL")]
    [InlineData(12, "TGAATAAGACTG", "*IRS")]
    [InlineData(25, "TGAATAAGACTG", "GIRL")]
    public void Codons_translate_by_their_code(int id, string sequence, string expected) =>
        Assert.Equal(expected, GeneticCode.FromId(id).Translate(sequence));

    [Fact]
    public void A_gene_starts_with_methionine_only_from_a_start_codon()
    {
        Assert.Equal("MV", GeneticCode.FromId(11).Translate("GTGGTG", isGene: true));
        Assert.Equal("VV", GeneticCode.Standard.Translate("GTGGTG", isGene: true));
        Assert.Equal("-", GeneticCode.Standard.Translate("---", isGene: true));
    }

    [Fact]
    public void The_first_exon_of_beta_globin_gives_the_start_of_its_protein()
    {
        var gene = Repository.Sequence("HBB-gene.fasta").ToUpperInvariant();
        Assert.Equal(
            Repository.Sequence("HBB_HUMAN.fasta")[..30],
            GeneticCode.Standard.Translate(gene.AsSpan(gene.IndexOf("ATGGTGCA", StringComparison.Ordinal), 90)));
    }

    [Fact]
    public void Wrong_letters_and_numbers_are_named()
    {
        Assert.Equal(2, Assert.Throws<InvalidSymbolException>(() => Nucleotides.ReverseComplement("ACÉ")).Position);
        Assert.Equal('L', Assert.Throws<InvalidSymbolException>(() => GeneticCode.Standard.Translate("MKL")).Symbol);
        Assert.Contains(
            "no genetic code 7", Assert.Throws<ArgumentOutOfRangeException>(() => GeneticCode.FromId(7)).Message);
    }
}
