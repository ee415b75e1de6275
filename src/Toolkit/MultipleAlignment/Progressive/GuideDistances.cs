using System.Numerics;
using BioGen.Toolkit.Models;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>
/// The share of letters in which two unaligned sequences differ, estimated from how many more words they share than by
/// chance. It is rough, but the intermediates make up for that: a tree from aligned pairs gives no better alignments.
/// </summary>
internal static class GuideDistances
{
    /// <summary>Names may repeat, so the taxa go by number.</summary>
    public static DistanceMatrix Of(ProfileScoring scoring, int? threads)
    {
        var lower = DistanceMatrix.Triangle(scoring.Codes.Length);
        var (names, sets, counts) = (new string[lower.Length], new ulong[lower.Length][], new double[lower.Length]);
        var byLength = (byte[][])scoring.Codes.Clone();
        Array.Sort(byLength, (a, b) => a.Length - b.Length);

        // Words are long enough, and sets large enough, for all but the longest sequences to leave them sparse.
        var typical = byLength[byLength.Length * 9 / 10].Length;
        var bits = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(16L * typical, 4096, 1 << 22));
        var length = (int)Math.Ceiling(Math.Log(bits) / Math.Log(scoring.Letters > 16 ? 21 : 4));
        for (var index = 0; index < lower.Length; index++)
        {
            (names[index], sets[index]) = ($"{index}", WordSet(scoring.Codes[index], length, bits));
            counts[index] = Shared(sets[index], sets[index]);
        }

        Workers.ForEach(lower.Length, threads, i =>
        {
            for (var j = 0; j < i; j++)
            {
                var chance = counts[i] * counts[j] / bits;
                var share = (Shared(sets[i], sets[j]) - chance) / Math.Max(1, Math.Min(counts[i], counts[j]) - chance);
                lower[i][j] = 1 - Math.Pow(Math.Clamp(share, 0, 1), 1.0 / length);
            }
        });
        return new DistanceMatrix(names, lower);
    }

    private static ulong[] WordSet(byte[] codes, int length, int bits)
    {
        var set = new ulong[bits / 64];
        for (var start = 0; start + length <= codes.Length; start++)
        {
            var hash = 0UL;
            foreach (var letter in codes.AsSpan(start, length))
                hash = (hash + letter + 1) * 0x9E3779B97F4A7C15;
            var bit = (int)(hash >> 40) & (bits - 1);
            set[bit / 64] |= 1UL << bit;
        }

        return set;
    }

    private static int Shared(ulong[] first, ulong[] second)
    {
        var shared = 0;
        for (var word = 0; word < first.Length; word++)
            shared += BitOperations.PopCount(first[word] & second[word]);
        return shared;
    }
}
