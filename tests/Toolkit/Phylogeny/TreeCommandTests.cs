using BioGen.Tests.Toolkit.Cli;
using BioGen.Toolkit.Formats;

namespace BioGen.Tests.Toolkit.Phylogeny;

public sealed class TreeCommandTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("1\nA 0\n", "", "A;")]
    [InlineData(">A\nACGT\n", "--method parsimony", "A;")]
    [InlineData(">A\nXYZ\n>B\nXZZ\n", "--alphabet XYZ --correction hamming", "(A:0.5,B:0.5);")]
    [InlineData("A;", "--midpoint", "A;")]
    [InlineData("2\nA\nB 3\n", "", "(A:1.5,B:1.5);")]
    [InlineData("2\nA\nB 3\n", "--method upgma --rate 0.5", "(A:3,B:3);")]
    [InlineData(",A,B\nA,0,3\nB,3,0\n", "--outgroup B", "(B:1.5,A:1.5);")]
    [InlineData(
        ">1\nBBBAAAAAA\n>2\nBAABBAAAA\n>3\nAAAAABBBA\n>4\nAAAAABBAB\n",
        "--method upgma --correction hamming",
        "((1:2,2:2):1,(3:1,4:1):2);")]
    [InlineData("Traits;;\n\n;x;y\nA;1,0;0\n;;\nB;1;1\nC;0;0\n", "--method perfect", "(C:0,(A:0,B:1[y]):1[x]);")]
    public void Small_inputs_give_their_trees(string text, string options, string expected) =>
        Assert.Equal(expected + "\n", _box.With("in", text).Run($"tree ~/in {options}").Succeeded().Output);

    [Theory]
    [InlineData(">a\nAC-T\n>b\nACG\n>c\nACGT\n", "", 1, "in:3: b has 3 columns")]
    [InlineData(">a\nACGT\n>a\nACGT\n", "", 1, "in:3: the name 'a' is also on line 1")]
    [InlineData("(a,b,(c,d));", "--outgroup a,c", 1, "No branch parts a, c")]
    [InlineData(",x,y\nA,0,2\nB,2,0\n", "", 1, "in:1: 'A' must name one row and one column")]
    [InlineData(",x,y\nA,0,0.5\nB,1,3\n", "", 1, "in:2: row A, column y holds '0.5', which is hardly a state")]
    [InlineData(",x,y\nA,0,1\nB,1,1\nTotal,1,2\n", "", 1, "in:4: 'Total' looks like a row of sums")]
    [InlineData(",x,y\nA,0,1\nB,1,1\nSee text\n", "", 1, "in:4: 'See text' has no values")]
    [InlineData("", "", 1, "in: the file is empty")]
    [InlineData("(a,b,c);", "--outgroup z", 1, "The outgroup 'z' is not in the tree")]
    [InlineData("2\nA\nB 3\n", "--bootstrap 5", 2, "--bootstrap does not go with")]
    [InlineData("2\nA\nB 3\n", "--method parsimony", 1, "this needs an alignment or a table")]
    [InlineData(
        ",x,y\nA,1,1\nB,1,0\nC,0,1\n",
        "--method perfect",
        1,
        "there is no perfect phylogeny from an ancestor with only 0: the characters x and y conflict in A (1, 1), B")]
    public void Bad_input_is_named(string text, string options, int status, string message) =>
        _box.With("in", text).Run($"tree ~/in {options}").Failed(status, message);

    [Fact]
    public void Saturation_is_a_warning()
    {
        var outcome = _box.With("in", ">a\nAAAA\n>b\nCCCC\n").Run("tree ~/in");
        Assert.Equal("(a:0.5,b:0.5);\n", outcome.Output);
        Assert.StartsWith("biogen: warning: a and b are saturated", outcome.Error);
    }

    [Theory]
    [InlineData("--bootstrap 10")]
    [InlineData("--method parsimony --bootstrap 3")]
    [InlineData("--input sequences")]
    public void A_simulated_tree_is_found_again(string options)
    {
        _box.With("true", "((a:0.1,b:0.1):0.1,(c:0.1,d:0.1):0.1,(e:0.05,f:0.1):0.1);");
        _box.Run("evolve ~/true -o ~/in").Succeeded();
        Assert.Equal("0\n", _box.Run($"tree ~/in {options} --compare ~/true").Succeeded().Output);
    }

    [Fact]
    public void Characters_are_put_on_a_given_tree()
    {
        _box.With("in", ">a\nAA\n>b\nAG\n>c\nCA\n>d\nCG\n").With("tree", "((a,b),(c,d));");
        _box.With("costs", "  A C G T\nA 0 5 1 5\nC 5 0 5 1\nG 1 5 0 5\nT 5 1 5 0\n");
        Assert.Equal(
            [["1", "5", "convex", "A", "A", "C"], ["2", "2", "homoplasy", "A", "A", "A"]],
            _box.Run("tree ~/in --tree ~/tree --costs ~/costs --format characters").Succeeded().Rows);
    }

    [Fact]
    public void Presence_comes_from_searches_or_from_a_threshold_and_makes_a_tree()
    {
        var genes = File.ReadAllText(_box.Words("Data/HBB_HUMAN.fasta")[0])
            + $">fld\n{SequenceReader.ReadFile(_box.Words("Data/flavodoxins.fasta")[0]).First()}\n";
        _box.With("genes", genes).Run("presence ~/genes Data/HBA_HUMAN.fasta Data/flavodoxins.fasta -o ~/table")
            .Succeeded();
        Assert.EndsWith("\nHBA_HUMAN\t1\t0\nflavodoxins\t0\t1\n", _box.Read("table"));
        Assert.Equal("(HBA_HUMAN:1,flavodoxins:1);\n", _box.Run("tree ~/table").Succeeded().Output);

        _box.With("signals", ";x;y;z\nA;2,5;3;0\nB;0,1;1;7\n");
        Assert.Equal(
            [["1", "x"], ["1", "y"]], _box.Run("presence ~/signals --threshold 2.5 --format groups").Succeeded().Rows);
        _box.With("signals", ",x,y\nA,1,n/a\nB,1,2\n").Run("presence ~/signals --threshold 1")
            .Failed(1, "signals:2: row A, column y holds 'n/a'");
    }
}
