namespace BioGen.Parsing;

/// <summary>Cuts text into lines of words that know where they stand.</summary>
internal static class WordLines
{
    /// <summary>The lines that have any word. Words end at white space and at the given marks.</summary>
    public static IEnumerable<List<TableWord>> Split(string text, string marks = "")
    {
        var line = new List<TableWord>();
        var start = 0;
        for (var index = 0; index <= text.Length; index++)
        {
            var c = index < text.Length ? text[index] : '\n';
            if (!char.IsWhiteSpace(c) && c is not ('\uFEFF' or '\u200B' or '\u001A')
                && (marks.Length == 0 || !marks.Contains(c)))
                continue;
            if (index > start)
                line.Add(new TableWord(text.Substring(start, index - start), start, index - start));
            start = index + 1;
            if (c is '\n' or '\r' && line.Count > 0)
            {
                yield return line;
                line = [];
            }
        }
    }

    /// <summary>The whole line as one word, with single spaces.</summary>
    public static TableWord Join(IEnumerable<TableWord> words)
    {
        var all = words.ToList();
        return all.Count == 0 ? new("", 0, 0) : new(
            string.Join(" ", all.Select(word => word.Text)),
            all[0].Start,
            all[all.Count - 1].Start + all[all.Count - 1].Length - all[0].Start);
    }
}
