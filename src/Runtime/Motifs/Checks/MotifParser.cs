using BioGen.Parsing;

namespace BioGen.Checks;

/// <summary>Reads motifs as JASPAR, as MEME or as a bare table, telling them apart by content.</summary>
internal static class MotifParser
{
    /// <summary>At least one motif.</summary>
    /// <exception cref="TextErrorException">The first error.</exception>
    public static List<MotifTable> Parse(string text)
    {
        var lines = WordLines.Split(text, "[]|").Where(line => line[0].Text[0] != '#').ToList();
        if (lines.Any(line => line is [{ Text: "MEME" }, { Text: "version" }, ..] or [{ Text: "MOTIF" }, _, ..]))
            return new MemeParser([.. WordLines.Split(text)]).Parse();
        if (lines.Any(IsHeader))
            return Jaspar(lines, text);
        if (text.Contains('[') || text.Contains('|'))
            return [MotifTable.Read(lines, false, default)];

        // Without a header, the splitter would take decimal commas for delimiters.
        if (lines.All(line => line.Count > 1 && line[0].Length == 1 && line[1].Text.Last() is not (',' or ';')))
            return [MotifTable.Read(lines, text.Contains('\t'), default)];

        var split = TableSplitter.Split(text);
        return [MotifTable.Read(split.Lines, split.AllowsDecimalComma, default)];
    }

    private static bool IsHeader(List<TableWord> line) => line[0].Text[0] == '>';

    private static bool IsRow(List<TableWord> line) =>
        line.Count > 1 && line.Skip(1).All(word => TableParser.ReadNumber(word, false) is not null);

    private static List<MotifTable> Jaspar(List<List<TableWord>> lines, string text)
    {
        if (lines.TakeWhile(line => !IsHeader(line)).FirstOrDefault(IsRow) is { } stray)
            throw new TextErrorException("These numbers come before any '>' header", WordLines.Join(stray));

        var motifs = new List<MotifTable>();
        for (var start = lines.FindIndex(IsHeader); start < lines.Count;)
        {
            var end = lines.FindIndex(start + 1, IsHeader) is >= 0 and var next ? next : lines.Count;
            var header = WordLines.Join(lines[start]);
            var lineEnd = text.IndexOfAny(['\r', '\n'], header.Start) is >= 0 and var found ? found : text.Length;
            var names = WordLines.Split(text.Substring(header.Start + 1, lineEnd - header.Start - 1))
                .FirstOrDefault() ?? [];
            motifs.Add(MotifTable.Read(lines.GetRange(start + 1, end - start - 1), false, header) with
            {
                Name = WordLines.Join(names.Take(1)).Text,
                Description = WordLines.Join(names.Skip(1)).Text,
            });
            start = end;
        }

        return motifs;
    }
}
