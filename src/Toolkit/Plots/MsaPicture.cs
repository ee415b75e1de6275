using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Toolkit.Plots;

/// <summary>
/// Draws an alignment in blocks, with bases or kinds of amino acid in colour and conservation as bars.
/// </summary>
public static class MsaPicture
{
    /// <summary>The most letters and gaps in a picture.</summary>
    public const int MaxCells = 500_000;

    private const int BlockWidth = 80;
    private const int Cell = 11;
    private const int Line = 15;
    private const int Margin = 16;

    private static readonly (string Letters, string Colour)[] Bases =
        [("A", "#8FD9BF"), ("C", "#9CCBF0"), ("G", "#F7D774"), ("TU", "#F2A98A")];

    private static readonly (string Letters, string Colour)[] AminoAcids =
    [
        ("AILMFWVC", "#9CCBF0"), ("KR", "#F2A98A"), ("DE", "#E0B0D5"), ("NQST", "#8FD9BF"),
        ("G", "#F5C27A"), ("P", "#F3EC8A"), ("HY", "#A5E3E8"),
    ];

    /// <summary>As SVG.</summary>
    /// <exception cref="ArgumentException">It has more than <see cref="MaxCells"/> cells.</exception>
    public static void WriteSvg(TextWriter output, Msa alignment)
    {
        if ((long)alignment.Count * alignment.Length > MaxCells)
        {
            throw new ArgumentException(
                $"{alignment.Count} rows of {alignment.Length} columns are more than a picture's {MaxCells} cells.");
        }

        var palette = Residues.AlphabetOf(alignment) == Alphabets.Dna ? Bases : AminoAcids;
        var names = alignment.Names.Select(name => Svg.Label(name, 40)).ToList();
        var (left, height) =
            (Margin + 8 + (7.3 * Math.Max(12, names.Max(name => name.Length))), (alignment.Count + 4) * Line);
        var blocks = Math.Max(1, (alignment.Length + BlockWidth - 1) / BlockWidth);
        var canvas = new SvgCanvas(
            output,
            left + (Cell * Math.Min(BlockWidth, alignment.Length)) + Margin,
            Margin + (blocks * height),
            SvgCanvas.Monospace);
        for (var block = 0; block < blocks; block++)
        {
            foreach (var (row, name) in names.Index())
                canvas.Text(Margin, Margin + (block * height) + ((row + 2) * Line) - 3, name);
            canvas.Text(
                Margin, Margin + (block * height) + ((alignment.Count + 2.5) * Line), "conservation", colour: "#666");
        }

        foreach (var (column, share) in alignment.Conservation().Index())
        {
            var (x, top) = (left + (Cell * (column % BlockWidth)), Margin + Line + (column / BlockWidth * height));
            if (column % 10 == 9)
                canvas.Text(x + Cell, top - 4, $"{column + 1}", "end", "#666", 10);
            foreach (var (row, letters) in alignment.Rows.Index())
            {
                var letter = letters[column];
                var (upper, ink) = (char.ToUpperInvariant(letter), letter == Msa.Gap ? "#999" : "black");
                if (Array.Find(palette, kind => kind.Letters.Contains(upper)).Colour is { } colour)
                    canvas.Box(x, top + (row * Line), Cell, Line, colour);
                canvas.Text(x + (Cell / 2.0), top + ((row + 1) * Line) - 3, $"{letter}", "middle", ink);
            }

            canvas.Box(
                x + 1, top + ((alignment.Count + 1.7 - (1.5 * share)) * Line), Cell - 2, 1.5 * Line * share, "#777");
        }

        canvas.End();
    }
}
