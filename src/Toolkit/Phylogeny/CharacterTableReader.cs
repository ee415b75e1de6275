using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>
/// Reads CSV or TSV with a row for each taxon and a column for each character, however a spreadsheet saved it.
/// </summary>
public static class CharacterTableReader
{
    /// <summary>Reads a table; the stream is closed.</summary>
    /// <exception cref="InvalidInputException">
    /// A name repeats or is missing, or a row is wider than the header.
    /// </exception>
    public static CharacterTable Read(Stream stream, string fileName)
    {
        using var lines = new LineReader(stream, fileName);
        return From(new Sheet(lines));
    }

    /// <summary>A number is one state however it is spelt: 1, 1.0 or 1,0.</summary>
    internal static CharacterTable From(Sheet sheet)
    {
        // A footnote must not become a taxon of which nothing is known.
        if (sheet.Body.FirstOrDefault(row => row.Cells.Count == 1) is { } bare)
            throw sheet.Error(bare, $"'{bare[0]}' has no values; write ? for an unknown state, or # before a note");

        static string State(string cell) =>
            cell.Length > 1 && Sheet.ToNumber(cell) is { } number ? Newick.Number(number) : cell;
        return new(sheet.RowNames(), sheet.ColumnNames, (taxon, column) => State(sheet.Rows[taxon + 1][column + 1]));
    }
}
