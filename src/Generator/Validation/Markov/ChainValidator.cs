using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Markov;
using BioGen.Parsing;

namespace BioGen.Generator.Validation.Markov;

/// <summary>A shape with numbers that fit it.</summary>
/// <param name="Shape">The shape.</param>
/// <param name="Numbers">Row after row, each summing to 1.</param>
/// <param name="FileText">The file that gave them, where other assemblies may need it.</param>
internal sealed record Valid<TShape>(TShape Shape, double[] Numbers, string? FileText = null)
{
    /// <summary>By state, the method that is yet to weigh the lengths of its stay; or null.</summary>
    public IReadOnlyList<string?> LengthMethods { get; init; } = [];
}

/// <summary>Checks a <c>[MarkovChain]</c>.</summary>
internal static class ChainValidator
{
    public static Valid<ChainShape>? Validate(ChainDeclaration chain, Findings findings)
    {
        if (chain.Header is not { } header || TableValidator.ReadAlphabet(header.Alphabet, findings) is not { } letters)
            return null;
        if (chain.Table is null == header.File is null)
        {
            findings.Report(
                DeclarationRules.BadArguments,
                header.File?.Name.Place ?? header.Place,
                "Give the chain's probabilities in one of Table and File");
            return null;
        }

        if ((chain.Table ?? findings.ReadFile(header.File!)) is not { } text)
            return null;

        var name = chain.Type.Name.TrimStart('@');
        var isJson = text.Value.TrimStart('\uFEFF').TrimStart() is ['{', .. var rest] && rest.TrimStart() is ['"', ..];
        var model = isJson ? FromJson(name, letters, text, findings) : FromTable(name, letters, text, findings);
        return header.File is null || model is null ? model : model with { FileText = text.Value };
    }

    private static Valid<ChainShape>? FromJson(string name, LetterSet letters, Given<string> text, Findings findings)
    {
        var shape = new ChainShape(name, letters, 0);
        var numbers = RowValidator.ReadSaved(text, Read, findings);
        return numbers is null ? null : new(shape, numbers);

        double[] Read(JsonValue file)
        {
            if (ModelFile.Member(file, "rows").Members is [{ Key: var first }, ..]
                && first.Text.StartsWith("emits.", StringComparison.Ordinal))
            {
                var order = first.Text.Length - "emits.".Length;
                shape = MarkovShape.FindOrderError(letters.Count, order) is { } error
                    ? throw new TextErrorException(error, first)
                    : new(name, letters, order);
            }

            return ModelFile.Read(file, shape);
        }
    }

    private static Valid<ChainShape>? FromTable(string name, LetterSet letters, Given<string> text, Findings findings)
    {
        if (TableValidator.Parse(text, findings) is not { } table)
            return null;

        var first = table.Rows[0].Label;
        var order = table.Rows is [{ Label.Text: "*" }]
            ? 0
            : table.Rows.GroupBy(row => row.Label.Text.Length).OrderByDescending(rows => rows.Count()).First().Key;
        if (MarkovShape.FindOrderError(letters.Count, order) is { } error)
        {
            findings.Report(DeclarationRules.PastLimit, TableValidator.PlaceOf(first, text), error);
            return null;
        }

        var shape = new ChainShape(name, letters, order);
        var labels = new LabelValidator(text, findings);
        var expected = order == 1 ? $"a letter of {letters.Letters}" : $"{order} letters of {letters.Letters}";
        if (labels.MatchLetters("column", table.Columns, letters) is not { } columns
            || labels.Match(
                "row",
                [.. table.Rows.Select(row => row.Label)],
                shape.WordCount(order),
                ContextOf,
                expected,
                word => shape.Word(word, order)) is not { } rows)
        {
            return null;
        }

        // One wrong idea, such as counts for probabilities, should not bring thousands of errors.
        var numbers = new List<double>();
        var wrongRows = 0;
        foreach (var row in rows.Select(index => table.Rows[index]).TakeWhile(_ => wrongRows < 20))
        {
            Given<Printed>[] cells = [.. columns.Select(column => RowValidator.Of(row.Cells[column], text))];
            var probabilities = RowValidator.Validate(
                $"Row {row.Label.Text}", TableValidator.PlaceOf(row.Label, text), cells, findings);
            numbers.AddRange(probabilities ?? []);
            wrongRows += probabilities is null ? 1 : 0;
        }

        return wrongRows > 0 ? null : new(shape, [.. numbers]);

        int ContextOf(string label) => order == 0 ? 0 : LabelValidator.WordOf(label, order, letters);
    }
}
