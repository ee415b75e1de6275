using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Parsing;

namespace BioGen.Generator.Validation;

/// <summary>Turns the flaws of alphabets and tables into problems at the very letter or cell.</summary>
internal static class TableValidator
{
    public static LetterSet? ReadAlphabet(Given<string> alphabet, Findings findings)
    {
        if (LetterSet.FindFlaw(alphabet.Value) is not var (message, index))
            return new LetterSet(alphabet.Value);

        var place = alphabet.Value.Length == 0 ? alphabet.Place : alphabet.Place.Within(index, 1);
        findings.Report(DeclarationRules.BadAlphabet, place, message);
        return null;
    }

    public static Table? Parse(Given<string> text, Findings findings)
    {
        var table = TableParser.Parse(text.Value, out var flaw);
        if (flaw is not null)
            Report(flaw, text, findings);
        return table;
    }

    public static Place PlaceOf(TableWord word, Given<string> text) => text.Place.Within(word.Start, word.Length);

    public static void Report(TableFlaw flaw, Given<string> text, Findings findings)
    {
        var rule = flaw.Kind switch
        {
            TableFlawKind.Empty or TableFlawKind.RaggedRow => DeclarationRules.RaggedTable,
            TableFlawKind.UnreadableNumber or TableFlawKind.DecimalComma => DeclarationRules.UnreadableNumber,
            TableFlawKind.TooLarge => DeclarationRules.PastLimit,
            TableFlawKind.Layout => FamilyRules.BadFormat,
            _ => DeclarationRules.BadLabels,
        };
        var place = flaw is { Start: 0, Length: 0 } ? text.Place : text.Place.Within(flaw.Start, flaw.Length);
        findings.Report(rule, place, flaw.Message, flaw.Kind == TableFlawKind.DecimalComma ? [UsePoints(text)] : []);
    }

    private static Mend UsePoints(Given<string> text) => new(
        "Write decimal points",
        [
            .. Enumerable.Range(1, Math.Max(0, text.Value.Length - 2))
                .Where(i => text.Value[i] == ',' && char.IsDigit(text.Value[i - 1]) && char.IsDigit(text.Value[i + 1]))
                .Select(i => new Replacement(text.Place.Within(i, 1), ".")),
        ]);
}
