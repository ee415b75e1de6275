using BioGen.Matrices;

namespace BioGen.Tests.Aligners;

public class MatrixTests
{
    [Fact]
    public void Stock_matrices_are_symmetric_and_read_back_from_their_text()
    {
        SubstitutionMatrix[] all =
        [
            Blosum45.Default, Blosum50.Default, Blosum62.Default, Blosum80.Default, Blosum90.Default, Pam30.Default,
            Pam70.Default, Pam250.Default, Nuc44.Default,
        ];
        foreach (var matrix in all)
        {
            var parsed = SubstitutionMatrix.Parse(matrix.ToString());
            Assert.All(
                matrix.Alphabet.SelectMany(a => matrix.Alphabet, (a, b) => (a, b)),
                pair => Assert.Equal(matrix[pair.a, pair.b], parsed[pair.b, pair.a]));
        }
    }

    [Fact]
    public void Rows_may_come_in_any_order_and_are_the_query() =>
        Assert.Equal(-7, SubstitutionMatrix.Parse("  A B\nB -7 2\nA 1 3")['B', 'A']);

    [Theory]
    [InlineData("A C\nA 1 2\nC 1", "Line 3: Row C has 1 numbers, but there are 2 columns.")]
    [InlineData("A C\nA 1 2\nG 1 2", "Line 3: Row G has no column of its own; add one, or remove the row.")]
    [InlineData("A C G\nA 1 2 3\nC 1 2 3", "Line 1: Column G has no row; add one, or remove the column.")]
    public void An_error_is_named_with_its_line(string text, string message) =>
        Assert.Equal(message, Assert.Throws<FormatException>(() => SubstitutionMatrix.Parse(text)).Message);

    [Fact]
    public void Log_odds_come_from_pair_frequencies()
    {
        var matrix = SubstitutionMatrix.FromFrequencies("AB", [4, 1, 1, 2], unitsPerBit: 1, round: false);
        Assert.Equal(Math.Log2(0.5 / (0.625 * 0.625)), matrix['A', 'A'], 1e-12);
        Assert.Equal(Math.Log2(0.125 / (0.625 * 0.375)), matrix['A', 'B'], 1e-12);
        Assert.Contains(
            "pair AB",
            Assert.Throws<ArgumentException>(() => SubstitutionMatrix.FromFrequencies("AB", [4, 0, 1, 2])).Message);
    }

    [Fact]
    public void Blocks_count_pairs_between_clusters()
    {
        string[] block = ["AAB-", "AABA", "ABBA"];
        Assert.Equal(
            SubstitutionMatrix.FromFrequencies("AB", [10, 2, 2, 6], round: false).ToString(),
            SubstitutionMatrix.FromBlocks("AB", [block], round: false).ToString());
        Assert.Equal(
            SubstitutionMatrix.FromFrequencies("AB", [3, 2.5, 2.5, 3], round: false).ToString(),
            SubstitutionMatrix.FromBlocks(
                "AB",
                [["AABA", "AAB-", "ABBB"], ["A", "A"]],
                clusterIdentity: 0.75,
                pseudocount: 1,
                round: false).ToString());
    }

    [Fact]
    public void A_CIGAR_reads_back_from_its_text()
    {
        Assert.Equal("5=1X2D", Cigar.Parse("2=3=1X0I2D").ToString());
        Assert.Contains("position 2", Assert.Throws<FormatException>(() => Cigar.Parse("2=3M")).Message);
    }
}
