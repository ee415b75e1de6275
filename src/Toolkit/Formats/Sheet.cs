using System.Globalization;
using System.Text.RegularExpressions;

namespace BioGen.Toolkit.Formats;

/// <summary>A table as a spreadsheet or R saves it, without its title, comments, and empty rows and columns.</summary>
internal sealed partial class Sheet
{
    private const int MaxBytes = 1 << 28;

    private readonly string _fileName;

    public Sheet(LineReader reader)
    {
        _fileName = reader.FileName;
        if (FileRecogniser.Recognise(reader) is var kind && !MayBe(kind))
            throw reader.Error($"this is {kind.Describe()}, and not a table", line: 0);

        var lines = TextLine.ReadAll(reader, MaxBytes).FindAll(
            line => line.Text.Length > 0 && !line.Text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase));
        var splitter = new CellSplitter(lines.Where(line => !IsComment(line.Text)));
        Rows = [.. splitter.Rows(lines, _fileName)];

        // A header may start with '#' too, and then has a cell for every column.
        var width = Rows.Where(row => !IsComment(row[0])).Select(row => row.Cells.Count).DefaultIfEmpty().Max();
        Rows.RemoveAll(row => IsComment(row[0]) && (row.Cells.Count != width || splitter.Delimiter is null));
        while (Rows.Count > 1 && IsTitle(Rows[0], Rows[1], width))
            Rows.RemoveAt(0);
        if (Rows.Count < 2)
        {
            var cause = lines.Count == 0 ? "the file is empty" : "a table needs a header, and a row for each taxon";
            throw new InvalidInputException(_fileName, 0, cause);
        }

        // R leaves out the corner.
        if (!Header.IsCount && Header[0] != "" && Body.All(row => row.Cells.Count == Header.Cells.Count + 1))
            Header.Cells.Insert(0, "");
        for (var column = Header.IsCount ? -1 : width - 1; column >= 0; column--)
        {
            if (Rows.TrueForAll(row => row[column] == ""))
                Rows.FindAll(row => column < row.Cells.Count).ForEach(row => row.Cells.RemoveAt(column));
        }

        RefuseThousands(splitter.Delimiter);
    }

    /// <summary>The header and all below it.</summary>
    public List<SheetRow> Rows { get; }

    public SheetRow Header => Rows[0];

    public IEnumerable<SheetRow> Body => Rows.Skip(1);

    /// <summary>The header without its corner.</summary>
    public List<string> ColumnNames => Header.Cells[1..];

    /// <summary>With a decimal point or comma; null if it is no finite number.</summary>
    public static double? ToNumber(string cell)
    {
        var plain = cell.Replace(',', '.').Replace('−', '-');
        var isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    /// <summary>The names down the first column, which must differ; no row may be wider than the header.</summary>
    public List<string> RowNames()
    {
        var seen = new Dictionary<string, int>();
        foreach (var row in Body)
        {
            if (row[0] == "")
                throw Error(row, "the row has no name in its first column");
            if (!seen.TryAdd(row[0], row.Line))
                throw Error(row, $"the name '{row[0]}' is also on line {seen[row[0]]}; the names must differ");
            if (!Header.IsCount && row.Cells.Count > Header.Cells.Count)
                throw Error(row, $"{row[0]} has {row.Cells.Count - 1} values for {ColumnNames.Count} columns");
        }

        if (Body.LastOrDefault() is { } last
            && last[0].ToUpperInvariant() is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM")
            throw Error(last, $"'{last[0]}' looks like a row of sums; remove it, or put # before it");

        return [.. Body.Select(row => row[0])];
    }

    /// <summary>The number in a cell below the header and right of the names, both counted from 0.</summary>
    public double NumberAt(int row, int column) =>
        ToNumber(Rows[row + 1][column + 1]) ?? throw Error(Rows[row + 1], column + 1, "not a number");

    /// <summary>Throws for the first value that passes the test.</summary>
    public void Refuse(Predicate<string> isBad, string cause)
    {
        foreach (var row in Body)
        {
            if (row.Cells.FindIndex(1, isBad) is > 0 and var column)
                throw Error(row, column, cause);
        }
    }

    public InvalidInputException Error(SheetRow row, string cause) => new(_fileName, row.Line, cause);

    /// <summary>The other formats have marks that a table does not have by chance.</summary>
    private static bool MayBe(FileKind kind) => kind is FileKind.Unknown or FileKind.NamedRows or FileKind.Track
        or FileKind.PhylipDistances or FileKind.Phylip or FileKind.Newick or FileKind.Embl or FileKind.GenBank;

    private static bool IsComment(string text) => text.TrimStart('"').StartsWith('#');

    private static bool IsTitle(SheetRow row, SheetRow next, int width) => !row.IsCount
        && (row.Cells.Count < width - 1 || ((row.Cells.Count, width) is (1, 2) && ToNumber(next[1]) is null));

    [GeneratedRegex(@"\A-?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex Thousands();

    private InvalidInputException Error(SheetRow row, int column, string cause) =>
        Error(row, $"row {row[0]}, column {Header[column]} holds '{row[column]}', {cause}");

    /// <summary>1,500 or 1.500 is a fraction, unless the table's own decimal mark seems to be the other one.</summary>
    private void RefuseThousands(char? delimiter)
    {
        var sure = Body.SelectMany(row => row.Cells.Skip(1)).FirstOrDefault(
            cell => cell.AsSpan().ContainsAny('.', ',') && !Thousands().IsMatch(cell) && ToNumber(cell) is not null);
        if (sure is null && delimiter != ',')
            return;

        var other = sure?.Contains(',') == true ? '.' : ',';
        Refuse(
            cell => cell.Contains(other) && Thousands().IsMatch(cell),
            "which may be thousands or a fraction; save numbers with one decimal mark and no separators");
    }
}
