using BioGen.Parsing;

namespace BioGen.Checks;

/// <summary>
/// Reads motifs as MEME, as TRANSFAC, under '>' headers or as a bare table, telling them apart by content.
/// </summary>
internal static class MotifParser
{
    /// <summary>At least one motif.</summary>
    /// <exception cref="TextErrorException">The first error.</exception>
    public static List<MotifTable> Parse(string text, bool? rowsArePositions = null)
    {
        var lines = WordLines.Split(text, "[]|").Where(line => line[0].Text[0] != '#').ToList();
        if (lines.Any(line => line is [{ Text: "MEME" }, { Text: "version" }, ..] or [{ Text: "MOTIF" }, _, ..]))
            return new MemeParser([.. WordLines.Split(text)]).Parse();
        if (TransfacParser.IsLikely(lines))
            return TransfacParser.Parse(lines);
        if (lines.Any(IsHeader))
            return UnderHeaders(lines, text, rowsArePositions);
        if (text.Contains('[') || text.Contains('|'))
            return [MotifTable.Read(lines, false, default, rowsArePositions)];

        // HOCOMOCO may give a name without a mark.
        if (lines is [[var name], _, ..] && char.IsLetter(name.Text[0]) && name.Length > 1
            && lines.Skip(1).All(line => IsRow(line) && TableParser.ReadNumber(line[0], false) is not null))
        {
            return [MotifTable.Read([.. lines.Skip(1)], false, name, rowsArePositions) with { Name = name.Text }];
        }

        // Without a header, the splitter would take decimal commas for delimiters.
        if (lines.All(line => line.Count > 1 && line[0].Length == 1 && line[1].Text.Last() is not (',' or ';')))
            return [MotifTable.Read(lines, text.Contains('\t'), default, rowsArePositions)];

        var split = TableSplitter.Split(text);
        return [MotifTable.Read(split.Lines, split.AllowsDecimalComma, default, rowsArePositions)];
    }

    private static bool IsHeader(List<TableWord> line) => line[0].Text[0] == '>';

    private static bool IsRow(List<TableWord> line) =>
        line.Count > 1 && line.Skip(1).All(word => TableParser.ReadNumber(word, false) is not null);

    private static List<MotifTable> UnderHeaders(List<List<TableWord>> lines, string text, bool? rowsArePositions)
    {
        if (lines.TakeWhile(line => !IsHeader(line)).FirstOrDefault(IsRow) is { } stray)
            throw new TextErrorException("These numbers come before any '>' header", WordLines.Join(stray));

        var motifs = new List<MotifTable>();
        for (var start = lines.FindIndex(IsHeader); start < lines.Count;)
        {
            var end = lines.FindIndex(start + 1, IsHeader) is >= 0 and var next ? next : lines.Count;
            var header = WordLines.Join(lines[start]);
            var lineEnd = text.IndexOfAny(['\r', '\n'], header.Start) is >= 0 and var found ? found : text.Length;
            var title = text.Substring(header.Start + 1, lineEnd - header.Start - 1);
            var names = WordLines.Split(title).FirstOrDefault() ?? [];
            var rows = lines.GetRange(start + 1, end - start - 1);

            // HOMER's header has a consensus, the name and a threshold, and its rows are always positions.
            var isHomer = title.Split('\t') is [_, _, var threshold, ..] && threshold.Contains('.')
                && TableParser.ReadNumber(new(threshold, 0, 0), false) is not null && rows.All(row => row.Count == 4);
            motifs.Add(MotifTable.Read(rows, false, header, rowsArePositions ?? (isHomer ? true : null)) with
            {
                Name = WordLines.Join(names.Skip(isHomer ? 1 : 0).Take(1)).Text,
                Description = WordLines.Join(isHomer ? names.Take(1) : names.Skip(1)).Text,
            });
            start = end;
        }

        return motifs;
    }
}
