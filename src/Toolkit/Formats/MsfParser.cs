using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>GCG's MSF: a list of names with their lengths, "//", and then blocks of rows in groups of ten.</summary>
internal static class MsfParser
{
    public static AlignedRows Parse(List<TextLine> lines, string fileName)
    {
        var divider = lines.FindIndex(line => line.Text.Trim() == "//");
        if (divider < 0)
            throw new InvalidInputException(fileName, 0, "the // after the list of names is missing");

        var rows = lines[..divider].Select(Declared).OfType<Row>().ToList();
        var byName = rows.ToLookup(row => row.Name).ToDictionary(same => same.Key, same => new Queue<Row>(same));
        foreach (var line in lines.Skip(divider + 1))
        {
            var words = line.Words;
            var isRuler = words.All(word => word.All(char.IsAsciiDigit));
            if (isRuler || words[0][0] == '!')
                continue;
            if (!byName.TryGetValue(words[0], out var namesakes))
                throw new InvalidInputException(fileName, line.Number, $"{words[0]} is not in the list of names");

            // Rows of one name take turns.
            var row = namesakes.Dequeue();
            namesakes.Enqueue(row);
            row.Letters.Append(AlignedRows.Checked(string.Concat(words[1..]), row.Name, fileName, line.Number));
        }

        if (rows.Find(row => row.Letters.Length != row.Length) is { } odd)
        {
            throw new InvalidInputException(
                fileName, odd.Line, $"{odd.Name} has {odd.Letters.Length} columns, but Len: announces {odd.Length}");
        }

        // A row may leave out its closing gaps.
        var length = rows.Select(row => row.Length).DefaultIfEmpty().Max();
        return new(rows.ConvertAll(
            row => new SequenceRecord(row.Name, row.Letters.ToString().PadRight(length, Msa.Gap)) { Line = row.Line }));
    }

    private static Row? Declared(TextLine line) =>
        line.Words is ["Name:", var name, .. var rest]
            && int.TryParse(rest.SkipWhile(word => word != "Len:").ElementAtOrDefault(1), out var length)
            ? new(name, length, line.Number, new StringBuilder())
            : null;

    private sealed record Row(string Name, int Length, int Line, StringBuilder Letters);
}
