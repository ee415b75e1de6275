using System.Globalization;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>A matrix of distances in a table, with the taxa along both edges. One triangle may be left blank.</summary>
internal static class DistanceSheet
{
    /// <summary>
    /// Whether a table is meant as distances rather than characters, by its names or else its numbers.
    /// </summary>
    public static bool IsLikely(Sheet sheet)
    {
        if (sheet.Header.IsCount)
            return true;

        var (columns, count) = (sheet.ColumnNames, sheet.Rows.Count - 1);
        double At(int row, int column) => Sheet.ToNumber(sheet.Rows[row + 1][column + 1]) ?? 0;
        var isHollow = count == columns.Count && Enumerable.Range(0, count).All(row => At(row, row) == 0);
        var shared = columns.Intersect(sheet.Body.Select(row => row[0]), StringComparer.OrdinalIgnoreCase).Count();
        if (2 * shared >= Math.Max(count, columns.Count))
            return isHollow || columns.Exists(name => Sheet.ToNumber(name) is null);

        var pairs = Enumerable.Range(0, count)
            .SelectMany(i => Enumerable.Range(0, i).Select(j => (At(i, j), At(j, i))));
        return isHollow && pairs.All(pair => pair.Item1 == pair.Item2) && pairs.Any(pair => pair.Item1 > 1);
    }

    public static DistanceMatrix Read(Sheet sheet, string fileName)
    {
        DropRemarks(sheet, fileName);
        var names = sheet.RowNames();
        var places = Places(sheet, names);
        string Cell(int row, int column) => sheet.Rows[row + 1][places[column] + 1];
        bool IsBlank(Func<int, int, string> cell) =>
            Enumerable.Range(0, names.Count).All(i => Enumerable.Range(0, i).All(j => cell(i, j) == ""));

        var hasUpper = !IsBlank((i, j) => Cell(j, i));
        var hasLower = !hasUpper || !IsBlank(Cell);
        var cells = new DistanceCells(fileName, names.Count, hasUpper && hasLower, names);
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

    /// <summary>
    /// Text to the right of the taxa's columns. Numbers there would rather mean that a row is missing.
    /// </summary>
    private static void DropRemarks(Sheet sheet, string fileName)
    {
        var names = sheet.Body.Select(row => row[0]).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var width = sheet.Rows.Count;
        var beyond = sheet.Body.SelectMany(row => row.Cells.Skip(width)).Where(cell => cell != "").ToList();
        if (sheet.Header.Cells.Skip(width).Any(names.Contains)
            || sheet.Rows.TrueForAll(row => row.Cells.Count <= width)
            || (beyond.Count > 0 && beyond.TrueForAll(cell => Sheet.ToNumber(cell) is not null)))
        {
            return;
        }

        ReadingRules.Current.Note(fileName, 0, DistanceCells.RemarksNote);
        foreach (var row in sheet.Rows.Where(row => row.Cells.Count > width))
            row.Cells.RemoveRange(width, row.Cells.Count - width);
    }

    /// <summary>The column of each row's name. Case counts only where it has to.</summary>
    private static int[] Places(Sheet sheet, List<string> names)
    {
        if (sheet.Header.IsCount)
        {
            return sheet.Header[0] == names.Count.ToString(CultureInfo.InvariantCulture)
                ? [.. Enumerable.Range(0, names.Count)]
                : throw sheet.Error(sheet.Header, $"{sheet.Header[0]} taxa are announced, but {names.Count} follow");
        }

        var ignoresCase = names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Count;
        var comparer = ignoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        var columns = sheet.ColumnNames.Index().ToLookup(column => column.Item, column => column.Index, comparer);
        var odd = names.Find(name => columns[name].Count() != 1)
            ?? sheet.ColumnNames.Except(names, comparer).FirstOrDefault();
        return odd is null
            ? [.. names.Select(name => columns[name].Single())]
            : throw sheet.Error(sheet.Header, $"'{odd}' must name one row and one column");
    }
}
