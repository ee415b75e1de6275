using BioGen.Tests.Toolkit.Cli;

namespace BioGen.Tests.Toolkit.Families;

/// <summary>Motifs as the databases give them.</summary>
public sealed class MotifFileTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData(">m\n10 0 0 0\n10 0 0 0\n0 10 0 0\n0 0 0 10", "m AACT")]
    [InlineData(">m\n10 10 0 0\n0 0 10 0\n0 0 0 0\n0 0 0 10", "m AACT")]
    [InlineData(">m\n9 1 0 0\n0 10 0 0\n0 0 0 10", "m ACT")]
    [InlineData("m.H11\n9 1 0 0\n0 10 0 0\n0 0 0 10", "m.H11 ACT")]
    [InlineData("1 9 1 0 0\n2 0 10 0 0\n3 0 0 0 10", "in ACT")]
    [InlineData(">CATG\tbox\t4.5\t-10.2\n0\t1\t0\t0\n1\t0\t0\t0\n0\t0\t0\t1\n0\t0\t1\t0\n", "box CATG")]
    [InlineData("VV  x\nXX\n//\nAC  M1\nID  box\nP0 A C G T\n01 9 1 0 0 A\n02 0 0 10 0 G\nXX\nCC  2 sites\n//",
        "M1 AG")]
    [InlineData(">MA1 x 1\nttACTgg\n>MA1 x 2\nACT\n>MA1 x 3\ncACTtttt\n", "in ACT")]
    public void Each_layout_gives_its_consensus(string text, string expected)
    {
        var row = _sandbox.With("in", text).Run("motif build ~/in --format summary").Rows.Single();
        Assert.Equal(expected, $"{row[0]} {row[2]}");
    }

    [Fact]
    public void A_guess_at_the_rows_is_stated_and_can_be_overridden()
    {
        _sandbox.With("in", ">m\n0 9 0 0\n0 0 9 0\n9 0 0 0\n0 0 0 9");
        var guessed = _sandbox.Run("motif build ~/in --format summary");
        Assert.Equal("GACT", guessed.Rows[0][2]);
        Assert.Contains("taken for A, C, G and T; --rows chooses", guessed.Error);
        Assert.Equal("CGAT", _sandbox.Run("motif build ~/in --format summary --rows positions").Succeeded().Rows[0][2]);
    }

    [Fact]
    public void A_lost_row_of_transfac_is_an_error() => _sandbox
        .With("in", "ID a\nP0 A C G T\n01 1 0 0 0\n03 1 0 0 0\n//")
        .Run("motif build ~/in").Failed(1, "in:4: The positions are not numbered in turn");

    [Theory]
    [InlineData("ALPHABET= ACGU\nstrands: +", "", "+")]
    [InlineData("ALPHABET= ACGU", "", "+")]
    [InlineData("ALPHABET= ACGT\nstrands: +", "", "+")]
    [InlineData("ALPHABET= ACGU\nstrands: +", "--strand both", "+-")]
    [InlineData("ALPHABET= ACGT\nstrands: + -", "", "+-")]
    public void A_meme_file_chooses_the_strands(string head, string option, string strands)
    {
        _sandbox.With("m", $"MEME version 4\n{head}\nMOTIF m\nletter-probability matrix:\n1 0 0 0\n1 0 0 0\n0 1 0 0\n");
        var hits = _sandbox.With("s", ">s\nAACCCGTT\n").Run($"motif scan ~/m ~/s {option}").Rows;
        Assert.Equal(strands, string.Concat(hits.Select(hit => hit[5])));
    }
}
