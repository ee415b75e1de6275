using BioGen.Toolkit.Genes;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace BioGen.Toolkit.Plots;

/// <summary>The genes of a stretch.</summary>
internal static class GeneChart
{
    /// <summary>In a lane for each reading frame.</summary>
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

    /// <summary>Exons as high as their posterior, joined by lines; the reverse strand's hang downwards.</summary>
    public static void Write(TextWriter output, string title, int start, int end, IEnumerable<SplicedGene> genes)
    {
        const double Gap = 0.08;
        const int Levels = 20;
        var chart = Svg.Chart(title);
        chart.Axes.Add(Svg.PositionAxis(AxisPosition.Bottom, "position", start, end));
        chart.Axes.Add(new LinearAxis
        {
            Position = AxisPosition.Left,
            Title = "posterior; reverse strand below",
            AxisTitleDistance = 14,
            Minimum = -1.1,
            Maximum = 1.1,
            MajorStep = 0.5,
            LabelFormatter = value => FormattableString.Invariant($"{Math.Abs(value)}"),
            MajorGridlineStyle = LineStyle.Dot,
        });

        var boxes = new RectangleBarSeries { StrokeThickness = 0 };
        foreach (var strand in genes.GroupBy(gene => gene.IsReverse))
        {
            var (sign, colour) = (strand.Key ? -1 : 1, Svg.Colours[strand.Key ? 1 : 0]);
            void Draw(IEnumerable<(long, long)> spans, double low, double high)
            {
                foreach (var (from, to) in TrackChart.Visible(spans, start, end))
                    boxes.Items.Add(new RectangleBarItem(from, sign * low, to, sign * high) { Color = colour });
            }

            Draw(strand.Select(gene => ((long)gene.Start, (long)gene.End)), Gap / 2, Gap * 0.7);
            var exons = strand.SelectMany(gene => gene.Exons);
            foreach (var level in exons.GroupBy(exon => Math.Round((exon.Posterior ?? 1) * Levels) / Levels))
                Draw(level.Select(exon => ((long)exon.Start, (long)exon.End)), 0, Math.Max(1.5 * Gap, level.Key));
        }

        chart.Series.Add(boxes);
        Svg.Write(output, chart, 1100, 360);
    }
}
