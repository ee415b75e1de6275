using BioGen.Parsing;

namespace BioGen.Checks;

/// <summary>
/// A table read as a substitution matrix: square, with one letter to a label and rows in the columns' order.
/// </summary>
internal sealed record ScoreTable(string Letters, IReadOnlyList<TableCell> Cells)
{
    public double[] Scores => [.. Cells.Select(cell => cell.Value)];

    /// <summary>Returns null, with the first error, if the table is no such matrix.</summary>
    public static ScoreTable? From(Table table, out TableError? error)
    {
        error = FindLabelError(table.Columns, "column") ?? FindLabelError([.. table.Rows.Select(row => row.Label)], "row");
        if (error is not null)
            return null;

        var letters = new LetterSet(string.Concat(table.Columns.Select(column => column.Text)));
        var rows = new TableRow?[letters.Count];
        foreach (var row in table.Rows)
        {
            var index = letters.IndexOf(row.Label.Text[0]);
            if (index < 0 || rows[index] is not null)
                error ??= new(
                    TableErrorKind.Labels,
                    $"Row {row.Label.Text} has no column of its own; add one, or remove the row",
                    row.Label);
            else
                rows[index] = row;
        }

        if (Array.IndexOf(rows, null) is >= 0 and var missing)
            error ??= new(
                TableErrorKind.Labels,
                $"Column {table.Columns[missing].Text} has no row; add one, or remove the column",
                table.Columns[missing]);
        error ??= FindNumberError(table);
        return error is null ? new ScoreTable(letters.Letters, [.. rows.SelectMany(row => row!.Cells)]) : null;
    }

    private static TableError? FindLabelError(IReadOnlyList<TableWord> labels, string kind)
    {
        foreach (var label in labels.Where(label => label.Text.Length != 1))
            return new(TableErrorKind.Labels, $"The {kind} label '{label.Text}' is not one letter", label);

        return LetterSet.FindError(string.Concat(labels.Select(label => label.Text))) is var (message, index)
            ? new(TableErrorKind.Labels, message, labels.ElementAtOrDefault(index))
            : null;
    }

    private static TableError? FindNumberError(Table table) => table.Rows
        .SelectMany(row => row.Cells.Where(cell => Math.Abs(cell.Value) > ScoreLimits.Largest).Select(cell =>
            new TableError(
                TableErrorKind.TooLarge,
                ScoreLimits.FindError($"A score in row {row.Label.Text}", cell.Value)!,
                cell.Word)))
        .FirstOrDefault();
}
