using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Alignment;

namespace BioGen.Generator.Validation.Alignment;

/// <summary>A matrix that is known to be right.</summary>
/// <param name="Declaration">What the user wrote.</param>
/// <param name="Letters">Its alphabet.</param>
/// <param name="Scores">Row by row.</param>
/// <param name="FileText">The text of its file, if it has one.</param>
internal sealed record MatrixModel(MatrixDeclaration Declaration, LetterSet Letters, double[] Scores, string? FileText)
{
    /// <summary>Whether it is declared by a match and a mismatch score.</summary>
    public bool IsUniform => Declaration.Match is not null;

    public double this[int query, int target] => Scores[(query * Letters.Count) + target];
}

internal static class MatrixValidator
{
    public static MatrixModel? Validate(MatrixDeclaration matrix, Findings findings)
    {
        if (matrix.IsBroken || !HasOneSource(matrix, findings)
            || !(IsScore("Match", matrix.Match, findings) & IsScore("Mismatch", matrix.Mismatch, findings)
                & IsScore("Ambiguous", matrix.Ambiguous, findings)))
        {
            return null;
        }

        var letters = matrix.Alphabet is null ? null : TableValidator.ReadAlphabet(matrix.Alphabet, findings);
        if (matrix.Alphabet is not null && letters is null)
            return null;
        if (matrix is not { Match.Value: var match, Mismatch.Value: var mismatch })
            return FromTable(matrix, letters, findings);

        var size = letters!.Count;
        return new MatrixModel(
            matrix,
            letters,
            [.. Enumerable.Range(0, size * size).Select(index => index % (size + 1) == 0 ? match : mismatch)],
            null);
    }

    public static bool IsScore(string name, Given<double>? number, Findings findings)
    {
        if (number is null || ScoreLimits.FindError(name, number.Value) is not { } error)
            return true;
        findings.Report(DeclarationRules.PastLimit, number.Place, error);
        return false;
    }

    private static bool HasOneSource(MatrixDeclaration matrix, Findings findings)
    {
        var sources = new[] { (matrix.Match ?? matrix.Mismatch)?.Place, matrix.Table?.Place, matrix.File?.Name.Place }
            .OfType<Place>()
            .ToList();
        var (place, message) = matrix switch
        {
            _ when sources.Count == 0 =>
                (matrix.Place, "The matrix has no scores; give Match and Mismatch, a Table or a File"),
            _ when sources.Count > 1 =>
                (sources[1], "The scores are given twice; keep only one of Match with Mismatch, Table and File"),
            { Match: not null, Mismatch: null } =>
                (matrix.Place, "Match needs a Mismatch; give that too, with its sign"),
            { Match: null, Mismatch: not null } => (matrix.Place, "Mismatch needs a Match; give that too"),
            { Match: not null, Alphabet: null } =>
                (matrix.Place, "Match and Mismatch need an alphabet; give one first, such as Alphabets.Dna"),
            _ => default((Place?, string?)),
        };
        if (place is not null)
            findings.Report(DeclarationRules.BadArguments, place, message!);
        return place is null;
    }

    private static MatrixModel? FromTable(MatrixDeclaration matrix, LetterSet? alphabet, Findings findings)
    {
        if ((matrix.Table ?? findings.ReadFile(matrix.File!)) is not { } text
            || TableValidator.Parse(text, findings) is not { } parsed)
            return null;
        if (ScoreTable.From(parsed, out var error) is not { } table)
        {
            TableValidator.Report(error!, text, findings);
            return null;
        }

        var letters = new LetterSet(table.Letters);
        foreach (var missing in (alphabet?.Letters ?? "").Where(letter => letters.IndexOf(letter) < 0))
        {
            findings.Report(
                DeclarationRules.AlphabetMismatch,
                matrix.Alphabet!.Place,
                $"The alphabet has {LetterSet.Quote(missing)}, but the table has no row for it");
            return null;
        }

        WarnOfAsymmetry(table, text, findings);
        return new MatrixModel(matrix, letters, table.Scores, matrix.File is null ? null : text.Value);
    }

    private static void WarnOfAsymmetry(ScoreTable table, Given<string> text, Findings findings)
    {
        var size = table.Letters.Length;
        for (var index = 0; index < table.Cells.Count; index++)
        {
            var (row, column) = (index / size, index % size);
            var (cell, mirrored) = (table.Cells[index], table.Cells[(column * size) + row]);
            if (column > row || cell.Value == mirrored.Value)
                continue;

            var (query, target) = (table.Letters[row], table.Letters[column]);
            findings.Report(
                AlignmentRules.Asymmetric,
                TableValidator.PlaceOf(cell.Word, text),
                $"{query} against {target} scores {cell.Word.Text}, but {target} against {query} scores {mirrored.Word.Text}, so the result depends on which sequence is the query");
            return;
        }
    }
}
