namespace BioGen.Toolkit.Formats;

/// <summary>A line of a file that is read whole, without its trailing blanks, and its one-based number.</summary>
internal readonly record struct TextLine(string Text, int Number)
{
    public string[] Words => Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public static List<TextLine> ReadAll(LineReader lines, int maxBytes) => Split(lines.ReadToEnd(maxBytes));

    /// <summary>The lines of a text with LF line ends.</summary>
    public static List<TextLine> Split(string whole) =>
    [
        .. whole
            .Replace("\ufeff", "", StringComparison.Ordinal)
            .Replace("\u200b", "", StringComparison.Ordinal)
            .TrimEnd('\u001a').Split('\n').Select((text, index) => new TextLine(text.TrimEnd(), index + 1)),
    ];

    /// <summary>
    /// Whether an alignment's row may hold it: a letter, a digit for a character's state, a gap, a stop or "unknown".
    /// </summary>
    public static bool IsRowLetter(char letter) =>
        char.IsAsciiLetterOrDigit(letter) || letter is '-' or '.' or '~' or '*' or '?';
}
