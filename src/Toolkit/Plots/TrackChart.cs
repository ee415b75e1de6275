using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace BioGen.Toolkit.Plots;

/// <summary>Draws tracks one below the other along one sequence, with regions shaded through all of them.</summary>
internal static class TrackChart
{
    private const int Width = 1100;
    private const int PanelHeight = 140;
    private const int LanesInPanel = 5;
    private const int MarginsHeight = 100;

    private static readonly OxyColor Shade = OxyColor.Parse("#FBE3B5");

    /// <summary>All tracks cover the same stretch. The regions come in order.</summary>
    public static void Write(
        TextWriter output, string title, IReadOnlyList<Track> tracks, IEnumerable<(long Start, long End)> regions) =>
        Write(output, Create(title, tracks, regions), tracks.Count);

    /// <summary>The same, with a lane for each label's segments below the tracks.</summary>
    public static void WriteSegments(
        TextWriter output,
        string title,
        IReadOnlyList<Track> tracks,
        IReadOnlyList<string> labels,
        ILookup<string, (long Start, long End)> segments)
    {
        var panels = tracks.Count + ((labels.Count + LanesInPanel - 1) / LanesInPanel);
        var chart = Create(title, tracks, [], panels);
        var lanes = new CategoryAxis
        {
            Key = "labels",
            Position = AxisPosition.Left,
            StartPosition = 1 - ((tracks.Count + 0.08) / panels),
            EndPosition = 0.04 / panels,
            TickStyle = TickStyle.None,
        };
        lanes.Labels.AddRange(labels.Select(label => Svg.Label(label, maxLength: 16)));
        chart.Axes.Add(lanes);
        var boxes = new RectangleBarSeries { StrokeThickness = 0, YAxisKey = lanes.Key };
        foreach (var (lane, label) in labels.Index())
        {
            var colour = Svg.Colours[(tracks.Count + lane) % Svg.Colours.Count];
            foreach (var (from, to) in Visible(segments[label], tracks[0].Start, tracks[0].End))
                boxes.Items.Add(new RectangleBarItem(from, lane - 0.3, to, lane + 0.3) { Color = colour });
        }

        chart.Series.Add(boxes);
        Write(output, chart, panels);
    }

    private static void Write(TextWriter output, PlotModel chart, int panels) =>
        Svg.Write(output, chart, Width, MarginsHeight + (PanelHeight * panels));

    private static PlotModel Create(
        string title, IReadOnlyList<Track> tracks, IEnumerable<(long Start, long End)> regions, int? panels = null)
    {
        var (start, end) = (tracks[0].Start, tracks[0].End);
        var chart = Svg.Chart(title);
        chart.Axes.Add(Svg.PositionAxis(AxisPosition.Bottom, "position", start, end));
        var visible = Visible(regions, start, end);
        for (var index = 0; index < tracks.Count; index++)
        {
            var track = tracks[index];
            var axis = ValueAxis(track, index, panels ?? tracks.Count);
            chart.Axes.Add(axis);
            foreach (var (from, to) in visible)
                chart.Annotations.Add(new RectangleAnnotation
                {
                    MinimumX = from,
                    MaximumX = to,
                    YAxisKey = axis.Key,
                    Fill = Shade,
                    Layer = AnnotationLayer.BelowAxes,
                });
            if (track.Threshold is { } level)
                chart.Annotations.Add(new LineAnnotation
                {
                    Type = LineAnnotationType.Horizontal,
                    Y = level,
                    YAxisKey = axis.Key,
                    Color = OxyColors.Gray,
                });

            var line = new LineSeries
            {
                YAxisKey = axis.Key,
                StrokeThickness = 1.2,
                MinimumSegmentLength = 1,
                Color = Svg.Colours[index % Svg.Colours.Count],
            };
            line.Points.AddRange(track.Points.Select(point => new DataPoint(point.Position, point.Value)));
            chart.Series.Add(line);
        }

        return chart;
    }

    private static LinearAxis ValueAxis(Track track, int index, int count) => new()
    {
        Key = $"track{index}",
        Title = Svg.Label(track.Title, maxLength: 22),
        Position = AxisPosition.Left,
        StartPosition = 1 - ((index + 0.96) / count),
        EndPosition = 1 - ((index + 0.08) / count),
        Minimum = track.Range?.Low ?? double.NaN,
        Maximum = track.Range?.High ?? double.NaN,
        MinimumDataMargin = 2,
        MaximumDataMargin = 2,
        IntervalLength = 30,
        MinorTickSize = 0,
        AxisTitleDistance = 22,
        AxislineStyle = LineStyle.Solid,
    };

    /// <summary>
    /// At least a pixel wide, and joined where they would touch, so that a chromosome's file stays small.
    /// </summary>
    public static List<(double Start, double End)> Visible(
        IEnumerable<(long Start, long End)> regions, long start, long end)
    {
        var pixel = (double)(end - start) / Width;
        var visible = new List<(double Start, double End)>();
        foreach (var region in regions.Where(region => region.End > start && region.Start < end))
        {
            var to = Math.Max(region.End, region.Start + pixel);
            if (visible.Count > 0 && region.Start <= visible[^1].End)
                visible[^1] = (visible[^1].Start, to);
            else
                visible.Add((region.Start, to));
        }

        return visible;
    }
}
