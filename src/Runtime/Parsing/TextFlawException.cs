namespace BioGen.Parsing;

/// <summary>Ends the reading of a motif or a profile at its first flaw.</summary>
internal sealed class TextFlawException(TableFlaw flaw) : Exception(flaw.Message)
{
    public TextFlawException(TableFlawKind kind, string message, TableWord word)
        : this(new TableFlaw(kind, message, word))
    {
    }

    public TextFlawException(string message, TableWord word)
        : this(TableFlawKind.Layout, message, word)
    {
    }

    public TableFlaw Flaw => flaw;

    public InvalidDataException In(string text) => new($"Line {flaw.LineIn(text)}: {flaw.Message}.");
}
