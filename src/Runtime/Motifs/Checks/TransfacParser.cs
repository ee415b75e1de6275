using BioGen.Parsing;

namespace BioGen.Checks;

/// <summary>Reads TRANSFAC: keyed lines, and under "P0" a numbered row for each position; "//" ends a motif.</summary>
internal static class TransfacParser
{
    public static bool IsLikely(List<List<TableWord>> lines) =>
        lines.Any(IsHeader) && lines.Any(line => line[0].Text is "XX" or "//" or "AC" or "ID" or "DE" or "NA" or "CC"
            || (IsRow(line) && char.IsLetter(line[line.Count - 1].Text[0])));

    public static List<MotifTable> Parse(List<List<TableWord>> lines)
    {
        var (motifs, fields) = (new List<MotifTable>(), new Dictionary<string, string>());
        MotifTable? open = null;
        for (var index = 0; index <= lines.Count; index++)
        {
            var line = index < lines.Count ? lines[index] : null;
            if (line is null || line[0].Text == "//")
            {
                if (open is not null)
                    motifs.Add(Named(open, fields));
                (open, fields) = (null, []);
            }
            else if (IsHeader(line))
            {
                var rows = lines.Skip(index + 1).TakeWhile(IsRow).ToList();
                open = open is null ? ReadMatrix(line, rows) : throw new TextErrorException(
                    "A second matrix starts here; end the one above with //", WordLines.Join(line));
                index += rows.Count;
            }
            else if (IsRow(line) && open is not null)
            {
                throw new TextErrorException("This row is cut off from its matrix", WordLines.Join(line));
            }
            else if (!fields.ContainsKey(line[0].Text))
            {
                fields[line[0].Text] = WordLines.Join(line.Skip(1)).Text;
            }
        }

        return motifs;
    }

    private static bool IsHeader(List<TableWord> line) => line is [{ Text: "P0" or "PO" }, { Length: 1 }, _, ..];

    private static bool IsRow(List<TableWord> line) => line.Count > 1 && line[0].Text.All(char.IsDigit);

    private static MotifTable ReadMatrix(List<TableWord> header, List<List<TableWord>> rows)
    {
        MotifTable.RequireWidth(rows.Count, WordLines.Join(header));
        for (var index = 1; index < rows.Count; index++)
        {
            if (rows[index][0].Text.TrimStart('0') != $"{index + (rows[0][0].Text.All(c => c == '0') ? 0 : 1)}")
                throw new TextErrorException(
                    "The positions are not numbered in turn; is a row missing?", rows[index][0]);
        }

        // A letter of the consensus may follow the counts.
        return MotifTable.Read(
            [header, .. rows.Select(row => row.Count == header.Count + 1 && row[header.Count].Length == 1
                && !char.IsDigit(row[header.Count].Text[0]) ? row.GetRange(0, header.Count) : row)],
            allowsDecimalComma: false,
            header[0]);
    }

    private static MotifTable Named(MotifTable motif, Dictionary<string, string> fields)
    {
        string[] names = [.. "AC ID NA DE".Split(' ').Where(fields.ContainsKey).Select(key => fields[key])
            .Where(name => name != "")];
        var name = names.FirstOrDefault()?.Split(' ')[0] ?? "";
        return motif with { Name = name, Description = names.FirstOrDefault(other => other != name) ?? "" };
    }
}
