using System.Security;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Plots;

/// <summary>Writes SVG as it goes, for pictures that are no charts and may have a million parts.</summary>
internal sealed class SvgCanvas
{
    public const string SansSerif = "Helvetica, Arial, sans-serif";
    public const string Monospace = "Menlo, Consolas, monospace";

    private readonly TextWriter _output;

    public SvgCanvas(TextWriter output, double width, double height, string font = SansSerif)
    {
        _output = output;
        var size = $"width='{N(width)}' height='{N(height)}' viewBox='0 0 {N(width)} {N(height)}'";
        Element($"<svg xmlns='http://www.w3.org/2000/svg' {size} font-family='{font}' font-size='12'>");
        Box(0, 0, width, height, "white");
    }

    public void Box(double x, double y, double width, double height, string colour) =>
        Element($"<rect x='{N(x)}' y='{N(y)}' width='{N(width)}' height='{N(height)}' fill='{colour}'/>");

    public void Line(double x, double y, double toX, double toY, string colour = "#333") =>
        Element($"<path d='M{N(x)} {N(y)}L{N(toX)} {N(toY)}' stroke='{colour}'/>");

    /// <summary>A line up or down, and then across.</summary>
    public void Elbow(double x, double y, double toX, double toY) =>
        Element($"<path d='M{N(x)} {N(y)}V{N(toY)}H{N(toX)}' fill='none' stroke='#333' stroke-linecap='square'/>");

    /// <summary>The text may be a user's. The anchor is start, middle or end, and y is the baseline.</summary>
    public void Text(double x, double y, string text, string anchor = "start", string colour = "black", int size = 12)
    {
        var style = $"text-anchor='{anchor}' fill='{colour}' font-size='{size}'";
        Element($"<text x='{N(x)}' y='{N(y)}' {style}>{SecurityElement.Escape(Svg.Label(text))}</text>");
    }

    /// <summary>Any other markup, which must hold no text of a user's. Single quotes become double ones.</summary>
    public void Element(string markup)
    {
        _output.Write(markup.Replace('\'', '"'));
        _output.Write('\n');
    }

    public void End() => Element("</svg>");

    private static string N(double value) => Fields.Number(value, 1);
}
