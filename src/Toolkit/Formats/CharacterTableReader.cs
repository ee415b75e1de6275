using BioGen.Toolkit.Phylogeny;

namespace BioGen.Toolkit.Formats;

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
    internal static CharacterTable From(Sheet sheet) => new(sheet.RowNames(), sheet.ColumnNames, (taxon, character) =>
        sheet.Rows[taxon + 1][character + 1] is var cell && cell.Length > 1 && Sheet.ToNumber(cell) is { } number
            ? Newick.Number(number)
            : cell);
}
