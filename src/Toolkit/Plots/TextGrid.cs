using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Plots;

/// <summary>Lines drawn with box characters, and a label at the end of each row.</summary>
internal sealed class TextGrid(int height, int width)
{
    private const byte Up = 1, Below = 2, Left = 4, Right = 8;

    /// <summary>The character for each set of directions in which lines leave a cell.</summary>
    private const string Shapes = " │││─┘┐┤─└┌├─┴┬┼";

    private readonly byte[][] _cells = [.. Enumerable.Range(0, height).Select(_ => new byte[width])];
    private readonly string?[] _labels = new string?[height];
    private readonly List<(int Column, int From, int To)> _uprights = [];

    public void Across(int row, int from, int to)
    {
        for (var column = from; column < to; column++)
        {
            _cells[row][column] |= Right;
            _cells[row][column + 1] |= Left;
        }
    }

    public void Down(int column, int from, int to) => _uprights.Add((column, from, to));

    public void Label(int row, string text) => _labels[row] += text == "" ? "" : $" {Fields.OneLine(text)}";

    public void Write(TextWriter output)
    {
        // In a deep tree long lines coincide, so each cell is painted only once.
        var painted = new int[width];
        foreach (var (column, from, to) in _uprights.Order())
        {
            for (var row = Math.Max(from, painted[column]); row < to; painted[column] = ++row)
            {
                _cells[row][column] |= Below;
                _cells[row + 1][column] |= Up;
            }
        }

        foreach (var (cells, label) in _cells.Zip(_labels))
            output.Write($"{new string(Array.ConvertAll(cells, cell => Shapes[cell])).TrimEnd()}{label}\n");
    }
}
