using System.Globalization;
using System.Text;
using System.Xml.Linq;
using BioGen.Toolkit.Models;

namespace BioGen.Tests.Toolkit.Cli;

public sealed class CpGTests : IDisposable
{
    private static readonly string Clone = Repository.Sequence("Z69719.fasta").ToUpperInvariant();

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Fact]
    public void The_clone_has_six_islands_with_their_measures()
    {
        var rows = _box.Run("cpg Data/Z69719.fasta").Succeeded().Rows;
        Assert.Equal(6, rows.Length);
        Assert.Equal(["6859", "7001"], rows[0][1..3]);
        Assert.Equal(["23682", "26590"], rows.MaxBy(row => Number(row[6]))![1..3]);

        var posterior = new double[2 * Clone.Length];
        CpG.Default.Posterior(Clone, posterior);
        foreach (var row in rows)
        {
            var (start, length) = ((int)Number(row[1]), (int)Number(row[6]));
            var island = Clone[start..(int)Number(row[2])];
            Assert.Equal(Gc(island), Number(row[7]), 1e-4);
            Assert.Equal(Ratio(island), Number(row[8]), 1e-4);
            Assert.Equal(
                Enumerable.Range(start, length).Average(position => posterior[2 * position]), Number(row[9]), 1e-4);
        }

        Assert.Equal(
            rows.Count(row => Number(row[6]) >= 500), _box.Run("cpg Data/Z69719.fasta --min-length 500").Rows.Length);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(50)]
    [InlineData(50_000)]
    public void No_island_holds_an_N(int run)
    {
        var island = Clone[24000..25000];
        var letters =
            $"{new string('N', run)}{island}{new string('n', run)}{island.ToLowerInvariant().Replace('t', 'u')}NN";
        var rows = _box.With(
            "a.fa", $">empty\n>gap\n{new string('N', run)}\n>a\n{letters}").Run("cpg ~/a.fa").Succeeded().Rows;
        Assert.Equal(["a", "a"], rows.Select(row => row[0]));
        Assert.All(rows, row => Assert.Matches("^[^Nn]{900,1000}$", letters[(int)Number(row[1])..(int)Number(row[2])]));
    }

    [Fact]
    public void Whole_sequences_get_their_log_odds()
    {
        var rows = _box.With("a.fa", ">a\nCGCG\n>b\nAGTCGTATCGT\n>c\n").Run("cpg ~/a.fa --log-odds").Succeeded().Rows;
        Assert.Equal(["4.085003", "1.168738", "0"], rows.Select(row => row[2]));
    }

    [Theory]
    [InlineData("gc")]
    [InlineData("ratio")]
    [InlineData("logodds")]
    public void A_track_gives_each_window_at_its_middle(string track)
    {
        var letters = Clone[23500..23800] + "N" + Clone[6800..6900];
        var rows = _box.With("a.fa", letters).Run($"cpg ~/a.fa --track {track} --window 40").Succeeded().Rows;
        var values = rows.SelectMany(row => Enumerable
            .Range((int)Number(row[1]), (int)(Number(row[2]) - Number(row[1])))
            .Select(at => (at, Number(row[3])))).ToList();
        Assert.Equal([.. Enumerable.Range(20, 261), .. Enumerable.Range(321, 61)], values.Select(value => value.at));
        foreach (var (middle, value) in values)
        {
            var window = letters.Substring(middle - 20, 40);
            Assert.Equal(
                track == "gc" ? Gc(window) : track == "ratio" ? Ratio(window) : CpGIslands.LogOddsBits(window),
                value,
                1e-4);
        }
    }

    [Fact]
    public void Long_sequences_are_scanned_without_seams()
    {
        var letters = string.Concat(Enumerable.Repeat(Clone, 9));
        var whole = new double[letters.Length];
        var count = MarkovChain.BoundaryScanBits(letters, Alphabets.Dna, 1, 100, whole);
        var scanned = new List<double>();
        CpGTracks.Scan(
            Encoding.ASCII.GetBytes(letters),
            CpGTrack.Boundary,
            100,
            (position, value) => scanned.Add(position == scanned.Count + 100 ? value : -1));
        Assert.Equal(whole[..count], scanned);
    }

    [Fact]
    public void Steps_are_means_that_stop_at_an_N()
    {
        var rows = _box.With("a.fa", "CCAANCCCAA").Run("cpg ~/a.fa --track gc --window 2 --step 4").Succeeded().Rows;
        Assert.Equal(["1 4 0.5", "6 8 1", "8 10 0.25"], rows.Select(row => string.Join(' ', row[1..])));
    }

    [Fact]
    public void The_plot_shows_the_chosen_region_under_its_name()
    {
        _box.With("a.fa", $">first\nACGT\n><b>&\n{Clone}")
            .Run("cpg ~/a.fa --plot ~/a.svg --region <b>&:23,001-27,000")
            .Succeeded();
        var texts = XDocument.Parse(_box.Read("a.svg"))
            .Descendants()
            .Where(element => element.Name.LocalName == "text")
            .Select(text => text.Value)
            .ToList();
        Assert.Contains("<b>&: CpG islands (shaded), windows of 200", texts);
        Assert.Contains("25,000", texts);
        Assert.DoesNotContain("10,000", texts);
    }

    [Theory]
    [InlineData(
        "~/p.fa --plot ~/a.svg",
        1,
        "p.fa:1: 'L' at position 3 of p is not in the alphabet ACGT; it looks like protein, but the model is for DNA")]
    [InlineData("~/p.fa --track gc", 1, "p.fa:1: 'L' at position 3 of p")]
    [InlineData("Data/HBB-gene.fasta --plot ~/a.svg --region chr1", 1, "no record fits --region chr1")]
    [InlineData("~/p.fa --step 5", 2, "--step needs --track")]
    [InlineData("~/p.fa --track gc --log-odds", 2, "--log-odds does not go with --track")]
    public void What_cannot_be_done_gets_one_line_and_no_file(string call, int status, string message)
    {
        _box.With("p.fa", ">p\nMVLSPADKTNVKAAWGKV\n").Run($"cpg {call}").Failed(status, message);
        Assert.Equal(["p.fa"], _box.Files);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double Gc(string dna) => (double)dna.Count(letter => letter is 'C' or 'G') / dna.Length;

    private static double Ratio(string dna) =>
        (dna.Split("CG").Length - 1.0) * dna.Length
            / Math.Max(1, dna.Count(letter => letter == 'C') * dna.Count(letter => letter == 'G'));
}
