using System.Text.RegularExpressions;
using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Markov;

namespace BioGen.Generator.Validation.Markov;

/// <summary>Checks an <c>[EmitsWords]</c>, and works out the chain of each place from its patterns.</summary>
internal sealed class WordValidator(string state, EmissionDeclaration emission, LetterSet letters, Findings findings)
{
    private const int MaxLength = 256;
    private const int MaxNumbers = 1_000_000;

    private readonly int _order = emission.Order?.Value ?? 0;
    private readonly Given<string> _pattern = emission.Pattern ?? new("", emission.Place);

    public Emission? Validate()
    {
        var length = _pattern.Value.Length;
        if (length is 0 or > MaxLength)
            return Report(
                _pattern.Place, $"The words of {state} have {length} letters; give a pattern of 1 to {MaxLength}");
        if (MarkovShape.FindOrderError(letters.Count, _order) is { } error)
            return Report(emission.Order!.Place, error);

        var size = (int)Math.Pow(letters.Count, _order + 1);
        if ((long)size * length > MaxNumbers)
            return Report(emission.Place,
                $"The words of {state} need {(long)size * length} probabilities; the limit is {MaxNumbers}");
        if (Parse(_pattern, 0, length) is not { } allowed)
            return null;

        var numbers = new double[length * size];
        for (var index = 0; index < numbers.Length; index++)
            numbers[index] = allowed[index / size].Contains(index % letters.Count) ? 1 : 0;
        return RuleOut(numbers, size) && SetRows(numbers, size)
            ? new Emission(letters.Letters, _order, numbers) { WordLength = length }
            : null;
    }

    /// <summary>An exception takes its last letter from the contexts that its earlier letters match.</summary>
    private bool RuleOut(double[] numbers, int size)
    {
        var text = emission.Except ?? new("", emission.Place);
        foreach (Match word in Regex.Matches(text.Value, @"\S+"))
        {
            var place = text.Place.Within(word.Index, word.Length);
            if (word.Length != _pattern.Value.Length)
                return Fails(place,
                    $"The exception {word.Value} must have the {_pattern.Value.Length} letters of the words of {state}");
            if (Parse(text, word.Index, word.Length) is not { } matched)
                return false;

            var first = Array.FindIndex(matched, set => set.Length < letters.Count);
            var last = Array.FindLastIndex(matched, set => set.Length < letters.Count);
            if (first < 0)
                return Fails(place, $"The exception {word.Value} matches every word of {state}");
            if (last - first > _order)
                return Fails(place,
                    $"The exception {word.Value} spans {last - first + 1} letters; give {state} Order = {last - first} or more");

            for (var index = 0; index < size; index++)
            {
                var (at, rest) = (last, index);
                while (at >= first && matched[at].Contains(rest % letters.Count))
                    (at, rest) = (at - 1, rest / letters.Count);
                numbers[(last * size) + index] *= at < first ? 0 : 1;
            }
        }

        return true;
    }

    private bool SetRows(double[] numbers, int size)
    {
        var given = emission.Probabilities;
        if (given.Count > 0 && given.Count != numbers.Length)
            return Fails(emission.Place with { Argument = "Probabilities" },
                $"{state} has {given.Count} probabilities, but its words need {numbers.Length}");

        for (var start = 0; start < numbers.Length; start += letters.Count)
        {
            var row = Enumerable.Range(start, letters.Count).ToList();
            var name = $"Place {start / size} of the words of {state}";
            var open = row.Sum(index => numbers[index]);
            if (open == 0)
                return Fails(emission.Except!.Place,
                    $"{name} has no letter left after some context; rule that context out at an earlier place");
            var stray = row.FindIndex(index => given.Count > 0 && numbers[index] == 0 && given[index].Value != 0);
            if (stray >= 0)
                return Fails(given[start + stray].Place, $"{name} rules this letter out, so its probability must be 0");

            var probabilities = given.Count == 0
                ? [.. row.Select(index => numbers[index] / open)]
                : RowValidator.Validate(
                    name, given[start].Place, [.. row.Select(index => RowValidator.Of(given[index]))], findings);
            if (probabilities is null)
                return false;
            probabilities.CopyTo(numbers, start);
        }

        return true;
    }

    /// <summary>The letters that each place of a pattern matches.</summary>
    private int[][]? Parse(Given<string> text, int start, int length)
    {
        int[][] sets = [.. text.Value.Substring(start, length).Select(letter =>
            letter == '.' ? [.. Enumerable.Range(0, letters.Count)] : letters.Meanings(letter))];
        if (Array.FindIndex(sets, set => set.Length == 0) is not (>= 0 and var unknown))
            return sets;

        Report(
            text.Place.Within(start + unknown, 1),
            $"{LetterSet.Quote(text.Value[start + unknown])} is no letter of {letters.Letters}, no IUPAC code, and not '.'");
        return null;
    }

    private bool Fails(Place place, string message) => Report(place, message) is not null;

    private Emission? Report(Place place, string message)
    {
        findings.Report(MarkovRules.BadWords, place, message);
        return null;
    }
}
