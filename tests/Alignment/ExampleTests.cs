using BioGen.Matrices;
using BioGen.Tests.Aligners.Oracles;

namespace BioGen.Tests.Aligners;

/// <summary>Textbook examples, and the rules for ties and letters, as pictures.</summary>
public class ExampleTests
{
    [Fact]
    public void Needleman_and_Wunsch()
    {
        Assert.Equal(1, TextbookGlobal.Default.Score("HEAGAWGHEE", "PAWHEAE"));
        Assert.Equal(3, TextbookGlobal.Default.CountOptimal("HEAGAWGHEE", "PAWHEAE"));
        Assert.Contains(
            "HEAGAWGHE-E/--P-AW-HEAE", TextbookGlobal.Default.AlignAllOptimal("HEAGAWGHEE", "PAWHEAE").Select(Rows));
        Assert.Equal(1, TextbookGlobal.Default.ScoreAligned("HEAGAWGHE-E", "--P-AW-HEAE"));
        Assert.Equal(-9, TextbookGlobal.Default.FillTable("HEAGAWGHEE", "PAWHEAE")[2, 1]);
    }

    [Fact]
    public void Smith_and_Waterman()
    {
        var best = TextbookLocal.Default.Align("HEAGAWGHEE", "PAWHEAE");
        Assert.Equal("28 4..9 1..5 2=1I2=", Plain.Describe(best));
        Assert.Equal("AWGHE/AW-HE", Rows(best));
        Assert.Equal(0.8, best.Identity);
    }

    [Fact]
    public void Waterman_and_Eggert()
    {
        var aligner = TextbookLocal.Default.With(new SubstitutionMatrix(Alphabets.Dna, 10, -9), GapModel.Linear(20));
        Assert.Equal(
            ["62 0..10 2..12", "61 5..16 2..12", "60 8..14 7..13"],
            aligner.AlignSuboptimal("CCAATCTACTACTGCT", "GGCTACTCTACTGAAC", minScore: 60)
                .Select(one => Plain.Describe(one)[..Plain.Describe(one).LastIndexOf(' ')]));
    }

    [Fact]
    public void Small_words()
    {
        var aligner = TextbookGlobal.Default.With(new SubstitutionMatrix(Alphabets.Protein, 1, -1), GapModel.Linear(1));
        Assert.Equal((-2, 2), (aligner.Score("ARMER", "HASE"), (int)aligner.CountOptimal("ARMER", "HASE")));
        Assert.Equal(5, Spelling.Default.Score("writers", "vintner"));
    }

    [Theory]
    [InlineData("GCAAAATG", "GCAAATG", "GCAAAATG/GC-AAATG")]
    [InlineData("GCATATG", "GCATATATG", "GC--ATATG/GCATATATG")]
    [InlineData("AAACGT", "ACGT", "AAACGT/--ACGT")]
    [InlineData("ACGT", "ACGTCC", "ACGT--/ACGTCC")]
    [InlineData("", "AC", "--/AC")]
    [InlineData("", "", "/")]
    public void Gaps_stand_leftmost(string query, string target, string rows) =>
        Assert.Equal(rows, Rows(DnaGlobal.Default.Align(query, target)));

    [Fact]
    public void Free_flanks_lie_outside_the_alignment()
    {
        Assert.Equal("8 0..4 3..7 4=", Plain.Describe(ReadMapper.Default.Align("ACGT", "TTTACGTGG")));
        Assert.Equal(8 - 9, ReadMapper.Default.ScoreAligned("AC-GT--", "AC-GTGG"));
        Assert.Equal("0 0..0 0..0 ", Plain.Describe(DnaLocal.Default.Align("AAAA", "CCCC")));
    }

    [Fact]
    public void Case_is_ignored_and_codes_without_a_row_use_the_wildcard_or_the_worst_score()
    {
        Assert.Equal("8 0..4 0..4 4=", Plain.Describe(DnaGlobal.Default.Align("acgu", "ACGT")));
        Assert.Equal("-2 0..4 0..4 2=1X1=", Plain.Describe(DnaGlobal.Default.Align("ANRT", "ANYT")));
        Assert.Equal(
            (-1, -1, 11), (Blosum62.Default['U', 'C'], Blosum62.Default['X', 'X'], Blosum62.Default['w', 'W']));
        Assert.Equal((-2, 5), (Nuc44.Default['X', 'A'], Nuc44.Default['U', 'T']));
        Assert.Equal(0, new SubstitutionMatrix(Alphabets.Dna, 1, -1, ambiguous: 0)['N', 'A']);
    }

    [Fact]
    public void The_view_wraps_and_numbers_its_rows() => Assert.Equal(
        """
        query   1 WWHEAG 6
                  ||||.|
        target  3 WWHEWG 8

        query   7 CCKWWD 12
                  || ||:
        target  9 CC-WWE 13
        """,
        TextbookLocal.Default.Align("WWHEAGCCKWWD", "PPWWHEWGCCWWE").ToString(6));

    private static string Rows(Alignment alignment) => $"{alignment.AlignedQuery}/{alignment.AlignedTarget}";
}
