using System.Text.RegularExpressions;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Toolkit.Formats;

/// <summary>
/// Matrices of distances: PHYLIP's, square or lower-triangular, and tables with the taxa along both edges.
/// </summary>
public static partial class DistanceFile
{
    /// <summary>Reads a matrix; the stream is closed.</summary>
    /// <exception cref="InvalidInputException">
    /// A value is missing, negative or unlike its mirror image, or a name repeats.
    /// </exception>
    public static DistanceMatrix Read(Stream stream, string fileName)
    {
        using var lines = new LineReader(stream, fileName);
        return IsPhylip(lines) ? new PhylipDistanceParser(lines).Parse() : From(new Sheet(lines));
    }

    /// <summary>
    /// Writes PHYLIP's format, with names padded to ten characters. In a longer name, a blank becomes an underscore.
    /// </summary>
    public static void Write(TextWriter output, DistanceMatrix distances, bool isLowerTriangle = false)
    {
        output.Write($"{distances.Count,5}\n");
        foreach (var (row, name) in distances.Names.Index())
        {
            var shown = Fields.OneLine(name).PadRight(PhylipParser.StrictNameLength);
            output.Write(shown.Length > PhylipParser.StrictNameLength ? shown.Replace(' ', '_') : shown);
            for (var column = 0; column < (isLowerTriangle ? row : distances.Count); column++)
                output.Write($" {Newick.Number(distances[row, column])}");
            output.Write('\n');
        }
    }

    internal static bool IsPhylip(LineReader lines) => PhylipHead().IsMatch(TextDecoding.GetString(lines.Peek(4096)));

    internal static DistanceMatrix From(Sheet sheet)
    {
        var names = sheet.RowNames();
        var columns = sheet.StartsWithCount ? names : sheet.ColumnNames;
        if (sheet.StartsWithCount && Sheet.ToNumber(sheet.Rows[0][0]) != names.Count)
        {
            throw new InvalidInputException(
                sheet.FileName, sheet.Rows[0].Line, $"{sheet.Rows[0][0]} taxa are announced, but {names.Count} follow");
        }

        var repeated = columns.GroupBy(name => name).Where(group => group.Count() > 1).Select(group => group.Key);
        if (repeated.Concat(names.Except(columns)).Concat(columns.Except(names)).FirstOrDefault() is { } odd)
        {
            throw new InvalidInputException(
                sheet.FileName, sheet.Rows[0].Line, $"'{odd}' must name one row and one column");
        }

        var places = names.ConvertAll(name => columns.IndexOf(name) + 1);
        string Cell(int row, int column) => sheet.Rows[row + 1][places[column]];
        bool IsBlank(Func<int, int, string> cell) =>
            Enumerable.Range(0, names.Count).All(i => Enumerable.Range(0, i).All(j => cell(i, j) == ""));
        var hasUpper = !IsBlank((i, j) => Cell(j, i));
        var hasLower = !hasUpper || !IsBlank(Cell);
        var cells = new DistanceCells(sheet.FileName, names.Count, hasUpper && hasLower, names);
        for (var row = 0; row < names.Count; row++)
        {
            for (var column = 0; column < names.Count; column++)
            {
                if (column == row ? Cell(row, row) is not ("" or "-") : column < row ? hasLower : hasUpper)
                    cells.Set(row, column, Sheet.ToNumber(Cell(row, column)) ?? double.NaN, sheet.Rows[row + 1].Line);
            }
        }

        return cells.ToMatrix();
    }

    /// <summary>A count alone on its line, and then a name that no delimited cell follows.</summary>
    [GeneratedRegex(@"\A\s*[0-9]+[^\S\r\n]*[\r\n](?!\s*[^\s;,]*[;,] ?[-0-9"";,\r\n])")]
    private static partial Regex PhylipHead();
}
