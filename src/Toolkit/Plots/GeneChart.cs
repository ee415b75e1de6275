using BioGen.Toolkit.Genes;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace BioGen.Toolkit.Plots;

/// <summary>The genes of a stretch, in a lane for each reading frame.</summary>
internal static class GeneChart
{
    public static void Write(TextWriter output, string title, int start, int end, IEnumerable<Gene> genes)
    {
        var chart = Svg.Chart(title);
        chart.Axes.Add(Svg.PositionAxis(AxisPosition.Bottom, "position", start, end));
        chart.Axes.Add(new CategoryAxis
        {
            Position = AxisPosition.Left,
            Title = "frame",
            AxisTitleDistance = 14,
            Labels = { "−3", "−2", "−1", "+1", "+2", "+3" },
            MajorGridlineStyle = LineStyle.Dot,
        });

        var boxes = new RectangleBarSeries { StrokeThickness = 0 };
        foreach (var lane in genes.GroupBy(gene => gene.IsReverse ? 2 - (gene.Start % 3) : 3 + (gene.Start % 3)))
        {
            var colour = Svg.Colours[lane.Key < 3 ? 1 : 0];
            foreach (var (from, to) in TrackChart.Visible(
                lane.Select(gene => ((long)gene.Start, (long)gene.End)), start, end))
                boxes.Items.Add(new RectangleBarItem(from, lane.Key - 0.3, to, lane.Key + 0.3) { Color = colour });
        }

        chart.Series.Add(boxes);
        Svg.Write(output, chart, 1100, 320);
    }
}
