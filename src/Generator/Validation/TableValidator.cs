using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Parsing;

namespace BioGen.Generator.Validation;

/// <summary>Turns the errors of alphabets and tables into problems at the very letter or cell.</summary>
internal static class TableValidator
{
    public static LetterSet? ReadAlphabet(Given<string> alphabet, Findings findings)
    {
        if (LetterSet.FindError(alphabet.Value) is not var (message, index))
            return new LetterSet(alphabet.Value);

        var place = alphabet.Value.Length == 0 ? alphabet.Place : alphabet.Place.Within(index, 1);
        findings.Report(DeclarationRules.BadAlphabet, place, message);
        return null;
    }

    public static Table? Parse(Given<string> text, Findings findings)
    {
        var table = TableParser.Parse(text.Value, out var error);
        if (error is not null)
            Report(error, text, findings);
        return table;
    }

    public static Place PlaceOf(TableWord word, Given<string> text) => text.Place.Within(word.Start, word.Length);

    public static void Report(TableError error, Given<string> text, Findings findings)
    {
        var rule = error.Kind switch
        {
            TableErrorKind.Empty or TableErrorKind.RaggedRow => DeclarationRules.RaggedTable,
            TableErrorKind.UnreadableNumber or TableErrorKind.DecimalComma => DeclarationRules.UnreadableNumber,
            TableErrorKind.TooLarge => DeclarationRules.PastLimit,
            TableErrorKind.Layout => FamilyRules.BadFormat,
            _ => DeclarationRules.BadLabels,
        };
        var place = error is { Start: 0, Length: 0 } ? text.Place : text.Place.Within(error.Start, error.Length);
        findings.Report(rule, place, error.Message, error.Kind == TableErrorKind.DecimalComma ? [UsePoints(text)] : []);
    }

    private static Fix UsePoints(Given<string> text) => new(
        "Write decimal points",
        [
            .. Enumerable.Range(1, Math.Max(0, text.Value.Length - 2))
                .Where(i => text.Value[i] == ',' && char.IsDigit(text.Value[i - 1]) && char.IsDigit(text.Value[i + 1]))
                .Select(i => new Replacement(text.Place.Within(i, 1), ".")),
        ]);
}
