namespace BioGen.Parsing;

/// <summary>The words of a table's lines, from the header on.</summary>
internal sealed record SplitTable(List<List<TableWord>> Lines, bool IsDelimited, bool AllowsDecimalComma);

/// <summary>
/// Cuts a table's text into words, at white space or at the commas or semicolons that its header uses.
/// </summary>
internal static class TableSplitter
{
    public static SplitTable Split(string text)
    {
        var lines = ContentLines(text).ToList();
        var delimiter = DelimiterOf(text, lines);
        var words = lines.Select(line => Words(text, line, delimiter)).Where(line => line.Count > 0).ToList();
        if (words.Count > 2 && IsTitle(words[0], words[1]))
            words.RemoveAt(0);

        // Tabs and semicolons are what a spreadsheet writes where the comma is the decimal mark.
        var isTabbed = delimiter is null && lines.Count > 0 && Holds(text, lines[lines.Count - 1], '\t');
        return new SplitTable(words, delimiter is not null || isTabbed, delimiter == ';' || isTabbed);
    }

    /// <summary>A title is followed by the header, which is the only line where a label follows a label.</summary>
    private static bool IsTitle(List<TableWord> first, List<TableWord> second) =>
        first.Any(word => word.Length > 1) && second.Count > 1 && second.All(word => !word.Text.Any(char.IsDigit));

    private static char? DelimiterOf(string text, List<(int Start, int End)> lines)
    {
        // The first line may be a title, and NCBI's header has no commas even where the rows have decimal ones.
        var rest = lines.Skip(1).ToList();
        if (rest.Count == 0)
            return null;
        if (rest.All(line => Holds(text, line, ';')))
            return ';';

        var headerHasCommas = Holds(text, lines[0], ',')
            || !text.Substring(rest[0].Start, rest[0].End - rest[0].Start).Any(char.IsDigit);
        return headerHasCommas && rest.All(line => Holds(text, line, ',')) ? ',' : null;
    }

    private static bool Holds(string text, (int Start, int End) line, char mark) =>
        text.IndexOf(mark, line.Start, line.End - line.Start) >= 0;

    private static IEnumerable<(int Start, int End)> ContentLines(string text)
    {
        for (var start = 0; start < text.Length;)
        {
            var end = text.IndexOfAny(['\r', '\n'], start) is >= 0 and var found ? found : text.Length;
            var line = Trim(text, start, end);
            var isComment = line.Text.TrimStart('"') is ['#', ..]
                || line.Text.StartsWith("//", StringComparison.Ordinal)
                || line.Text.StartsWith("```", StringComparison.Ordinal)
                || line.Text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);
            if (line.Length > 0 && !isComment)
                yield return (line.Start, line.Start + line.Length);
            start = end + 1;
        }
    }

    private static List<TableWord> Words(string text, (int Start, int End) line, char? delimiter)
    {
        var words = new List<TableWord>();
        var start = line.Start;
        var isQuoted = false;
        for (var index = line.Start; index <= line.End; index++)
        {
            if (index < line.End && text[index] == '"')
                isQuoted = !isQuoted;
            if (index < line.End
                && (isQuoted || !(delimiter is null ? IsBlank(text[index]) : text[index] == delimiter)))
                continue;

            var word = Unquote(Trim(text, start, index));
            if (word.Length > 0 || (delimiter is not null && words.Count > 0))
                words.Add(word);
            start = index + 1;
        }

        while (words.Count > 0 && words[words.Count - 1].Length == 0)
            words.RemoveAt(words.Count - 1);
        return words;
    }

    private static TableWord Unquote(
        TableWord word) => word.Length >= 2 && word.Text[0] == '"' && word.Text[word.Length - 1] == '"'
        ? new TableWord(word.Text.Substring(1, word.Length - 2), word.Start + 1, word.Length - 2)
        : word;

    private static TableWord Trim(string text, int start, int end)
    {
        while (start < end && IsBlank(text[start]))
            start++;
        while (end > start && IsBlank(text[end - 1]))
            end--;
        return new TableWord(text.Substring(start, end - start), start, end - start);
    }

    private static bool IsBlank(char c) => char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B' or '\u001A';
}
