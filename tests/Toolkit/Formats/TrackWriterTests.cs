using System.Globalization;
using System.Xml.Linq;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Plots;

namespace BioGen.Tests.Toolkit.Formats;

public class TrackWriterTests
{
    public TrackWriterTests() => CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo("sv-SE");

    [Fact]
    public void Bed_keeps_names_in_their_column_and_numbers_out_of_the_locale()
    {
        var text = new StringWriter();
        new BedWriter(text).Write("#a b\tc", 1000, 2000, "x\ny", -0.5, "");
        new BedWriter(text).Write("track", 0, 1);
        Assert.Equal("%23a%20b%09c\t1000\t2000\tx y\t-0.5\t.\n%74rack\t0\t1\n", text.ToString());
    }

    [Fact]
    public void BedGraph_joins_equal_neighbours_and_leaves_holes()
    {
        var text = new StringWriter();
        using (var graph = new BedGraphWriter(text, decimals: 2))
        {
            double[] values = [-0.5, -0.501, double.NaN, -0.5, -0.001, 0, 10];
            for (var position = 0; position < values.Length; position++)
                graph.Write("a", position, position + 1, values[position]);
            graph.Write("b", 7, 9, 10);
        }

        Assert.Equal("a\t0\t2\t-0.5\na\t3\t4\t-0.5\na\t4\t6\t0\na\t6\t7\t10\nb\t7\t9\t10\n", text.ToString());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(1_000_000)]
    public void A_chart_is_small_and_its_title_stays_text(int length)
    {
        var track = new Track("GC", 0, length) { Threshold = 0.5 };
        for (var position = 0; position < length; position++)
            track.Add(position, Math.Sin(position / 1e4));

        var text = new StringWriter();
        TrackChart.Write(
            text,
            "</text><script>&x^{2}\u0001\uffff",
            [track],
            Enumerable.Range(0, length / 10).Select(i => (10L * i, (10L * i) + 1)));
        var svg = XDocument.Parse(text.ToString());
        Assert.Contains(
            svg.Descendants(),
            element => element.Name.LocalName == "text" && element.Value == "</text><script>&x^\u200b{2} ?");
        Assert.DoesNotContain('\u2212', text.ToString());
        Assert.InRange(text.ToString().Length, 1, 200_000);
    }
}
