using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace BioGen.Toolkit.Plots;

/// <summary>Plain line and bar charts.</summary>
internal static class Charts
{
    private const int Width = 1000;
    private const int Height = 480;

    public static void Lines(
        TextWriter output,
        string title,
        (string X, string Y) axes,
        params IReadOnlyList<(string Name, IEnumerable<(double X, double Y)> Points)> lines)
    {
        var chart = Svg.Chart(title);
        chart.Axes.Add(Axis(AxisPosition.Bottom, axes.X));
        chart.Axes.Add(Axis(AxisPosition.Left, axes.Y));
        if (lines.Count > 1)
            chart.Legends.Add(new Legend { LegendPosition = LegendPosition.BottomLeft, LegendPadding = 20 });
        foreach (var (name, points) in lines)
        {
            var line = new LineSeries { Title = name, StrokeThickness = 1.4, MinimumSegmentLength = 0.5 };
            line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
            chart.Series.Add(line);
        }

        Svg.Write(output, chart, Width, Height);
    }

    /// <summary>Neighbouring bars of one group share a colour.</summary>
    public static void Bars(
        TextWriter output, string title, string unit, IEnumerable<(string Name, string Group, double Value)> values)
    {
        var chart = Svg.Chart(title);
        var names = new CategoryAxis
        {
            Position = AxisPosition.Bottom,
            TickStyle = TickStyle.None,
            IsTickCentered = true,
        };
        var bars = new RectangleBarSeries { StrokeThickness = 0 };
        var (groups, last) = (0, (string?)null);
        foreach (var (name, group, value) in values)
        {
            (groups, last) = (groups + (group == last ? 0 : 1), group);
            var (middle, height) = (names.Labels.Count, double.IsFinite(value) ? value : 0);
            bars.Items.Add(
                new RectangleBarItem(middle - 0.4, 0, middle + 0.4, height) { Color = Svg.Colours[(groups + 1) % 2] });
            names.Labels.Add(Svg.Label(name, maxLength: 14));
        }

        names.Angle = names.Labels.Sum(label => label.Length + 1) > 110 ? -90 : 0;
        chart.Axes.Add(names);
        chart.Axes.Add(Axis(AxisPosition.Left, unit));
        chart.Series.Add(bars);
        Svg.Write(output, chart, Width, Height);
    }

    private static LinearAxis Axis(AxisPosition side, string title) => new()
    {
        Position = side,
        Title = title,
        AxisTitleDistance = 22,
        AxislineStyle = LineStyle.Solid,
        MinorTickSize = 0,
    };
}
