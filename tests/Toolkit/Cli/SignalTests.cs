using System.Text;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Signals;

namespace BioGen.Tests.Toolkit.Cli;

public class SignalTests
{
    private const string Model = """
        using BioGen;
        [NumericHmm] public partial class Depth
        {
            public enum State : byte
            {
                [Start(0.5), EmitsPoisson(2), To(Low, 0.9), To(High, 0.1)] Low,
                [Start(0.5), EmitsPoisson(30), To(Low, 0.1), To(High, 0.9)] High,
            }
        }
        """;

    [Theory]
    [InlineData("track type=bedGraph\nc\t10\t20\t1\nc\t20\t40\t2.5\nd\t0\t10\tNA\n", "c 10:1 20:2.5 30:2.5; d 0:NaN")]
    [InlineData("fixedStep chrom=c start=11 step=5 span=5\n1\n2\nvariableStep chrom=d span=5\n6 3\n",
        "c 10:1 15:2; d 5:3")]
    [InlineData("\ufeff\"\",\"chr\",\"pos\",\"depth\"\r\n\"1\",\"c\",1e+05,4\r\n\"2\",\"c\",100001,NA\r\n",
        "c 99999:4 100000:NaN")]
    [InlineData("Run 7\nchrom;start;end;depth\nc;5;10;2,5\nc;0;5;1\n;;;\n", "c 0:1 5:2.5")]
    [InlineData("c\t1\t7\nc\t2\t8\n", "c 0:7 1:8")]
    [InlineData("1\n2\n3", "f 0:1 1:2 2:3")]
    public void Tracks_and_tables_keep_their_coordinates(string text, string expected) =>
        Assert.Equal(expected, Read(text, new(1)));

    [Fact]
    public void Columns_are_chosen_and_bins_averaged()
    {
        Assert.Equal("f 0:3 1:6", Read("a,b,c\n1,2,3\n4,5,6\n", new(1) { Columns = ["C"] }));
        const string Track = "c 0 5 4\nc 25 30 2\n";
        Assert.Equal("c 0:2 10:0 20:1", Read(Track, new(1) { Bin = 10, Gaps = GapFilling.Zero }));
        Assert.Equal("c 0:4 10:NaN 20:2", Read(Track, new(1) { Bin = 10, Gaps = GapFilling.Missing }));
    }

    [Theory]
    [InlineData("pos\tdepth\n1\t3\n2\tfour\n", "f:3: 'four' in column 2 (depth) is not a number")]
    [InlineData("a,b\n1,2\n", "f:1: the model takes 1 column of numbers, but these are 2: a, b; choose with --columns")]
    [InlineData("c 0 5 1\nc 0 5 2\n", "f:2: this position of c is on line 1 too")]
    [InlineData(">x\nACGT\n", "f: this is FASTA, but the model takes numbers")]
    public void A_bad_cell_gets_its_line_and_column(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InvalidInputException>(() => Read(text, new(1))).Message);

    [Fact]
    public void The_commands_decode_draw_and_train_in_the_coordinates_of_the_track()
    {
        int[] depths = [1, 3, 2, 40, 44, 36, 2];
        using var box = new Sandbox().With("Depth.cs", Model).With(
            "d.bg", string.Concat(
                depths.Select((depth, index) => $"c\t{500 + (100 * index)}\t{600 + (100 * index)}\t{depth}\n")));
        Assert.Equal(
            "c\t500\t800\tLow\nc\t800\t1100\tHigh\nc\t1100\t1200\tLow\n",
            box.Run("hmm decode ~/d.bg --model ~/Depth.cs --plot ~/d.svg").Succeeded().Output);
        Assert.Contains(">High<", box.Read("d.svg"));
        Assert.Equal(
            ["c", "800", "1100", "1"], box.Run("hmm posterior ~/d.bg --model ~/Depth.cs --label High").Rows[1]);

        var trained = box.Run("hmm train ~/d.bg --model ~/Depth.cs --from-data");
        Assert.Matches("\"High.emits.0\": { \"mean\": (40|39.9999)", trained.Output);
        Assert.Contains("BIC", trained.Error);
        box.With("half.bg", "c 0 1 1\nc 1 2 2.5\n").Run("hmm decode ~/half.bg --model ~/Depth.cs")
            .Failed(1, "half.bg:2: 2.5 in column 4 does not fit the model");
    }

    private static string Read(string text, SignalOptions options) => string.Join(
        "; ",
        SignalReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "f", options).Select(signal =>
            signal.Name
                + string.Concat(signal.Windows.Zip(
                    signal.Values, (window, value) => FormattableString.Invariant($" {window.Start}:{value}")))));
}
