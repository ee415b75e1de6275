namespace BioGen.Parsing;

/// <summary>Ends the reading of a motif or a profile at its first error.</summary>
internal sealed class TextErrorException(TableError error) : Exception(error.Message)
{
    public TextErrorException(TableErrorKind kind, string message, TableWord word)
        : this(new TableError(kind, message, word))
    {
    }

    public TextErrorException(string message, TableWord word)
        : this(TableErrorKind.Layout, message, word)
    {
    }

    public TableError Error => error;

    public InvalidDataException In(string text) => new($"Line {error.LineIn(text)}: {error.Message}.");
}
