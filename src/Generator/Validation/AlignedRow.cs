using BioGen.Parsing;

namespace BioGen.Generator.Validation;

/// <summary>A row of a declared alignment.</summary>
/// <param name="Label">Its name, or its letters if it has none.</param>
/// <param name="Name">What a message calls it.</param>
/// <param name="Parts">Its letters, in the words that hold them.</param>
internal sealed record AlignedRow(TableWord Label, string Name, List<TableWord> Parts)
{
    public string Letters => string.Concat(Parts.Select(part => part.Text));

    /// <summary>Reads aligned FASTA, Stockholm, Clustal, or a row on each line with or without a name.</summary>
    public static List<AlignedRow> Read(string text)
    {
        var lines = WordLines.Split(text).Where(line => line[0].Text[0] != '#').ToList();
        var rows = new List<AlignedRow>();
        if (lines.Count > 0 && lines[0][0].Text[0] == '>')
        {
            foreach (var line in lines)
            {
                if (line[0].Text[0] == '>')
                    rows.Add(new(line[0], line[0].Length > 1 ? line[0].Text.Substring(1) : $"{rows.Count + 1}", []));
                else
                    rows[rows.Count - 1].Parts.AddRange(line);
            }

            return rows;
        }

        var byName = new Dictionary<string, AlignedRow>();
        var isClustal = lines.Count > 0 && lines[0][0].Text is "CLUSTAL" or "MUSCLE";
        foreach (var line in lines.Skip(isClustal ? 1 : 0))
        {
            if (line[0].Text == "//" && line == lines[lines.Count - 1])
                break;
            if (line[0].Text == "//")
                throw new TextErrorException("Another alignment follows; give each a file of its own", line[0]);
            if (isClustal && line.All(word => word.Text.All(mark => mark is '*' or ':' or '.')))
                continue;
            if (line.Count == 1)
            {
                rows.Add(new(line[0], $"{rows.Count + 1}", line));
                continue;
            }

            if (!byName.TryGetValue(line[0].Text, out var row))
                rows.Add(row = byName[line[0].Text] = new(line[0], line[0].Text, []));
            row.Parts.AddRange(line.Skip(1).Take(isClustal ? 1 : line.Count));
        }

        return rows;
    }
}
