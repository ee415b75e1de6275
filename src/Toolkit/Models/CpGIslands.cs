using System.Buffers;
using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.Models;

/// <summary>A CpG island. Positions are zero-based and half-open.</summary>
/// <param name="Start">Its first position.</param>
/// <param name="End">The position after its last.</param>
/// <param name="GcContent">The share of its letters that are C or G.</param>
/// <param name="ObservedOverExpected">
/// CG · length / (C · G), as Gardiner-Garden and Frommer define it; 0 without a C or G.
/// </param>
/// <param name="MeanPosterior">The probability that a position is in an island, averaged over its positions.</param>
public readonly record struct CpGIsland(
    int Start, int End, double GcContent, double ObservedOverExpected, double MeanPosterior)
{
    /// <summary>How many letters it has.</summary>
    public int Length => End - Start;
}

/// <summary>
/// Finds CpG islands with a two-state hidden Markov model, whose states emit from chains trained on human DNA.
/// </summary>
public static class CpGIslands
{
    internal static readonly SearchValues<byte> Unknown = SearchValues.Create("NnXx"u8);

    /// <summary>The islands on the most probable path, in order, with every N cut out of them.</summary>
    /// <param name="sequence">DNA or RNA as ASCII, in either case.</param>
    /// <remarks>Time is linear; memory beyond the result grows with the square root of the length.</remarks>
    /// <exception cref="InvalidSymbolException">A letter is neither a base nor an IUPAC code.</exception>
    public static IReadOnlyList<CpGIsland> Find(ReadOnlySpan<byte> sequence)
    {
        var islands = new List<CpGIsland>();
        foreach (var (start, end, _) in CpG.Default.Decode(sequence)
            .Where(segment => segment.Label == nameof(CpG.State.Island)))
        {
            foreach (var part in sequence[start..end].SplitAny(Unknown))
            {
                if (part.End.Value > part.Start.Value)
                    islands.Add(Describe(sequence, start + part.Start.Value, start + part.End.Value));
            }
        }

        var sums = SumPosteriors(sequence, islands);
        return [.. islands.Select((island, index) => island with { MeanPosterior = sums[index] / island.Length })];
    }

    /// <inheritdoc cref="Find(ReadOnlySpan{byte})"/>
    public static IReadOnlyList<CpGIsland> Find(ReadOnlySpan<char> sequence) =>
        Find(Sequences.Nucleotides.ToBytes(sequence));

    /// <summary>
    /// log₂ of the probability under the island chain over that under the ocean chain: positive for an island.
    /// </summary>
    /// <exception cref="InvalidSymbolException">A letter is neither a base nor an IUPAC code.</exception>
    public static double LogOddsBits(ReadOnlySpan<byte> sequence) =>
        IslandChain.Default.LogOddsBits(sequence, OceanChain.Default);

    /// <inheritdoc cref="LogOddsBits(ReadOnlySpan{byte})"/>
    public static double LogOddsBits(ReadOnlySpan<char> sequence) =>
        IslandChain.Default.LogOddsBits(sequence, OceanChain.Default);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static CpGIsland Describe(ReadOnlySpan<byte> sequence, int start, int end)
    {
        var counts = default(CpGCounts);
        for (var position = start; position < end; position++)
            counts.Add(sequence[position], position > start ? sequence[position - 1] : default, 1);
        return new CpGIsland(start, end, counts.GcContent(end - start), counts.ObservedOverExpected(end - start), 0);
    }

    private static double[] SumPosteriors(ReadOnlySpan<byte> sequence, List<CpGIsland> islands)
    {
        var sums = new double[islands.Count];
        var next = 0;
        if (islands.Count == 0)
            return sums;

        CpG.Default.Posterior(sequence, (start, posterior) =>
        {
            var end = start + (posterior.Length / 2);
            for (; next < islands.Count && islands[next].Start < end; next++)
            {
                var (sum, last) = (0.0, Math.Min(islands[next].End, end));
                for (var position = Math.Max(islands[next].Start, start); position < last; position++)
                    sum += posterior[2 * (position - start)];
                sums[next] += sum;
                if (islands[next].End > end)
                    break;
            }
        });
        return sums;
    }
}
