using BioGen.Parsing;

namespace BioGen.Checks;

/// <summary>Reads MEME's minimal motif format, and the same sections of its full text output.</summary>
internal sealed class MemeParser(List<List<TableWord>> lines)
{
    /// <summary>What the format assumes where <c>nsites=</c> is missing.</summary>
    private const int UsualSites = 20;

    private string? _letters;
    private double[]? _background;
    private bool _isForwardOnly;
    private int _next;

    public List<MotifTable> Parse()
    {
        var motifs = new List<MotifTable>();
        List<TableWord>? title = null;
        while (_next < lines.Count)
        {
            var line = lines[_next++];
            if (line[0].Text.StartsWith("ALPHABET", StringComparison.Ordinal))
            {
                ReadAlphabet(WordLines.Join(line));
            }
            else if (line[0].Text.StartsWith("strands:", StringComparison.OrdinalIgnoreCase))
            {
                _isForwardOnly = !WordLines.Join(line).Text.Contains('-');
            }
            else if (line is [{ Text: "Background" }, { Text: "letter" }, ..])
            {
                ReadBackground(line);
            }
            else if (line[0].Text == "MOTIF")
            {
                title = title is null ? line : throw NoMatrix(title);
            }
            else if (line[0].Text == "letter-probability")
            {
                motifs.Add(ReadMatrix(line, title ?? throw new TextErrorException(
                    "This matrix has no name; put a line 'MOTIF name' before it", WordLines.Join(line))));
                title = null;
            }
        }

        return title is not null ? throw NoMatrix(title)
            : motifs.Count > 0 ? motifs
            : throw new TextErrorException("The file has no line that starts with MOTIF", WordLines.Join(lines[0]));
    }

    private static TextErrorException NoMatrix(List<TableWord> title) =>
        new("This motif has no 'letter-probability matrix:'", WordLines.Join(title));

    private static double? Setting(List<TableWord> line, string name) =>
        WordLines.Join(line).Text.Replace('=', ' ').Split([' '], StringSplitOptions.RemoveEmptyEntries)
            .SkipWhile(word => word != name).Skip(1).FirstOrDefault() is { } value
            ? TableParser.ReadNumber(new(value, 0, 0), false)?.Value
            : null;

    private void ReadAlphabet(TableWord line)
    {
        _letters = line.Text.Replace(" ", "").Split('=') is ["ALPHABET", var letters]
            ? letters
            : throw new TextErrorException("Alphabet definitions are not read; write 'ALPHABET= ACGT' instead", line);
        if (LetterSet.FindError(_letters) is var (message, _))
            throw new TextErrorException(message, line);
        _background = null;
    }

    private void ReadBackground(List<TableWord> heading)
    {
        var pairs = lines.Skip(_next)
            .TakeWhile(line => line.Count % 2 == 0 && line[0].Length == 1)
            .SelectMany(line => line)
            .ToList();
        var letters = string.Concat(pairs.Where((_, index) => index % 2 == 0).Select(word => word.Text));
        var cells = MotifTable.Cells(heading[0], [.. pairs.Where((_, i) => i % 2 == 1)], pairs.Count / 2, false);
        if (LetterSet.FindError(letters) is not null
            || letters.Length != cells.Length
            || cells.Any(cell => cell.Value is <= 0 or > 1)
            || MotifShape.Reorder(new(_letters ??= letters), new(letters)) is not { } order)
        {
            throw new TextErrorException(
                "The background needs each letter of the alphabet, with a frequency above 0", WordLines.Join(heading));
        }

        _background = [.. order.Select(letter => cells[letter].Value / cells.Sum(cell => cell.Value))];
    }

    private MotifTable ReadMatrix(List<TableWord> heading, List<TableWord> title)
    {
        var rows = lines.Skip(_next).TakeWhile(line => line[0].Text.Any(char.IsDigit)).ToList();
        _next += rows.Count;
        var place = WordLines.Join(heading);
        MotifTable.RequireWidth(rows.Count, place);
        if (Setting(heading, "w") is { } width && width != rows.Count)
            throw new TextErrorException($"The matrix has {rows.Count} rows, but w= says {RowSum.Show(width)}", place);

        var letters = _letters ?? (rows[0].Count == 20 ? "ACDEFGHIKLMNPQRSTVWY" : "ACGT");
        TableCell[] Row(List<TableWord> row, int index)
        {
            var cells = MotifTable.Cells(row[0] with { Text = $"{index + 1}" }, row, letters.Length, false);
            var sum = cells.Sum(cell => cell.Value);
            return Math.Abs(sum - 1) <= 0.0051 * letters.Length
                ? cells
                : throw new TextErrorException(
                    $"Row {index + 1} sums to {RowSum.Show(sum)}, not 1", WordLines.Join(row));
        }

        return new MotifTable(letters, [.. rows.Select(Row)])
        {
            Name = WordLines.Join(title.Skip(1).Take(1)).Text,
            Description = WordLines.Join(title.Skip(2).TakeWhile(word => word.Text != "width")).Text,
            Sites = Setting(heading, "nsites") is > 0 and <= MotifShape.MaxCount and var sites ? sites : UsualSites,
            Background = _background,
            IsSingleStranded = letters.Length == 4 && (_isForwardOnly || letters.Contains('U')),
        };
    }
}
