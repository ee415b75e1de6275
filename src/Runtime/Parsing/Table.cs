namespace BioGen.Parsing;

/// <summary>A word of a table, with where it stands in the table's text.</summary>
internal readonly record struct TableWord(string Text, int Start, int Length);

/// <summary>A number of a table. <paramref name="Decimals"/> is how many digits were printed after its point.</summary>
internal readonly record struct TableCell(TableWord Word, double Value, int Decimals);

internal sealed record TableRow(TableWord Label, IReadOnlyList<TableCell> Cells);

/// <summary>Numbers under labelled columns and beside labelled rows. Every row has a cell for each column.</summary>
internal sealed record Table(IReadOnlyList<TableWord> Columns, IReadOnlyList<TableRow> Rows)
{
    /// <summary>Whether text to the right of the numbers was passed over.</summary>
    public bool HasRemarks { get; init; }
}

internal enum TableErrorKind
{
    Empty,
    RaggedRow,
    UnreadableNumber,
    DecimalComma,
    Labels,
    TooLarge,

    /// <summary>The text breaks the rules of its file format.</summary>
    Layout,
}

/// <summary>What is wrong with a table's text, and where.</summary>
internal sealed record TableError(TableErrorKind Kind, string Message, int Start, int Length)
{
    public TableError(TableErrorKind kind, string message, TableWord word)
        : this(kind, message, word.Start, word.Length)
    {
    }

    /// <summary>The one-based line of the error in the text that was parsed.</summary>
    public int LineIn(string text) =>
        1 + text.Substring(0, Math.Min(Start, text.Length)).Replace("\r\n", "\n").Count(c => c is '\n' or '\r');
}
