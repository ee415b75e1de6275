using System.Globalization;
using System.Text.Json;

namespace BioGen.Tests.Release;

public class ReleaseTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "Release");

    [Fact]
    public void The_releases_generated_code_gives_its_results_on_this_runtime()
    {
        var gene =
            string.Concat(File.ReadLines(Path.Combine(Repository.Root, "samples", "Data", "HBB-gene.fasta")).Skip(1));
        var expected = File.ReadAllLines(Path.Combine(Folder, "Program", "results.txt"));

        Widths.ForEach(
            () =>
                Assert.Equal(
                    expected,
                    Calls.Run(gene),
                    (was, now) => was.Split(' ').SequenceEqual(now.Split(' '), new CloseNumbers())));
    }

    [Theory]
    [InlineData("hmm-1.json")]
    [InlineData("markov-chain-1.json")]
    [InlineData("pair-hmm-1.json")]
    public void A_stored_model_opens_with_every_number(string file)
    {
        var path = Path.Combine(Folder, "Stored", file);
        IMarkovModel model = file switch
        {
            "hmm-1.json" => WithSilence.Default.Load(path),
            "markov-chain-1.json" => Chain.Default.Load(path),
            _ => Pairs.Default.Load(path),
        };

        using var json = JsonDocument.Parse(File.ReadAllText(path));
        var stored = json.RootElement.GetProperty("rows").EnumerateObject()
            .SelectMany(row =>
                row.Value.EnumerateObject().Select(cell => (row.Name, cell.Name, cell.Value.GetDouble())));
        Assert.Equal(
            stored,
            model.Rows.SelectMany(row =>
                row.Outcomes.Zip(row.Probabilities, (outcome, number) => (row.Name, outcome, number))));
    }

    /// <summary>Sums may differ in their last bits between vector widths.</summary>
    private sealed class CloseNumbers : IEqualityComparer<string>
    {
        public bool Equals(string? x, string? y) => x == y
            || (double.TryParse(x, CultureInfo.InvariantCulture, out var was)
                && double.TryParse(y, CultureInfo.InvariantCulture, out var now)
                && Math.Abs(was - now) <= Math.Abs(was) * (x!.Contains('.') ? 1e-6 : 0));

        public int GetHashCode(string obj) => 0;
    }
}
