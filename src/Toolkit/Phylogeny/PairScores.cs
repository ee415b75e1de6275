using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>The scores of all pairs of some sequences.</summary>
internal static class PairScores
{
    /// <summary>Enough targets to fill the lanes, and few enough that little is scored beyond the diagonal.</summary>
    private const int TargetsInSet = 64;

    /// <summary>The letters without gaps.</summary>
    /// <exception cref="InvalidSymbolException">The matrix does not know a letter; the record is named.</exception>
    public static byte[][] Checked(IReadOnlyList<SequenceRecord> sequences, SubstitutionMatrix matrix)
    {
        if (sequences.Count == 0)
            throw new ArgumentException("There are no sequences.");

        return [.. sequences.Select(sequence => Ungapped(sequence, matrix))];
    }

    /// <summary>One record's letters without gaps, checked if there is a matrix.</summary>
    public static byte[] Ungapped(SequenceRecord sequence, SubstitutionMatrix? matrix)
    {
        var (letters, count) = (sequence.Letters.ToArray(), 0);
        for (var position = 0; position < letters.Length; position++)
        {
            if ((char)letters[position] is not ('-' or '.' or '~') and var letter)
            {
                letters[count++] = matrix is null || matrix.Accepts(letter)
                    ? (byte)letter
                    : throw new InvalidSymbolException(letter, position, sequence.Name, matrix.Alphabet);
            }
        }

        return count == letters.Length ? letters : letters[..count];
    }

    /// <summary>[i][j] is query i against target j, for j below i.</summary>
    public static double[][] Of(IAligner aligner, byte[][] queries, byte[][] targets, int? threads)
    {
        var lower = DistanceMatrix.Triangle(queries.Length);
        var sets = targets.Chunk(TargetsInSet)
            .Select(set => aligner.Prepare(set.Select(target => (ReadOnlyMemory<byte>)target))).ToArray();
        Workers.ForEach(queries.Length, threads, i =>
        {
            Span<double> scores = stackalloc double[TargetsInSet];
            for (var start = 0; start < i; start += TargetsInSet)
            {
                aligner.Score(queries[i], sets[start / TargetsInSet], scores);
                scores[..Math.Min(TargetsInSet, i - start)].CopyTo(lower[i].AsSpan(start));
            }
        });
        return lower;
    }

    /// <summary>For each sequence, the sum of its best scores against all others.</summary>
    public static double[] Sums(IAligner aligner, byte[][] sequences, int? threads)
    {
        var lower = Of(aligner, sequences, sequences, threads);
        return [.. lower.Select((row, i) => row.Sum() + lower.Skip(i + 1).Sum(later => later[i]))];
    }
}
