using BioGen.Pairwise;

namespace BioGen;

public partial class SubstitutionMatrix
{
    /// <summary>
    /// Log-odds scores: <c>unitsPerBit · log₂(p(a, b) / (p(a) · p(b)))</c>, where p(a) and p(b) are the margins.
    /// </summary>
    /// <param name="alphabet">The letters.</param>
    /// <param name="frequencies">Positive frequencies or counts of ordered pairs, row by row.</param>
    /// <param name="unitsPerBit">2 gives half bits, as in BLOSUM62.</param>
    /// <param name="round">Whether to round to whole numbers, which run in the narrowest lanes.</param>
    public static SubstitutionMatrix FromFrequencies(
        string alphabet, ReadOnlySpan<double> frequencies, double unitsPerBit = 2, bool round = true)
    {
        var size = Checked(alphabet).Length;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(unitsPerBit);
        if (frequencies.Length != size * size)
            throw new ArgumentException(
                $"{size} letters need {size * size} frequencies, not {frequencies.Length}.", nameof(frequencies));

        var (rows, columns) = (new double[size], new double[size]);
        for (var index = 0; index < frequencies.Length; index++)
        {
            if (!(frequencies[index] > 0 && double.IsFinite(frequencies[index])))
            {
                throw new ArgumentException(
                    $"The pair {alphabet[index / size]}{alphabet[index % size]} has no positive frequency; add a pseudocount.",
                    nameof(frequencies));
            }

            rows[index / size] += frequencies[index];
            columns[index % size] += frequencies[index];
        }

        var total = rows.Sum();
        var scores = new double[frequencies.Length];
        for (var index = 0; index < scores.Length; index++)
        {
            var score =
                unitsPerBit * Math.Log2(frequencies[index] / rows[index / size] * (total / columns[index % size]));
            scores[index] = round ? Math.Round(score, MidpointRounding.AwayFromZero) : score;
        }

        return new SubstitutionMatrix(alphabet, scores);
    }

    /// <summary>
    /// Log-odds scores from the pairs in each column of aligned blocks, as BLOSUM counts them (Henikoff and Henikoff
    /// 1992).
    /// </summary>
    /// <param name="alphabet">The letters.</param>
    /// <param name="blocks">
    /// Rows of one length in each block. Gaps (- and .) and ambiguity codes are passed over.
    /// </param>
    /// <param name="clusterIdentity">
    /// Rows at least this identical count as one sequence: 0.62 for BLOSUM62. By default none do.
    /// </param>
    /// <param name="pseudocount">Added to the count of every ordered pair.</param>
    /// <param name="unitsPerBit">2 gives half bits.</param>
    /// <param name="round">Whether to round to whole numbers.</param>
    public static SubstitutionMatrix FromBlocks(
        string alphabet,
        IEnumerable<IReadOnlyList<string>> blocks,
        double? clusterIdentity = null,
        double pseudocount = 0,
        double unitsPerBit = 2,
        bool round = true)
    {
        ArgumentNullException.ThrowIfNull(blocks);
        ArgumentOutOfRangeException.ThrowIfNegative(pseudocount);
        if (clusterIdentity is < 0 or > 1)
            throw new ArgumentOutOfRangeException(
                nameof(clusterIdentity), clusterIdentity, "An identity lies between 0 and 1.");

        var counts = BlockPairs.Count(
            new MatrixCoder(Checked(alphabet)), blocks, clusterIdentity ?? double.PositiveInfinity);
        return FromFrequencies(alphabet, Array.ConvertAll(counts, count => count + pseudocount), unitsPerBit, round);
    }
}
