using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>Evolutionary distances between sequences.</summary>
public static class Distances
{
    /// <summary>
    /// The distances of all rows. A pair is compared over the columns where neither has a gap or an ambiguous letter.
    /// </summary>
    /// <param name="alignment">Case is ignored, and U is T.</param>
    /// <param name="model">The correction for repeated changes.</param>
    /// <param name="alphabet">
    /// The unambiguous letters; by default DNA, protein or digits, as the alignment looks.
    /// </param>
    /// <param name="threads">By default, all cores.</param>
    public static DistanceMatrix FromAlignment(
        Msa alignment, DistanceModel model = DistanceModel.JukesCantor, string? alphabet = null, int? threads = null)
    {
        alphabet ??= Residues.AlphabetOf(alignment);
        if (model == DistanceModel.Kimura && !Residues.IsNucleotide(alphabet))
            throw new ArgumentException("Kimura's two-parameter distance is for DNA and RNA.");

        var rows = Encode(alignment, alphabet);
        var lower = DistanceMatrix.Triangle(rows.Length);
        Workers.ForEach(rows.Length, threads, i =>
        {
            for (var j = 0; j < i; j++)
            {
                var (sites, differences, transitions) = Compare(rows[i], rows[j]);
                var (p, q) = ((double)transitions / sites, (double)(differences - transitions) / sites);
                lower[i][j] = sites == 0 ? double.PositiveInfinity : model switch
                {
                    DistanceModel.Hamming => differences,
                    DistanceModel.P => (double)differences / sites,
                    DistanceModel.Kimura when differences + transitions >= sites => double.PositiveInfinity,
                    DistanceModel.Kimura => 0 - (Math.Log(1 - (2 * p) - q) / 2) - (Math.Log(1 - (2 * q)) / 4),
                    _ => JukesCantor.Distance((double)differences / sites, alphabet.Length),
                };
            }
        });
        return DistanceMatrix.Capped(alignment.Names, lower);
    }

    /// <summary>
    /// Feng and Doolittle's distances for unaligned sequences: −ln((S − R) / (M − R)), with S the pair's score, M the
    /// mean of their scores against themselves, and R the score against a shuffled copy. A pair no better than R is
    /// saturated.
    /// </summary>
    public static DistanceMatrix FengDoolittle(
        IReadOnlyList<SequenceRecord> sequences, IAligner aligner, int seed = 1, int? threads = null)
    {
        var letters = PairScores.Checked(sequences, aligner.Matrix);
        var random = new SeededRandom(seed);
        var shuffled = Array.ConvertAll(letters, sequence => sequence.ToArray());
        Array.ForEach(shuffled, sequence => random.Shuffle(sequence));

        var own = Array.ConvertAll(letters, sequence => aligner.Score(sequence, sequence));
        var (lower, chance) = (PairScores.Of(aligner, letters, letters, threads), PairScores.Of(
            aligner, letters, shuffled, threads));
        var sign = aligner.Matrix.IsDistance ? -1 : 1;
        for (var i = 0; i < letters.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var best = (own[i] + own[j]) / 2;
                var (gain, most) = (sign * (lower[i][j] - chance[i][j]), sign * (best - chance[i][j]));
                lower[i][j] =
                    sign * (lower[i][j] - best) >= 0 ? 0 : gain > 0 ? Math.Log(most / gain) : double.PositiveInfinity;
            }
        }

        return DistanceMatrix.Capped([.. sequences.Select(sequence => sequence.Name)], lower);
    }

    /// <summary>
    /// The time since two lineages parted, if each changes at <paramref name="rate"/> substitutions a site and unit of
    /// time.
    /// </summary>
    public static double DivergenceTime(double distance, double rate)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(distance);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rate);
        return distance / (2 * rate);
    }

    /// <summary>
    /// 0 is not compared, and pads to whole vectors. A, C, G, T are 64 to 67, so a transition flips the bit of 2 alone.
    /// </summary>
    private static byte[][] Encode(Msa alignment, string alphabet)
    {
        var codes = Array.ConvertAll(
            Residues.Sets(alphabet), set => (byte)(BitOperations.IsPow2(set) ? 64 + BitOperations.Log2(set) : 0));
        return [.. alignment.Rows.Select(row =>
        {
            var coded = new byte[(row.Length + Vector256<byte>.Count - 1) & -Vector256<byte>.Count];
            for (var column = 0; column < row.Length; column++)
                coded[column] = codes[row[column]];
            return coded;
        })];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Sites, int Differences, int Transitions) Compare(byte[] first, byte[] second)
    {
        var (sites, equal, transitions) = (0, 0, 0);
        for (var column = 0; column < first.Length; column += Vector256<byte>.Count)
        {
            var (a, b) = (Vector256.Create(first, column), Vector256.Create(second, column));
            var compared = ~Vector256.Equals(Vector256.Min(a, b), Vector256<byte>.Zero).ExtractMostSignificantBits();
            sites += BitOperations.PopCount(compared);
            equal += BitOperations.PopCount(compared & Vector256.Equals(a, b).ExtractMostSignificantBits());
            transitions += BitOperations.PopCount(
                Vector256.Equals(a ^ b, Vector256.Create((byte)2)).ExtractMostSignificantBits());
        }

        return (sites, sites - equal, transitions);
    }
}
