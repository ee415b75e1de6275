using System.Globalization;

namespace BioGen.Parsing;

/// <summary>A probability, with how many digits were printed after its point.</summary>
internal readonly record struct Printed(double Value, int Decimals)
{
    public string Text =>
        Value.ToString(Decimals is >= 0 and <= 9 ? $"F{Decimals}" : "R", CultureInfo.InvariantCulture);

    /// <summary>For a number whose text is gone: the fewest digits that give it.</summary>
    public static Printed Shortest(double value)
    {
        var digits = 0;
        while (digits < 15 && Math.Round(value, digits) != value)
            digits++;
        return new(value, digits);
    }
}

/// <summary>What is wrong with a row of probabilities.</summary>
/// <param name="Message">Names the row and the cause.</param>
/// <param name="Index">The number at fault, if one stands out.</param>
/// <param name="IsOutOfRange">Whether that number is no probability at all.</param>
/// <param name="Meant">What it was probably meant to be.</param>
internal sealed record RowError(string Message, int? Index, bool IsOutOfRange = false, string? Meant = null);

/// <summary>The rule that a row of probabilities sums to 1, as far as its printed digits can tell.</summary>
internal static class RowSum
{
    public static RowError? FindError(string row, IReadOnlyList<Printed> numbers)
    {
        var sum = numbers.Sum(number => number.Value);
        var strays = Enumerable.Range(0, numbers.Count).Where(i => numbers[i].Value is not (>= 0 and <= 1)).ToList();

        // Halves round up, so a row can use all of its slack above 1, as 0.13 and 0.88 do, but not below.
        if (strays.Count == 0 && Math.Abs(sum - 1) < Slack(numbers) + (sum > 1 ? 2e-12 : 0))
            return null;

        var message = $"{row} sums to {Show(sum)}, not 1";
        if (FindTypo(numbers, sum) is var (index, meant) && strays.All(stray => stray == index))
            return new($"{message}; is {numbers[index].Text} meant to be {meant}?", index, strays.Count > 0, meant);

        return strays.Count == 0
            ? new(message, null)
            : new(
                $"{row} holds {Show(numbers[strays[0]].Value)}, but a probability lies between 0 and 1",
                strays[0],
                true);
    }

    /// <summary>
    /// Leaves a row that is right to the last bits as it is, so that saving and loading change nothing.
    /// </summary>
    public static double[] Normalise(IReadOnlyList<Printed> numbers)
    {
        var sum = numbers.Sum(number => number.Value);
        return [.. numbers.Select(number => Math.Abs(sum - 1) < 1e-14 ? number.Value : number.Value / sum)];
    }

    public static string Show(double value) => value.ToString("G10", CultureInfo.InvariantCulture);

    /// <summary>
    /// Half a unit in each last place. Zeros are exact, and 0.4 means 0.40 unless the row is an even split such as
    /// three times 0.3: otherwise nearly any slip among one-digit numbers would pass for rounding.
    /// </summary>
    private static double Slack(IReadOnlyList<Printed> numbers)
    {
        var rounded = numbers.Where(number => number.Value != 0).ToList();
        var fewest = rounded.All(number => number.Value == rounded[0].Value) ? 1 : 2;
        return Math.Max(1e-9, rounded.Sum(number => 0.5 * Math.Pow(10, -Math.Max(fewest, number.Decimals))) - 1e-12);
    }

    /// <summary>The one number that a slipped point or sign, swapped digits or one wrong digit would explain.</summary>
    private static (int Index, string Meant)? FindTypo(IReadOnlyList<Printed> numbers, double sum)
    {
        var slack = Slack(numbers);
        var suspects = numbers
            .Select((number, index) => (Index: index, Needed: number.Value + 1 - sum))
            .Where(suspect => suspect.Needed is > 0 and <= 1)
            .SelectMany(suspect => Slips(numbers[suspect.Index])
                .Where(slip => slip.Value is > 0 and <= 1 && Math.Abs(slip.Value - suspect.Needed) < slack)
                .Select(slip => (
                    suspect.Index,
                    slip.Value,
                    Rank: (slip.Rank, Math.Round(Math.Abs(slip.Value - suspect.Needed), 9)))))
            .OrderBy(suspect => suspect.Rank)
            .ToList();
        return suspects.Count == 0
            || suspects.Any(other => other.Rank == suspects[0].Rank && other.Index != suspects[0].Index)
            ? null
            : (suspects[0].Index, Show(suspects[0].Value));
    }

    private static IEnumerable<(double Value, int Rank)> Slips(Printed number)
    {
        foreach (var factor in new[] { -1, 0.01, 0.1, 10, 100 })
            yield return (number.Value * factor, 0);
        if (number.Decimals is < 0 or > 9 || number.Value is not (> 0 and < 10))
            yield break;

        var text = number.Text;
        for (var i = 0; i < text.Length; i++)
        {
            if (i >= 2 && i + 1 < text.Length)
                yield return (Parse(text.Remove(i, 1).Insert(i + 1, text[i].ToString())), 1);
            for (var digit = '0'; digit <= '9' && text[i] != '.'; digit++)
                yield return (Parse(text.Remove(i, 1).Insert(i, digit.ToString())), 2);
        }
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
