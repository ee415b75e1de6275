using BioGen.Checks;
using BioGen.Matrices;

namespace BioGen.Profiles;

/// <summary>What is believed of a family before its members are seen.</summary>
internal static class Priors
{
    /// <summary>The nats in a unit of BLOSUM62.</summary>
    private const double BlosumUnit = 0.3176;

    /// <summary>The composition of Swiss-Prot 50.8, which HMMER's files assume, in their order.</summary>
    private static readonly double[] AminoAcids =
    [
        0.0787945, 0.0151600, 0.0535222, 0.0668298, 0.0397062, 0.0695071, 0.0229198, 0.0590092, 0.0594422, 0.0963728,
        0.0237718, 0.0414386, 0.0482904, 0.0395639, 0.0540978, 0.0683364, 0.0540687, 0.0673417, 0.0114135, 0.0304133,
    ];

    public static bool IsProtein(LetterSet letters) => letters is { IsProtein: true, Count: 20 };

    public static double[] Background(LetterSet letters) => IsProtein(letters)
        ? [.. letters.Letters.Select(
            letter => AminoAcids[ProfileShape.AminoAcids.IndexOf(char.ToUpperInvariant(letter))])]
        : [.. letters.Letters.Select(_ => 1.0 / letters.Count)];

    /// <summary>Pseudocounts for MM, MI, MD, IM, II, DM and DD: the figures that HMMER uses.</summary>
    public static double[] Transitions(LetterSet letters) =>
        IsProtein(letters)
            ? [0.7939, 0.0278, 0.0135, 0.1551, 0.1331, 0.9002, 0.5630]
            : [2, 0.1, 0.1, 0.12, 0.4, 0.5, 1];

    /// <summary>For each letter, the letters that relatives have in its place: by BLOSUM62, or else any.</summary>
    public static double[][] Substitutions(LetterSet letters)
    {
        var background = Background(letters);
        double[] Row(char seen)
        {
            double[] odds = [.. letters.Letters.Select(other => Math.Exp(BlosumUnit * Blosum62.Default[seen, other]))];
            var total = odds.Zip(background, (ratio, share) => ratio * share).Sum();
            return [.. odds.Zip(background, (ratio, share) => ratio * share / total)];
        }

        return [.. letters.Letters.Select(seen => IsProtein(letters) ? Row(seen) : background)];
    }
}
