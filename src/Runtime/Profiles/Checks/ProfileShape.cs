using BioGen.Parsing;

namespace BioGen.Checks;

/// <summary>The rules of profile HMMs, for declarations and for numbers given at run time.</summary>
internal static class ProfileShape
{
    public const int MaxLength = 10_000;

    /// <summary>Transitions out of each node: MM, MI, MD, IM, II, DM, DD.</summary>
    public const int Moves = 7;

    /// <summary>The order of HMMER's files.</summary>
    public const string AminoAcids = "ACDEFGHIKLMNPQRSTVWY";

    /// <summary>Where the transitions of each state lie among those of its node.</summary>
    public static IReadOnlyList<(string State, int Start, int Count)> States { get; } =
        [("match", 0, 3), ("insert", 3, 2), ("delete", 5, 2)];

    public static string? FindLengthError(int length) => length is >= 1 and <= MaxLength
        ? null
        : $"The profile has {length} nodes; it may have 1 to {MaxLength}";

    /// <summary>Five decimals of a logarithm explain far less than the slack that is given.</summary>
    public static string? FindSumError(string name, IReadOnlyList<double> numbers, int start, int count)
    {
        var sum = 0.0;
        for (var index = start; index < start + count; index++)
        {
            if (numbers[index] is not (>= 0 and <= 1))
                return $"{name} hold {RowSum.Show(numbers[index])}, but a probability lies between 0 and 1";
            sum += numbers[index];
        }

        return Math.Abs(sum - 1) <= 1e-3 ? null : $"{name} sum to {RowSum.Show(Math.Round(sum, 4))}, not 1";
    }

    public static bool IsGap(char letter) => letter is '-' or '.' or '~' or '_';

    /// <summary>A stop counts as a gap, unless it is a letter.</summary>
    public static int FindUnknown(string row, LetterSet letters)
    {
        foreach (var letter in row.Distinct())
        {
            if (!IsGap(letter) && letter != '*' && letters.Meanings(letter).Length == 0)
                return row.IndexOf(letter);
        }

        return -1;
    }
}
