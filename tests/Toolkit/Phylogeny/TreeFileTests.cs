using BioGen.Tests.Toolkit.Cli;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Tests.Toolkit.Phylogeny;

/// <summary>Trees and distances as other programs write them and want them.</summary>
public sealed class TreeFileTests : IDisposable
{
    private const string Lower = "4\na\nb 0.1\nc 0.4 0.5\nd 0.6 0.7 0.2\n";
    private const string Taxa = "#NEXUS\nbegin taxa; dimensions ntax=4; taxlabels a b c d; end;\n";

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("4\na 0.1 0.4 0.6\nb 0.5 0.7\nc 0.2\nd\n", false)]
    [InlineData("4\na 0.1 0.4\n 0.6\nb 0.5 0.7\nc 0.2\nd\n", false)]
    [InlineData("4\na 0 0.1 0.4 0.6\nb 0 0.5 0.7\nc 0 0.2\nd 0\n", false)]
    [InlineData("4\na\nb 0.1 from the lab\nc 0.4 0.5\nd 0.6 0.7 0.2 # 2nd run\n", true)]
    [InlineData(",a,b,c,d,Notes\na,0,0.1,0.4,0.6,type strain\nb,0.1,0,0.5,0.7\nc,0.4,0.5,0,0.2,3\nd,0.6,0.7,0.2,0\n",
        true)]
    [InlineData(Taxa + "begin distances; matrix a 0 b .1 0 c .4 .5 0 d .6 .7 .2 0; end;", false)]
    [InlineData(Taxa
        + "begin distances; format triangle=upper nodiagonal nolabels; matrix .1 .4 .6 .5 .7 .2; end;", false)]
    public void Distances_read_the_same_in_every_shape(string text, bool hasRemarks)
    {
        var outcome = _sandbox.With("in", text).With("lower", Lower).Run("tree ~/in --format distances");
        Assert.Equal(_sandbox.Run("tree ~/lower --format distances").Succeeded().Output, outcome.Output);
        Assert.Equal(hasRemarks, outcome.Error.Contains("remarks"));
    }

    [Theory]
    [InlineData("#NEXUS\nbegin trees; translate 1 a, 2 b, 3 'c', 4 d;\ntree t [&lnP=-1] = [&U] ((1:1,2:2):3,3:4,4:5);\nend;")]
    [InlineData(Taxa + "begin trees; tree * 't; 1' = ((1:1,b:2):3,'c':4,4:5); end;")]
    public void Nexus_trees_get_their_names(string text) =>
        Assert.Equal("((a:1,b:2):3,c:4,d:5);", Newick.Parse(text).ToString());

    [Fact]
    public void Each_tree_of_a_file_is_worked_on_or_one_is_picked()
    {
        _sandbox.With("in", "((a,b),c,d);\n((a,c),b,d);\n").With("true", "((a,b),c,d);");
        Assert.Equal("0\n2\n", _sandbox.Run("tree ~/in --compare ~/true").Succeeded().Output);
        Assert.Equal("((a,c),b,d);\n", _sandbox.Run("tree ~/in --pick 2").Succeeded().Output);
        _sandbox.Run("tree ~/in --format svg").Failed(1, "in: the file holds 2 trees");
    }

    [Theory]
    [InlineData("((a:1,b:1)90/90:1,(c:1,(d:1,e:1)70/70:1)80/80:1,f:1);")]
    [InlineData("(((a:1,b:1)90/90:1,f:1):0.5,(c:1,(d:1,e:1)70/70:1)80/80:0.5);")]
    public void Supports_of_several_parts_stay_with_their_branch(string text)
    {
        var supports = new Dictionary<string, string> { ["ab"] = "90/90", ["de"] = "70/70", ["cde"] = "80/80" };
        foreach (var outgroup in "abcdef")
        {
            var inner = Newick.Parse(text).RootAtOutgroup($"{outgroup}").Nodes().Where(node => !node.IsLeaf);
            Assert.All(inner, node =>
            {
                var below = string.Concat(node.Leaves().Select(leaf => leaf.Name).Order());
                var others = string.Concat("abcdef".Except(below));
                Assert.Equal(supports.GetValueOrDefault(below) ?? supports.GetValueOrDefault(others, ""), node.Name);
            });
        }
    }

    [Fact]
    public void An_underscore_needs_no_quotes() =>
        Assert.Equal("(a_1,'b 1');", Newick.Parse("('a_1',b 1);").ToString());
}
