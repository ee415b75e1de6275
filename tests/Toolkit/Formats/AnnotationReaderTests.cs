using System.Text;
using BioGen.Toolkit.Formats;

namespace BioGen.Tests.Toolkit.Formats;

public class AnnotationReaderTests
{
    /// <summary>Forward, ATG AAA | CCC TAA at 1..6 and 11..16. Reverse, ATG GGG TAG at 19..27.</summary>
    private const string Letters = "atgaaagtagccctaaggctaccccatcc";

    [Theory]
    [InlineData("join(1..6,11..16)", "+ 0..6 10..16 MKP")]
    [InlineData("join(1..6,\n11..13)", "+ 0..6 10..16 MKP")]
    [InlineData("complement(19..27)", "- 18..27 MG")]
    [InlineData("complement(22..27)", "- 18..27 MG")]
    [InlineData("complement(join(19..21,25..27))", "- 18..21 24..27 M")]
    [InlineData("join(complement(25..27),complement(19..21))", "- 18..21 24..27 M")]
    [InlineData("join(<2..6,11..16)\n/note=\"a\n/codon_start=1\"\n/codon_start=3", "+ <1..6 10..16 KP")]
    [InlineData("complement(<22..27)", "- 21..27> MG")]
    [InlineData("1..6", "+ 0..6> MK")]
    [InlineData("join(1..6,X00001.1:5..90)", "with a part in another record")]
    [InlineData("join(1..6,complement(19..27))", "with parts on both strands")]
    [InlineData("join(11..16,1..6)", "with parts that overlap or are out of order")]
    [InlineData("1..6\n/pseudo", "marked as pseudogenes")]
    public void GenBank_and_EMBL_give_the_same_gene(string feature, string expected)
    {
        Assert.Equal(["", expected], Flat(GenBank("1..3").Replace(" CDS ", " gene") + GenBank(feature)).Select(Show));
        Assert.Equal(expected, Show(Flat(GenBank(feature).ReplaceLineEndings("\r\n")).Single()));
        var table = $"FT   CDS             {feature.Replace("\n", "\nFT                   ")}";
        Assert.Equal(expected, Show(Flat($"ID   a; 29 BP.\n{table}\nXX\nSQ\n  {Letters}\n//\n").Single()));
    }

    [Theory]
    [InlineData("join(1..6,11..16", "ends where ',' or ')' should be")]
    [InlineData("join(1..6,x..16)", "has 'x..16)' where a position")]
    [InlineData("1..60", "reaches base 60, but a has only 29")]
    [InlineData("1..6\n/codon_start=4", "must be 1, 2 or 3")]
    public void A_bad_feature_is_named_with_its_line(string feature, string cause) =>
        Assert.Matches($"^f:3: .*{System.Text.RegularExpressions.Regex.Escape(cause)}",
            Assert.Throws<InvalidInputException>(() => Flat(GenBank(feature))).Message);

    [Theory]
    [InlineData("a . CDS 11 16 . + 0 ID=c;Parent=t\n\na . CDS 1 6 . + 0 ID=c;Parent=t\n##FASTA\n>a",
        "+ 0..6 10..16 MKP")]
    [InlineData("a . CDS 1 6 . + 0 Parent=t,u\na . CDS 11 13 . + 0 Parent=t", "+ 0..6 10..16 MKP; + 0..6> MK")]
    [InlineData("a . CDS 1 6 . + 0 transcript_id \"t\";\na . stop_codon 14 16 . + 0 transcript_id \"t\";",
        "+ 0..6 13..16 MK")]
    [InlineData("a . CDS 19 27 . - 0 transcript_id \"t\";\na . stop_codon 19 21 . - 0 transcript_id \"t\";",
        "- 18..27 MG")]
    [InlineData("a . CDS 19 26 . - 2 ID=c", "- <18..26 G")]
    [InlineData("a . CDS 1 6 . . 0 ID=c", "without a strand")]
    public void GFF3_and_GTF_are_gathered_by_transcript(string text, string expected) =>
        Assert.Equal(expected, Show(Gff(text).Single()));

    [Theory]
    [InlineData("#\na . CDS 1 x . + 0 ID=c", "f:2: 'x' is no position")]
    [InlineData("chr1 . CDS 1 6 . + 0 ID=c", "f:1: no sequence is called chr1; they have names such as a")]
    [InlineData("a 1 6", "f:1: the line has 3 of the 9 columns")]
    public void A_bad_line_is_named(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InvalidInputException>(() => Gff(text)).Message);

    private static string GenBank(string feature) => $"""
        LOCUS       a 29 bp
        FEATURES             Location/Qualifiers
             CDS             {feature.Replace("\n", "\n                     ")}
        ORIGIN
                1 {Letters}
        //

        """;

    private static MemoryStream Bytes(string text) => new(Encoding.UTF8.GetBytes(text));

    private static IReadOnlyList<AnnotatedSequence> Flat(string text) => AnnotationReader.Read(Bytes(text), "f");

    private static IReadOnlyList<AnnotatedSequence> Gff(string text) =>
        AnnotationReader.Read([new("a", Letters)], Bytes(text), "f");

    /// <summary>&lt; marks a missing start codon, and &gt; a missing stop codon.</summary>
    private static string Show(AnnotatedSequence sequence) => string.Join("; ", sequence.Genes
        .Select(gene => $"{(gene.IsReverse ? '-' : '+')} {(gene.HasStartCodon ? "" : "<")}"
            + string.Join(' ', gene.Exons.Select(exon => $"{exon.Start}..{exon.End}"))
            + $"{(gene.HasStopCodon ? "" : ">")} {gene.Protein(sequence.Record.Letters.Span)}")
        .Concat(sequence.Unusable.Select(feature => feature.Label)));
}
