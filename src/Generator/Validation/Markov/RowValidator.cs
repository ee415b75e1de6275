using System.Globalization;
using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Parsing;

namespace BioGen.Generator.Validation.Markov;

/// <summary>Checks rows of probabilities, wherever they are written.</summary>
internal static class RowValidator
{
    public static Given<Printed> Of(Given<double> number) => new(Printed.Shortest(number.Value), number.Place);

    public static Given<Printed> Of(TableCell cell, Given<string> table) =>
        new(new Printed(cell.Value, cell.Decimals), TableValidator.PlaceOf(cell.Word, table));

    /// <summary>
    /// The row renormalised; null after reporting the number at fault, or failing that <paramref name="place"/>.
    /// </summary>
    public static double[]? Validate(string name, Place place, IReadOnlyList<Given<Printed>> row, Findings findings)
    {
        Printed[] numbers = [.. row.Select(number => number.Value)];
        if (RowSum.FindError(name, numbers) is not { } error)
            return RowSum.Normalise(numbers);

        var fixes = new List<Fix>();
        if (error is { Index: { } suspect, Meant: { } meant })
            fixes.Add(
                new Fix($"Write {meant}", [new Replacement(row[suspect].Place, meant)]) { Kind = "Correct the typo" });
        if (numbers.All(number => number.Value >= 0)
            && numbers.Sum(number => number.Value) is > 0 and < double.PositiveInfinity)
        {
            var texts = RowSum.Normalise(numbers).Select(value => value.ToString("G6", CultureInfo.InvariantCulture));
            fixes.Add(new Fix(
                "Normalise the row", [.. row.Zip(texts, (number, text) => new Replacement(number.Place, text))]));
        }

        var rule = error.IsOutOfRange ? MarkovRules.NotAProbability : MarkovRules.BadRowSum;
        findings.Report(rule, error.Index is { } index ? row[index].Place : place, error.Message, [.. fixes]);
        return null;
    }

    /// <summary>A row with one probability for each letter, given as the elements of an argument.</summary>
    public static double[]? ValidateByLetter(
        string name, Place place, IReadOnlyList<Given<double>> row, LetterSet letters, Findings findings)
    {
        if (row.Count == letters.Count)
            return Validate(name, place, [.. row.Select(Of)], findings);

        findings.Report(
            MarkovRules.WrongEmissionCount,
            place,
            $"{name} has {row.Count} probabilities, but the alphabet {letters.Letters} has {letters.Count} letters");
        return null;
    }

    /// <summary>Reads the numbers that a model saved; null after reporting why they do not fit.</summary>
    public static double[]? ReadSaved(Given<string> text, Func<JsonValue, double[]> read, Findings findings)
    {
        try
        {
            return read(new JsonReader(text.Value).ReadAll());
        }
        catch (TextErrorException error)
        {
            findings.Report(MarkovRules.UnfitFile, TableValidator.PlaceOf(error.Word, text), error.Message);
            return null;
        }
    }
}
