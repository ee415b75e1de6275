using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace BioGen.Toolkit.Plots;

/// <summary>Bins matches into a picture of bounded size, with the query across and the target upwards.</summary>
internal sealed class DotPicture
{
    private const int Side = 800;
    private const int Shades = 16;
    private const int MaxBorders = 100;

    private readonly DotAxis _query;
    private readonly DotAxis _target;

    /// <summary>The longest match through each pixel; negative if that is a reverse one.</summary>
    private readonly int[] _longest = new int[Side * Side];

    public DotPicture(DotAxis query, DotAxis target) => (_query, _target) = (query, target);

    public void Add(DotMatch match)
    {
        // Each step covers at most a pixel of the shorter side, or else one letter, which then fills several.
        var step = Math.Max(1, Math.Min(_query.Length, _target.Length) / Side);
        for (var done = 0; done < match.Length; done += step)
        {
            var length = Math.Min(step, match.Length - done);
            var (left, right) = Pixels(
                match.QueryStart + (match.IsReverse ? match.Length - done - length : done), length, _query);
            var (low, high) = Pixels(match.TargetStart + done, length, _target);
            for (var y = low; y < high; y++)
            {
                foreach (ref var pixel in _longest.AsSpan(((Side - 1 - y) * Side) + left, right - left))
                {
                    if (match.Length > Math.Abs(pixel) || match.Length == -pixel)
                        pixel = match.IsReverse ? -match.Length : match.Length;
                }
            }
        }
    }

    public void Write(TextWriter output, string title, string queryName, string targetName)
    {
        var chart = Svg.Chart(title);
        chart.Subtitle = _longest.Any(length => length < 0) ? "blue: same strand; orange: reverse complement" : null;
        chart.PlotMargins = new OxyThickness(104, 8, 8, 64);
        chart.PlotAreaBorderThickness = new OxyThickness(1);
        chart.Annotations.Add(new ImageAnnotation
        {
            ImageSource = new OxyImage(Image()),
            X = new PlotLength(0.5, PlotLengthUnit.RelativeToPlotArea),
            Y = new PlotLength(0.5, PlotLengthUnit.RelativeToPlotArea),
            Width = new PlotLength(1, PlotLengthUnit.RelativeToPlotArea),
            Height = new PlotLength(1, PlotLengthUnit.RelativeToPlotArea),
            Layer = AnnotationLayer.BelowAxes,
        });
        AddAxis(chart, AxisPosition.Bottom, queryName, _query);
        AddAxis(chart, AxisPosition.Left, targetName, _target);
        Svg.Write(output, chart, Side + 160, Side + 156);
    }

    private static (int From, int To) Pixels(int start, int length, DotAxis axis)
    {
        var from = (int)((long)start * Side / axis.Length);
        return (from, Math.Max(from + 1, (int)(((long)start + length) * Side / axis.Length)));
    }

    private static void AddAxis(PlotModel chart, AxisPosition side, string name, DotAxis axis)
    {
        var ruler = Svg.PositionAxis(
            side, axis.Records is [var only] ? only.Name : $"{name} ({axis.Records.Count} records)", 0, axis.Length);
        ruler.ExtraGridlines = axis.Records.Count <= MaxBorders
            ? [.. axis.Parts.Skip(1).Select(part => part.Start - 0.5)]
            : [];
        (ruler.ExtraGridlineColor, ruler.AxisTitleDistance) = (OxyColors.LightGray, 24);
        chart.Axes.Add(ruler);
    }

    /// <summary>Longer matches are darker, so that they stand out from chance ones.</summary>
    private byte[] Image()
    {
        var lengths = _longest.Where(length => length != 0).Select(Math.Abs).DefaultIfEmpty(1).ToList();
        var (shortest, longest) = (lengths.Min(), Math.Min(lengths.Max(), 4.0 * lengths.Min()));
        byte Shade(int length)
        {
            var share = Math.Abs(length) >= longest
                ? 1
                : Math.Log((double)Math.Abs(length) / shortest, longest / shortest);
            return (byte)(length == 0 ? 0 : 1 + (length < 0 ? Shades : 0) + (share * (Shades - 1)));
        }

        var palette =
            from colour in Svg.Colours.Take(2)
            from shade in Enumerable.Range(0, Shades)
            select OxyColor.Interpolate(OxyColors.White, colour, 0.5 + (0.5 * shade / (Shades - 1)));
        return Png.Encode(Array.ConvertAll(_longest, Shade), Side, [OxyColors.White, .. palette]);
    }
}
