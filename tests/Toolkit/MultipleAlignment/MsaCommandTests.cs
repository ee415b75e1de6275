using System.Xml.Linq;
using BioGen.Tests.Toolkit.Cli;

namespace BioGen.Tests.Toolkit.MultipleAlignment;

public sealed class MsaCommandTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData(">a one\nMKV\n", "", ">a one\nMKV\n")]
    [InlineData(">a\nMKEW\n>a\nmkew\n>a\nMKEW\n", "", ">a\nMKEW\n>a\nmkew\n>a\nMKEW\n")]
    [InlineData(">a\nMKEW\n>empty\n>b\nMKEW\n", "", ">a\nMKEW\n>empty\n----\n>b\nMKEW\n")]
    [InlineData(">a\nM--KEW\n>b\nMK.EW\n>c\nKEW-\n", "", ">a\nMKEW\n>b\nMKEW\n>c\n-KEW\n")]
    [InlineData(">a\nPPWHCY\n>b\nWHCYD\n>c\nGWHCY\n", "--method local", ">a/3-6\nWHCY\n>b/1-4\nWHCY\n>c/2-5\nWHCY\n")]
    [InlineData(">a\nAC\n>b\nAC\n>c\nC\n", "--method exact --distance", ">a\nAC\n>b\nAC\n>c\n-C\n")]
    public void Odd_inputs_give_their_alignments(string text, string options, string expected) =>
        Assert.Equal(expected, _box.With("in", text).Run($"msa ~/in {options}").Succeeded().Output);

    [Theory]
    [InlineData(">a\nAC-T\n>b\nACG\n>c\nACGT\n", "--method keep", 1, "in:3: b has 3 columns")]
    [InlineData(">a\nACGT\n>b\nACET\n", "--type dna", 1, "in:3: 'E' at position 3 of b")]
    [InlineData(">a\nACGT\n>b\nACGT\n", "--method exact", 2, "--method exact needs a linear gap")]
    [InlineData(">a\nACGT\n>b\nACGT\n>d\nA\n", "--tree ~/tree", 1, "The leaf 'c' is not among the taxa")]
    [InlineData("", "", 1, "in: the file holds no sequence")]
    public void Bad_input_is_named(string text, string options, int status, string message) =>
        _box.With("in", text).With("tree", "(a,b,c);").Run($"msa ~/in {options}").Failed(status, message);

    [Theory]
    [InlineData("clustal")]
    [InlineData("stockholm")]
    [InlineData("phylip")]
    public void Every_format_reads_back(string format)
    {
        var fasta = _box.Run("msa Data/flavodoxins.fasta").Succeeded().Output;
        _box.Run($"msa Data/flavodoxins.fasta --format {format} -o ~/out").Succeeded();
        Assert.Equal(MsaReaderTests.Read(fasta).ToString(), MsaReaderTests.Read(_box.Read("out")).ToString());
    }

    [Fact]
    public void A_given_tree_guides_the_alignment_and_is_scored()
    {
        _box.With("in", ">a\nACGT\n>b\nAGT\n>c\nACGT\n>d\nACGA\n").With("tree", "((a,(b)),c,d);");
        var rows = _box.Run("msa ~/in --tree ~/tree --distance --format summary").Succeeded().Rows;
        Assert.Equal(["4", "4", "6", "2", "0.875", "ACGT"], rows.Select(row => row[1]));
    }

    [Fact]
    public void A_picture_keeps_names_as_text()
    {
        var svg = _box.With("in", "><a&b>\nAC\n>c\nA-\n").Run("msa ~/in --method keep --format svg").Succeeded().Output;
        var texts = XElement.Parse(svg).Elements().Select(part => part.Value).Where(text => text != "");
        Assert.Equal(["<a&b>", "c", "conservation", "A", "A", "C", "-"], texts);
    }
}
