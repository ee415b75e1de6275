namespace BioGen.Tests.Toolkit.Cli;

public sealed class SamValidityTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("ACGATCGATTAGCNNNNCATGCATGCC", "", "13=4X10=", 4)]
    [InlineData("ACGATCGATTAGCRyKMCATGCATGCC", "--matrix nuc44", "13=4X10=", 4)]
    [InlineData("ACGAUCGAUUAGCacguCAUGCAUGCC", "", "27=", 0)]
    [InlineData("MVHLTPEEKNNNNLWGKVNVDEVGGEA", "", "27=", 0)]
    public void Only_plain_bases_match(string letters, string options, string cigar, int differences)
    {
        _box.With("s.fa", $">s\n{letters}\n");
        var sam = _box.Run($"align ~/s.fa ~/s.fa {options} --format sam").Succeeded().Rows.Single();
        var paf = _box.Run($"align ~/s.fa ~/s.fa {options} --format paf").Succeeded().Rows.Single();
        Assert.Equal((cigar, $"NM:i:{differences}"), (sam[5], sam[11]));
        Assert.Equal(($"{27 - differences}", $"NM:i:{differences}", $"cg:Z:{cigar}"), (paf[9], paf[12], paf[^1]));
    }

    [Fact]
    public void Queries_of_one_name_are_told_apart()
    {
        var longest = new string('x', 254);
        string[] names = ["r", "r_2", "r", "r_3", longest, longest + "y"];
        _box.With("q.fa", string.Concat(names.Select(name => $">{name}\nACGTACGT\n"))).With("t.fa", ">t\nACGTACGT\n");
        var outcome = _box.Run("align ~/q.fa ~/t.fa --format sam");
        Assert.Equal(["r", "r_2", "r_3", "r_3_2", longest, longest[2..] + "_2"], outcome.Rows.Select(row => row[0]));
        Assert.Contains("warning: SAM allows one query of each name", outcome.Error);
    }
}
