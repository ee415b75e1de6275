namespace BioGen.Tests.Toolkit.Manual;

public class SampleTests
{
    [Fact]
    public void Quickstart_finds_the_islands_of_the_clone()
    {
        var output = Run("Quickstart");
        var islands = output.Split('\n')
            .Where(line => line.StartsWith("CpG island", StringComparison.Ordinal))
            .ToList();
        Assert.Contains("Viterbi -45356.3778, forward -45306.3084", output);
        Assert.Equal(6, islands.Count);
        Assert.StartsWith("CpG island 6859..7001", islands[0]);
        Assert.Contains("23682..26590", output);
    }

    [Fact]
    public void Signals_finds_the_CpG_rich_windows_and_only_long_islands()
    {
        var output = Run("Signals");
        Assert.Contains("High 15700..17100", output);
        Assert.Matches(@"bases\s+Island 15777\.\.16924\s+Island 23682\.\.26590", output);
    }

    [Fact]
    public void Only_splice_signals_put_both_introns_in_their_places()
    {
        var parts = Run("Splicing").Split("\n\n");
        Assert.DoesNotContain("  intron", parts[1]);
        Assert.Matches(@"(?s)intron +140\.\.270.*intron +494\.\.1344", parts[2]);
        Assert.Matches(@"(?s)intron +142\.\.272.*intron +495\.\.1345", parts[3]);
    }

    /// <summary>The samples are built with these tests, in the same configuration.</summary>
    internal static string Run(string sample)
    {
        var project = Path.GetFileNameWithoutExtension(
            Directory.GetFiles(Path.Combine(Repository.Root, "samples", sample), "*.csproj").Single());
        var here = new DirectoryInfo(AppContext.BaseDirectory);
        return Dotnet.Run(
            Repository.Root, Path.Combine(here.Parent!.Parent!.FullName, project, here.Name, $"{project}.dll"));
    }
}
