using System.Numerics;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Search;

/// <summary>Scores for IUPAC codes, as blastn derives them from a match and a mismatch score.</summary>
internal static class BlastnMatrix
{
    private const string Letters = "ACGTRYMKWSBDHVN";

    /// <summary>Two codes that share a base score the mean over the readings of the vaguer one.</summary>
    public static SubstitutionMatrix Create(double match, double mismatch)
    {
        double Score(char first, char second)
        {
            var (a, b) = (Nucleotides.Bases(first), Nucleotides.Bases(second));
            var readings = Math.Max(BitOperations.PopCount((uint)a), BitOperations.PopCount((uint)b));
            var mean = (a & b) == 0 ? mismatch : (match + ((readings - 1) * mismatch)) / readings;
            return Math.Round(
                mean, double.IsInteger(match) && double.IsInteger(mismatch) ? 0 : 6, MidpointRounding.AwayFromZero);
        }

        return new SubstitutionMatrix(Letters, [.. Letters.SelectMany(_ => Letters, Score)]);
    }
}
