namespace BioGen.Parsing;

/// <summary>Ends the reading of a model, a motif or a profile at its first error.</summary>
internal sealed class TextErrorException(TableError error) : FormatException(error.Message)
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

    public TableWord Word => new("", error.Start, error.Length);

    /// <summary>The error as the calls that read such text report it, with its line.</summary>
    public InvalidDataException In(string text) => new($"Line {error.LineIn(text)}: {error.Message}.", this);
}
