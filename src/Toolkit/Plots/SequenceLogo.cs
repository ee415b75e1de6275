using System.Globalization;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Plots;

/// <summary>Draws weight matrices as sequence logos (Schneider and Stephens 1990).</summary>
public static class SequenceLogo
{
    private const int PositionsInLine = 40;
    private const double Left = 56, Top = 38, Column = 28, Height = 120, LineHeight = 156;

    /// <summary>
    /// Writes SVG, with one logo below another. A stack is as high as its position's relative entropy in bits, and its
    /// letters share that by their probabilities.
    /// </summary>
    public static void Write(TextWriter output, params IReadOnlyList<IWeightMatrix> matrices)
    {
        ArgumentOutOfRangeException.ThrowIfZero(matrices.Count);
        static double HeightOf(IWeightMatrix matrix) =>
            Top + (LineHeight * Math.Ceiling((double)matrix.Width / PositionsInLine));

        var columns = Math.Min(PositionsInLine, matrices.Max(matrix => matrix.Width));
        var room = Math.Max(columns * Column, matrices.Max(matrix => 8 * Svg.Label(Title(matrix)).Length));
        var canvas = new SvgCanvas(output, Left + room + 16, matrices.Sum(HeightOf));
        canvas.Element("<clipPath id='square'><rect width='100' height='100'/></clipPath>");
        foreach (var letter in matrices.SelectMany(matrix => matrix.Alphabet).Distinct())
            canvas.Element(Symbol(letter));

        var top = 0.0;
        foreach (var matrix in matrices)
        {
            canvas.Text(Left, top + 22, Title(matrix), size: 14);
            for (var first = 0; first < matrix.Width; first += PositionsInLine)
                DrawLine(canvas, matrix, first, top + Top + Height + (first / PositionsInLine * LineHeight));
            top += HeightOf(matrix);
        }

        canvas.End();
    }

    private static string Title(IWeightMatrix matrix) => $"{matrix.Counts.Name} {matrix.Counts.Description}".Trim();

    private static string Symbol(char letter) =>
        $"<symbol id='letter{(int)letter}' viewBox='0 0 100 100' preserveAspectRatio='none'>"
        + (LogoLetters.Strokes(letter) is { } strokes
            ? $"<path d='{strokes}' fill='none' stroke='currentColor' stroke-width='18' clip-path='url(#square)'/>"
            : $"<text x='50' y='99' font-size='134' text-anchor='middle' fill='currentColor'>&#{(int)letter};</text>")
        + "</symbol>";

    private static void DrawLine(SvgCanvas canvas, IWeightMatrix matrix, int first, double baseline)
    {
        var most = Math.Max(Math.Max(1, Math.Log2(matrix.Alphabet.Length)), matrix.PositionBits.Max());
        var count = Math.Min(PositionsInLine, matrix.Width - first);
        canvas.Line(Left - 4, baseline, Left - 4, baseline - Height);
        canvas.Text(Left - 26, baseline - (Height / 2) + 4, "bits", "end");
        for (var bits = 0; bits <= most + 1e-9; bits += (int)Math.Ceiling(most / 8))
        {
            var y = baseline - (bits / most * Height);
            canvas.Line(Left - 8, y, Left - 4, y);
            canvas.Text(Left - 11, y + 4, Fields.Number(bits, 0), "end");
        }

        for (var index = 0; index < count; index++)
        {
            DrawStack(canvas, matrix, first + index, Left + (index * Column), baseline, Height / most);
            canvas.Text(Left + ((index + 0.5) * Column), baseline + 15, Fields.Number(first + index + 1, 0), "middle",
                size: 11);
        }
    }

    private static void DrawStack(
        SvgCanvas canvas, IWeightMatrix matrix, int position, double x, double y, double perBit)
    {
        var isNucleotide = Nucleotides.IsAlphabet(matrix.Alphabet);
        var shares = matrix.Probabilities.Skip(position * matrix.Alphabet.Length);
        foreach (var (letter, share) in matrix.Alphabet.Zip(shares).OrderBy(pair => pair.Second))
        {
            var height = share * matrix.PositionBits[position] * perBit;
            y -= height;
            var box = string.Create(
                CultureInfo.InvariantCulture, $"x='{x + 1}' y='{y:0.##}' width='{Column - 2}' height='{height:0.##}'");
            if (height >= 0.05)
                canvas.Element(
                    $"<use href='#letter{(int)letter}' {box} color='{LogoLetters.Colour(letter, isNucleotide)}'/>");
        }
    }
}
