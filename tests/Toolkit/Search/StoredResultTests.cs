using System.Globalization;
using BioGen.Tests.Toolkit.Cli;
using BioGen.Toolkit.Search;

namespace BioGen.Tests.Toolkit.Search;

/// <summary>Opens what release 0.1 wrote.</summary>
public class StoredResultTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "Release", "Stored");

    [Fact]
    public void A_position_matrix_opens_with_every_number()
    {
        var text = File.ReadAllText(Path.Combine(Folder, "position-matrix-1.tsv"));
        var rows = text.Split('\n')
            .Select(line => line.Split('\t'))
            .Where(cells => char.IsDigit(cells[0].FirstOrDefault()))
            .ToList();

        var matrix = PositionMatrix.Parse(text, "stored").Single();

        Assert.Equal(("sp|P69905|HBA_HUMAN", 0.317606, 142), (matrix.Name, matrix.Lambda, rows.Count));
        Assert.Equal(string.Concat(rows.Select(cells => cells[1])), matrix.Query);
        Assert.Equal(
            rows.SelectMany(cells => cells[2..]).Select(cell => int.Parse(cell, CultureInfo.InvariantCulture)),
            matrix.Scores);
    }

    [Theory]
    [InlineData("tabular", "merged.tsv")]
    [InlineData("report", "merged.txt")]
    public void Shards_merge_into_what_the_release_printed(string format, string printed)
    {
        using var box = new Sandbox();

        var merged =
            box.Run(["merge", .. Directory.GetFiles(Folder, "search-shard-1.*"), "--format", format]).Succeeded();

        Assert.Equal(
            File.ReadLines(Path.Combine(Folder, printed)).Where(IsResult),
            merged.Output.TrimEnd('\n').Split('\n').Where(IsResult));
    }

    private static bool IsResult(string line) =>
        line.Length > 0 && !line.StartsWith("biogen ", StringComparison.OrdinalIgnoreCase);
}
