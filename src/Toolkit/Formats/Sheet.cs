using System.Globalization;
using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>A table as a spreadsheet or R saves it, without its title, comments, and empty rows and margins.</summary>
internal sealed class Sheet
{
    private const int MaxBytes = 1 << 28;

    public Sheet(LineReader reader)
    {
        FileName = reader.FileName;
        var lines = TextLine.ReadAll(reader, MaxBytes).FindAll(
            line => line.Text.Length > 0 && !line.Text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase));
        var delimiter = DelimiterOf(lines.FindAll(line => !IsComment(line.Text)));
        Rows = [.. lines.Select(line => new Row(Split(line.Text, delimiter), line.Number)).Where(
            row => row.Cells.Count > 0)];

        // A header may start with '#' too, and then has a cell for every column.
        var width = Rows.Where(row => !IsComment(row.Cells[0])).Select(row => row.Cells.Count).DefaultIfEmpty().Max();
        Rows.RemoveAll(row => IsComment(row.Cells[0]) && (row.Cells.Count != width || delimiter is null));
        var margin = Rows.Where(row => row.Filled > 1).Select(row => row.Cells.FindIndex(cell => cell != ""))
            .DefaultIfEmpty().Min();
        Rows.ForEach(row => row.Cells.RemoveRange(0, row.Cells.Take(margin).TakeWhile(cell => cell == "").Count()));
        while (Rows.Count > 1 && IsTitle(Rows[0], Rows[1], width - margin))
            Rows.RemoveAt(0);
        if (Rows.Count < 2)
            throw new InvalidInputException(FileName, 0, "a table needs a header, and a row for each taxon");

        // R leaves out the corner.
        if (!StartsWithCount && Rows[0].Cells[0] != ""
            && Rows.Skip(1).All(row => row.Cells.Count == Rows[0].Cells.Count + 1))
            Rows[0].Cells.Insert(0, "");
    }

    public string FileName { get; }

    /// <summary>The header and all below it.</summary>
    public List<Row> Rows { get; }

    /// <summary>The header without its corner.</summary>
    public List<string> ColumnNames => Rows[0].Cells[1..];

    /// <summary>Whether PHYLIP's number of taxa stands in the header's place.</summary>
    public bool StartsWithCount => Rows[0].Cells is [var only] && only.All(char.IsAsciiDigit);

    /// <summary>Whether its columns are named mostly as its rows are, as in a matrix of distances.</summary>
    public bool IsSquare => StartsWithCount
        || (2 * ColumnNames.Intersect(Rows.Skip(1).Select(row => row.Cells[0])).Count() >= Math.Max(
            Rows.Count - 1, ColumnNames.Count)
            && (!ColumnNames.TrueForAll(name => ToNumber(name) is not null) || HasZeroDiagonal));

    private bool HasZeroDiagonal => Rows.Count - 1 == ColumnNames.Count
        && Rows.Index().Skip(1).All(row => (ToNumber(row.Item[row.Index]) ?? 0) == 0);

    /// <summary>With a decimal point or comma; null if it is no finite number.</summary>
    public static double? ToNumber(string cell) =>
        double.TryParse(
            cell.Replace(',', '.').Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number) ? number : null;

    /// <summary>The names down the first column, which must differ; no row may be wider than the header.</summary>
    public List<string> RowNames()
    {
        var seen = new Dictionary<string, int>();
        foreach (var row in Rows.Skip(1))
        {
            var flaw = row[0] == "" ? "the row has no name in its first column"
                : !seen.TryAdd(row[0], row.Line)
                    ? $"the name '{row[0]}' is also on line {seen[row[0]]}; the names must differ"
                : !StartsWithCount && row.Cells.Count > Rows[0].Cells.Count
                    ? $"{row[0]} has {row.Cells.Count - 1} values for {ColumnNames.Count} columns"
                : null;
            if (flaw is not null)
                throw new InvalidInputException(FileName, row.Line, flaw);
        }

        return [.. Rows.Skip(1).Select(row => row[0])];
    }

    /// <summary>The number in a cell below the header and right of the names, both counted from 0.</summary>
    public double NumberAt(int row, int column) =>
        Rows[row + 1] is var cells && ToNumber(cells[column + 1]) is { } number
        ? number
        : throw new InvalidInputException(
            FileName,
            cells.Line,
            $"row {cells[0]}, column {Rows[0][column + 1]} holds '{cells[column + 1]}', not a number");

    private static bool IsComment(string text) => text.TrimStart('"').StartsWith('#');

    private static bool IsTitle(Row row, Row next, int width) =>
        row.Cells.Count < width - 1 && !(row.Cells is [var only] && only.All(char.IsAsciiDigit) && next.Filled > 0)
        || ((row.Cells.Count, next.Cells.Count, width) is (1, 2, 2) && (ToNumber(next[1]) ?? ToNumber(row[0])) is null);

    /// <summary>The first mark that cuts at least half of the lines; otherwise blanks do.</summary>
    private static char? DelimiterOf(List<TextLine> lines) => "\t;,|".Select(mark => (char?)mark)
        .FirstOrDefault(mark => Math.Min(50, lines.Count)
            <= 2 * lines.Take(50).Count(line => line.Text.Contains(mark!.Value) && Split(line.Text, mark).Count != 1));

    private static List<string> Split(string line, char? delimiter)
    {
        var (cells, cell, isQuoted) = (new List<string>(), new StringBuilder(), false);
        for (var index = 0; index <= line.Length; index++)
        {
            if (index == line.Length
                || (!isQuoted && (delimiter is null ? char.IsWhiteSpace(line[index]) : line[index] == delimiter)))
            {
                if (delimiter is not null || cell.Length > 0)
                    cells.Add(cell.ToString().Trim());
                cell.Clear();
            }
            else if (line[index] != '"' || (!isQuoted && !string.IsNullOrWhiteSpace(cell.ToString())))
            {
                cell.Append(line[index]);
            }
            else if (isQuoted && index + 1 < line.Length && line[index + 1] == '"')
            {
                cell.Append(line[++index]);
            }
            else
            {
                isQuoted = !isQuoted;
            }
        }

        return cells[..(cells.FindLastIndex(text => text != "") + 1)];
    }

    internal sealed record Row(List<string> Cells, int Line)
    {
        public int Filled => Cells.Count(cell => cell != "");

        public string this[int column] => column < Cells.Count ? Cells[column] : "";
    }
}
