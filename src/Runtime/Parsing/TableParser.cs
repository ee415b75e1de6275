using System.Globalization;

namespace BioGen.Parsing;

/// <summary>
/// Reads a table in NCBI's layout, or as a spreadsheet saves it: a line of column labels, then a label and numbers on
/// each line.
/// </summary>
internal static class TableParser
{
    /// <summary>Room for a DNA chain of order 8 with 17 digits a number, and for 1,000 by 1,000 transitions.</summary>
    public const int MaxLength = 16_000_000;

    /// <summary>Returns null after adding the first error; the rest would mostly follow from it.</summary>
    public static Table? Parse(string text, out TableError? error)
    {
        var columns = new List<TableWord>();
        var rows = new List<TableRow>();
        if (text.Length > MaxLength)
        {
            error = new(
                TableErrorKind.TooLarge, $"The table has {text.Length} characters; the limit is {MaxLength}", 0, 0);
            return null;
        }

        var split = TableSplitter.Split(text);
        var hasRemarks = DropRemarks(split.Lines);
        error = Read(split, columns, rows);
        return error is null ? new Table(columns, rows) { HasRemarks = hasRemarks } : null;
    }

    /// <summary>
    /// Only where the same letters stand along both edges is it certain where the numbers end. A further number under
    /// no heading is kept, to be reported.
    /// </summary>
    private static bool DropRemarks(List<List<TableWord>> lines)
    {
        var rows = lines.Skip(1).ToList();
        if (rows.Count < 2 || rows.Any(row => row[0].Length != 1))
            return false;

        var (header, letters) = (lines[0], new HashSet<string>(rows.Select(row => row[0].Text)));
        var end = rows.Count + (letters.Contains(header[0].Text) ? 0 : 1);
        var isHeaded = header.Count > end;
        var longer = rows.FindAll(row => row.Count > rows.Count + 1);
        if (letters.Count < rows.Count
            || !letters.SetEquals(header.Take(end).Skip(end - rows.Count).Select(word => word.Text))
            || (isHeaded ? header[end].Length == 1 : longer.Count == 0)
            || (!isHeaded && longer.Any(row => !row.Skip(rows.Count + 1).Any(word => word.Text.Count(char.IsLetter) > 1)
                || ReadNumber(row[rows.Count + 1], allowsDecimalComma: true) is not null)))
        {
            return false;
        }

        header.RemoveRange(end, header.Count - end);
        foreach (var row in longer)
            row.RemoveRange(rows.Count + 1, row.Count - rows.Count - 1);
        return true;
    }

    private static TableError? Read(SplitTable split, List<TableWord> columns, List<TableRow> rows)
    {
        var lines = split.Lines;
        if (lines.Count < 2)
            return new(
                TableErrorKind.Empty, "The table needs a line of column labels and then a line for each row", 0, 0);

        // A spreadsheet's corner cell may hold a caption, which makes the header as long as the rows.
        var header = lines[0];
        var hasCorner = header.Count > 1 && lines.Skip(1).All(line => line.Count == header.Count)
            && lines.Skip(1).All(line => line[0].Text != header[0].Text) && (split.IsDelimited || header[0].Length > 1);
        columns.AddRange(header.Skip(hasCorner ? 1 : 0));

        foreach (var line in lines.Skip(1))
        {
            var cells = new List<TableCell>(columns.Count);
            foreach (var word in line.Skip(1))
            {
                if (ReadNumber(word, split.AllowsDecimalComma) is not { } cell)
                    return Unreadable(word, line[0]);
                cells.Add(cell);
            }

            if (cells.Count != columns.Count)
                return Ragged(line, columns.Count);
            rows.Add(new TableRow(line[0], cells));
        }

        return null;
    }

    public static TableCell? ReadNumber(TableWord word, bool allowsDecimalComma)
    {
        var text = word.Text.Replace('\u2212', '-').Replace('\u2013', '-').Replace('\u2011', '-');
        if (allowsDecimalComma)
            text = text.Replace(',', '.');
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            || double.IsNaN(value) || double.IsInfinity(value))
        {
            return null;
        }

        var parts = text.Split('e', 'E');
        var point = parts[0].IndexOf('.');
        var decimals = point < 0 ? 0 : parts[0].Length - point - 1;
        if (parts.Length > 1
            && int.TryParse(parts[1], NumberStyles.Integer, CultureInfo.InvariantCulture, out var power))
            decimals -= power;
        return new TableCell(word, value, decimals);
    }

    public static TableError Unreadable(TableWord word, TableWord row)
    {
        if (word.Text.Length == 0)
            return new(TableErrorKind.UnreadableNumber, $"Row {row.Text} has an empty cell; give it a number", word);

        return ReadNumber(word, allowsDecimalComma: true) is null
            ? new(TableErrorKind.UnreadableNumber, $"'{word.Text}' in row {row.Text} is not a number", word)
            : new(
                TableErrorKind.DecimalComma,
                $"'{word.Text}' in row {row.Text} has a decimal comma; write {word.Text.Replace(',', '.')}",
                word);
    }

    private static TableError Ragged(List<TableWord> line, int columns)
    {
        var last = line[line.Count - 1];
        return new(
            TableErrorKind.RaggedRow,
            $"Row {line[0].Text} has {line.Count - 1} numbers, but there are {columns} columns",
            line[0].Start,
            last.Start + last.Length - line[0].Start);
    }
}
