using System.Runtime.CompilerServices;
using BioGen.Toolkit.Statistics;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>
/// Finds windows whose letters repeat far more than by chance: residues in proteins, as SEG counts them (Wootton and
/// Federhen 1993), and triplets in DNA, as DUST does (Morgulis and others 2006).
/// </summary>
internal static class LowComplexity
{
    private const int ResidueWindow = 12;

    /// <summary>SEG's stricter trigger. Its usual 2.2 relies on trimming each stretch afterwards.</summary>
    private const double MaxEntropyBits = 1.8;

    private const int TripletWindow = 30;

    /// <summary>DUST's level 20: equal pairs for each triplet after the first.</summary>
    private const double MaxRepeats = 2;

    /// <summary>c · log₂ c, and the pairs among c, by count.</summary>
    private static readonly double[] Information =
        [.. Enumerable.Range(0, ResidueWindow + 1).Select(count => count * Math.Log2(Math.Max(count, 1)))];
    private static readonly double[] Pairs =
        [.. Enumerable.Range(0, TripletWindow + 1).Select(count => count * (count - 1) / 2.0)];

    public static bool[] Find(ReadOnlySpan<byte> codes, Background background) =>
        background.IsProtein
            ? Mark(codes, 1, ResidueWindow, Information, ResidueWindow * (Math.Log2(ResidueWindow) - MaxEntropyBits))
        : background.IsNucleotide ? Mark(codes, 3, TripletWindow, Pairs, MaxRepeats * (TripletWindow - 1))
        : new bool[codes.Length];

    /// <summary>
    /// Marks each window of words in which the weights of their counts add up to more than the limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool[] Mark(ReadOnlySpan<byte> codes, int wordLength, int window, double[] weights, double limit)
    {
        var isMasked = new bool[codes.Length];
        Span<int> counts = stackalloc int[128];
        var sum = 0.0;
        for (var start = 0; start + wordLength <= codes.Length; start++)
        {
            if (start >= window)
                sum += Change(ref counts[Word(codes.Slice(start - window, wordLength))], -1, weights);
            sum += Change(ref counts[Word(codes.Slice(start, wordLength))], 1, weights);
            if (sum > limit)
                isMasked.AsSpan(Math.Max(0, start + 1 - window)..(start + wordLength)).Fill(true);
        }

        return isMasked;
    }

    private static int Word(ReadOnlySpan<byte> codes) =>
        codes.Length == 1 ? codes[0] : (25 * codes[0]) + (5 * codes[1]) + codes[2];

    private static double Change(ref int count, int step, double[] weights) => -weights[count] + weights[count += step];
}
