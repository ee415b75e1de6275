using System.Xml;
using BioGen.Toolkit.Formats;
using OxyPlot;
using OxyPlot.Axes;

namespace BioGen.Toolkit.Plots;

/// <summary>What all charts share: one look, labels that stay text, and the way to SVG.</summary>
internal static class Svg
{
    /// <summary>From Okabe and Ito's palette, which readers with colour blindness can tell apart.</summary>
    public static IReadOnlyList<OxyColor> Colours { get; } =
        [.. new[]
        {
            "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#333333", "#56B4E9", "#E69F00",
        }.Select(OxyColor.Parse)];

    public static PlotModel Chart(string title) => new()
    {
        Title = Label(title),
        TitleFontSize = 15,
        Background = OxyColors.White,
        DefaultFont = "Helvetica, Arial, sans-serif",
        DefaultColors = [.. Colours],
        PlotAreaBorderThickness = new OxyThickness(0),
        Culture = System.Globalization.CultureInfo.InvariantCulture,
        Padding = new OxyThickness(12, 12, 36, 12),
    };

    /// <summary>An axis along a sequence, labelled in whole positions.</summary>
    public static LinearAxis PositionAxis(AxisPosition side, string title, long start, long end) => new()
    {
        Position = side,
        Title = Label(title),
        Minimum = start,
        Maximum = Math.Max(end, start + 1),
        MinimumMajorStep = 1,
        MinimumMinorStep = 1,
        IntervalLength = 90,
        StringFormat = "N0",
        AxisTitleDistance = 10,
        AxislineStyle = LineStyle.Solid,
    };

    /// <summary>
    /// A user's text, cut to fit, without what XML forbids or OxyPlot would set as sub- and superscript.
    /// </summary>
    public static string Label(string text, int maxLength = 90)
    {
        var shown = Fields.OneLine(text.Length > maxLength ? text[..(maxLength - 1)] + "…" : text);
        return string.Concat(shown.EnumerateRunes()
            .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "?"))
            .Replace("^{", "^\u200b{", StringComparison.Ordinal)
            .Replace("_{", "_\u200b{", StringComparison.Ordinal);
    }

    public static void Write(TextWriter output, PlotModel chart, int width, int height)
    {
        // Many viewers ignore dominant-baseline, so text is placed by its measure instead.
        var exporter = new SvgExporter
        {
            Width = width,
            Height = height,
            IsDocument = false,
            UseVerticalTextAlignmentWorkaround = true,
        };
        var svg = exporter.ExportToString(chart);
        if (chart.GetLastPlotException() is { } failure)
            throw new InvalidOperationException("The chart cannot be drawn.", failure);

        output.Write(svg.TrimStart('\ufeff').ReplaceLineEndings("\n"));
        output.Write('\n');
    }
}
