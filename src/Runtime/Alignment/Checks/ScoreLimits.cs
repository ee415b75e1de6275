using System.Globalization;

namespace BioGen.Checks;

/// <summary>What the numbers of matrices and gaps may be, and how they become whole.</summary>
internal static class ScoreLimits
{
    public const double Largest = 1e9;

    public const int MaxPieces = 8;

    /// <summary>Numbers with up to six decimals are scaled to whole ones.</summary>
    public const double FinestScale = 1e6;

    /// <summary>Why a number cannot be a score; null if it can.</summary>
    public static string? FindError(string name, double value) => Math.Abs(value) <= Largest
        ? null
        : $"{name} is {Show(value)}; it must be a finite number no further from 0 than 1e9";

    /// <summary>The least factor that makes every number whole and divides a million; null if there is none.</summary>
    public static double? WholeScale(IEnumerable<double> numbers)
    {
        var divisor = (long)FinestScale;
        foreach (var scaled in numbers.Select(number => Math.Abs(number) * FinestScale))
        {
            // The tolerance forgives the last bits of a difference such as First − Extend.
            if (Math.Abs(scaled - Math.Round(scaled)) > 1e-7 + (scaled * 1e-15))
                return null;
            for (var rest = (long)Math.Round(scaled); rest != 0;)
                (divisor, rest) = (rest, divisor % rest);
        }

        return FinestScale / divisor;
    }

    public static string Show(double value) => (value + 0.0).ToString("G12", CultureInfo.InvariantCulture);
}
