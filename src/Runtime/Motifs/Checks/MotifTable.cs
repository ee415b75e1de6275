using BioGen.Parsing;

namespace BioGen.Checks;

/// <summary>A motif as its text gives it.</summary>
/// <param name="Letters">Its alphabet.</param>
/// <param name="Positions">For each position, a cell for each letter.</param>
internal sealed record MotifTable(string Letters, IReadOnlyList<TableCell[]> Positions)
{
    public string Name { get; init; } = "";

    public string Description { get; init; } = "";

    /// <summary>
    /// What turns the cells into counts: the number of sites, where a file gives it with frequencies.
    /// </summary>
    public double Sites { get; init; } = 1;

    public double[]? Background { get; init; }

    public bool IsSingleStranded { get; init; }

    /// <summary>What had to be guessed.</summary>
    public string? Note { get; init; }

    public double[] Counts => [.. Positions.SelectMany(cells => cells).Select(cell => cell.Value * Sites)];

    /// <summary>
    /// Reads a row for each letter, a row for each position under a header of letters, or an
    /// <see cref="UnlabelledMotif"/>.
    /// </summary>
    public static MotifTable Read(
        List<List<TableWord>> lines, bool allowsDecimalComma, TableWord place, bool? rowsArePositions = null)
    {
        if (lines.Count == 0)
            throw new TextErrorException(
                TableErrorKind.Empty, "The motif needs a row of numbers for each letter", place);

        var corner = lines[0][0].Length > 1 ? 1 : 0;
        if (lines.Count > 1 && lines[0].Count > corner + 1 && lines[0].Skip(corner).All(IsLetter))
            return ByPosition(lines[0], corner, [.. lines.Skip(1)], allowsDecimalComma);

        var numbering = lines[0].Skip(lines[0][0].Text == "1" ? 0 : 1).ToList();
        if (lines.Count > 1 && IsLetter(lines[1][0]) && !IsLetter(lines[0][0]) && numbering is [{ Text: "1" }, ..])
            lines = [.. lines.Skip(1)];
        if (lines.All(line => TableParser.ReadNumber(line[0], true) is not null))
        {
            var lacking = rowsArePositions switch
            {
                null => "rows or four columns",
                true => "columns",
                false => "rows"
            };
            return UnlabelledMotif.Read(lines, allowsDecimalComma, rowsArePositions) ?? throw new TextErrorException(
                TableErrorKind.Labels,
                $"A motif without letters needs four {lacking}, for A, C, G and T",
                lines[0][0]);
        }

        var letters = Alphabet([.. lines.Select(line => line[0])]);
        var width = lines.GroupBy(line => line.Count - 1).OrderByDescending(same => same.Count()).First().Key;
        RequireWidth(width, lines[0][0]);
        var rows = lines.Select(line => Cells(line[0], [.. line.Skip(1)], width, allowsDecimalComma)).ToList();
        return new(letters, [.. Enumerable.Range(0, width).Select(at => rows.Select(row => row[at]).ToArray())]);
    }

    public static TableCell[] Cells(TableWord label, List<TableWord> words, int count, bool allowsDecimalComma)
    {
        TableCell[] cells =
        [
            .. words.Select(word => TableParser.ReadNumber(word, allowsDecimalComma)
                ?? throw new TextErrorException(TableParser.Unreadable(word, label))),
        ];
        return cells.Length == count ? cells : throw new TextErrorException(
            TableErrorKind.RaggedRow,
            $"Row {label.Text} has {cells.Length} numbers, but there are {count} columns",
            WordLines.Join(words.Prepend(label)));
    }

    public static void RequireWidth(int width, TableWord place)
    {
        if (MotifShape.FindWidthError(width) is { } error)
            throw new TextErrorException(width < 1 ? TableErrorKind.Empty : TableErrorKind.TooLarge, error, place);
    }

    private static MotifTable ByPosition(
        List<TableWord> header, int corner, List<List<TableWord>> rows, bool allowsDecimalComma)
    {
        var letters = Alphabet([.. header.Skip(corner)]);
        RequireWidth(rows.Count, rows[0][0]);
        var labels = rows.Count(row => row.Count > letters.Length) * 2 > rows.Count ? 1 : corner;
        TableCell[] Row(List<TableWord> row, int index) =>
            Cells(row[0] with { Text = $"{index + 1}" }, [.. row.Skip(labels)], letters.Length, allowsDecimalComma);

        return new(letters, [.. rows.Select(Row)]);
    }

    private static bool IsLetter(TableWord word) => word.Length == 1 && !char.IsDigit(word.Text[0]);

    private static string Alphabet(List<TableWord> labels)
    {
        foreach (var label in labels.Where(label => label.Text.TrimEnd(':').Length != 1))
        {
            throw new TextErrorException(
                TableErrorKind.Labels, $"'{label.Text}' is not a letter; start each row with its letter", label);
        }

        var letters = string.Concat(labels.Select(label => label.Text[0]));
        return LetterSet.FindError(letters) is var (message, index)
            ? throw new TextErrorException(TableErrorKind.Labels, message, labels[index])
            : letters;
    }
}
