namespace BioGen.Tests.Motifs;

public class MotifFileTests
{
    private const string Meme = "MEME version 5\n\nALPHABET= ACGT\n\nBackground letter frequencies (from x):\n"
        + "A 0.3 C 0.2\nG 0.2 T 0.3\n\nMOTIF M1 box\nletter-probability matrix: alength= 4 w= 2 nsites= 10 E= 1e-9\n"
        + " 0.7 0.1 0.2 0.0\n 0.1 0.0 0.0 0.9\nURL x\n";

    [Theory]
    [InlineData(">M1\tbox\nA  [ 7 1 ]\nC  [ 1 0 ]\nG  [ 2 0 ]\nT  [ 0 9 ]\n")]
    [InlineData("\uFEFF>M1 box\r\nA [7.00 1]\r\nC [1 0]\r\n\r\nG [2 0]\r\nT [0 9]")]
    [InlineData(">M1\n7 1\n1 0\n2 0\n0 9\n")]
    [InlineData("A | 7 1\nC | 1 0\nG | 2 0\nT | 0 9\n")]
    [InlineData("# counts\n  1 2\nA 7 1\nC 1 0\nG 2 0\nT 0 9\n")]
    [InlineData("base,1,2\nA,7,1\nC,1,0\nG,2,0\nT,0,9\n")]
    [InlineData("A;7,0;1\nC;1;0\nG;2;0\nT;0;9\n")]
    [InlineData("pos A C G T\n1 7 1 2 0\n2 1 0 0 9\n")]
    [InlineData("A\tC\tG\tT\n7\t1\t2\t0\n1\t0\t0\t9\n")]
    [InlineData("A\t7,0\t1\nC\t1,0\t0\nG\t2,0\t0\nT\t0,0\t9\n")]
    [InlineData(Meme)]
    public void Every_layout_gives_the_same_counts(string text)
    {
        var motif = Assert.Single(MotifCounts.Parse(text));
        Assert.Equal(Alphabets.Dna, motif.Alphabet);
        Assert.Equal([7, 1, 2, 0, 1, 0, 0, 9], motif.Values);
    }

    [Fact]
    public void Written_motifs_read_back_with_names_and_background()
    {
        var motif = MotifCounts.Parse(Meme)[0];
        Assert.Equal(">M1 box\nA [ 7 1 ]\nC [ 1 0 ]\nG [ 2 0 ]\nT [ 0 9 ]\n", motif.ToJaspar());
        var again = MotifCounts.Parse(MotifCounts.ToMeme(motif, motif));
        Assert.Equal([motif.ToJaspar(), motif.ToJaspar()], again.Select(each => each.ToJaspar()));
        Assert.Equal([0.3, 0.2, 0.2, 0.3], AnyDna.Default.With(again[1]).Background);

        var protein = MotifCounts.FromSites(Alphabets.Protein, ["WRY", "WRC", "WNY"]);
        Assert.Equal("WRY", AnyProtein.Default.With(MotifCounts.Parse(MotifCounts.ToMeme(protein))[0]).Consensus);
    }

    [Theory]
    [InlineData("", "Line 1: The motif needs a row of numbers for each letter")]
    [InlineData(">a\nA [1 2]\nC [1]\nG [1 2]\nT [1 2]", "Line 3: Row C has 1 numbers, but there are 2 columns")]
    [InlineData(">a\nA [1]\nC [-1]", "Line 3: A count is -1, but it must lie between 0 and 1e15")]
    [InlineData("A 1\n>a\nA [1]", "Line 1: These numbers come before any '>' header")]
    [InlineData("pos,H,T\n1,5,\n2,3,", "Line 2: Row 1 has 1 numbers, but there are 2 columns")]
    [InlineData("H 0,5\nT 0,5", "Line 1: '0,5' in row H has a decimal comma; write 0.5")]
    [InlineData(">a\nACGTAC", "Line 2: 'ACGTAC' is not a letter; start each row with its letter")]
    [InlineData("MEME version 4\nMOTIF a\n", "Line 2: This motif has no 'letter-probability matrix:'")]
    [InlineData("MOTIF a\nletter-probability matrix:\n0.5 0.5 0.5 0", "Line 3: Row 1 sums to 1.5, not 1")]
    public void An_error_is_named_with_its_line(string text, string message) =>
        Assert.Equal($"{message}.", Assert.Throws<InvalidDataException>(() => MotifCounts.Parse(text)).Message);
}
