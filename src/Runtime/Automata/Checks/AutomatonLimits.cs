namespace BioGen.Checks;

/// <summary>
/// What an alignment automaton and its numbers may be, whether they are declared or given at run time.
/// </summary>
internal static class AutomatonLimits
{
    public const int MaxStates = 256;

    public const int MaxSteps = 1024;

    /// <summary>Of one sequence, in one step.</summary>
    public const int MaxLetters = 32;

    /// <summary>The letters that a method of one sequence may see.</summary>
    public const int MaxWindow = 64;

    /// <summary>The entries in the table of a method of both sequences.</summary>
    public const int MaxCombinations = 1 << 22;

    public const int MaxDecimals = 6;

    /// <summary>The fewest decimals that write the number; more than <see cref="MaxDecimals"/> if none do.</summary>
    public static int DecimalsOf(double number)
    {
        var decimals = 0;
        var scaled = double.IsInfinity(number) ? 0 : Math.Abs(number);

        // The tolerance forgives the last bits of a decimal fraction, which binary cannot hold.
        for (; decimals <= MaxDecimals && Math.Abs(scaled - Math.Round(scaled)) > scaled * 1e-14; scaled *= 10)
            decimals++;
        return decimals;
    }

    /// <summary>Why a number cannot be the constant of a step; null if it can.</summary>
    public static string? FindConstantError(string name, double value) =>
        double.IsNegativeInfinity(value) ? null : ScoreLimits.FindError(name, value);

    /// <summary>
    /// Why a matrix cannot score the letters of one sequence, as the end of a sentence; null if it can.
    /// </summary>
    public static string? FindMatrixError(LetterSet matrix, bool isDistance, LetterSet alphabet, string sequence)
    {
        if (isDistance)
            return "holds distances, but an automaton adds scores; give a matrix with the signs changed";
        if (matrix.IsProtein && alphabet.IsNucleotide)
            return $"scores amino acids, but the {sequence} holds nucleotides";

        var missing = alphabet.Letters.Where(letter => matrix.IndexOf(letter) < 0).Select(LetterSet.Quote).ToList();
        return missing.Count == 0
            ? null
            : $"has no score for {string.Join(", ", missing)} of the {sequence}'s alphabet";
    }
}
