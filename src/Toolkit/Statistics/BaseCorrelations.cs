using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Toolkit.Sequences;
using MathNet.Numerics.IntegralTransforms;

namespace BioGen.Toolkit.Statistics;

/// <summary>
/// Counts the pairs of bases at every distance up to a limit, 64 positions at a time. No pair holds an ambiguous base
/// or spans two sequences. A statistic of a distance without pairs is NaN.
/// </summary>
public sealed class BaseCorrelations
{
    /// <summary>The greatest <see cref="MaxDistance"/>.</summary>
    internal const int Limit = 30_000;

    /// <summary>At [16 · distance + 4 · first + second].</summary>
    private readonly long[] _pairs;

    /// <summary>Starts with nothing counted.</summary>
    /// <param name="maxDistance">From 1 to 30,000. Time is proportional to it.</param>
    public BaseCorrelations(int maxDistance)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxDistance);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(maxDistance, Limit);
        MaxDistance = maxDistance;
        _pairs = new long[16 * (maxDistance + 1)];
    }

    /// <summary>The greatest distance that is counted. Neighbours are at distance 1.</summary>
    public int MaxDistance { get; }

    /// <summary>Counts the pairs of one more sequence.</summary>
    /// <exception cref="InvalidSymbolException">A letter is not a base.</exception>
    public void Add(ReadOnlySpan<char> dna) => Add(Nucleotides.ToBytes(dna));

    /// <inheritdoc cref="Add(ReadOnlySpan{char})"/>
    public void Add(ReadOnlySpan<byte> dna)
    {
        // Bit p % 64 of bits[4 · (p / 64) + base] says that position p holds that base.
        var (codes, words) = (Symbols.Dna.Encode(dna), (dna.Length / 64) + 1);
        var (bits, shifted) = (new ulong[4 * (words + 1)], new ulong[4 * words]);
        for (var position = 0; position < codes.Length; position++)
            bits[(4 * (position / 64)) + (codes[position] & 3)] |= (codes[position] < 4 ? 1UL : 0) << position;

        var farthest = Math.Min(MaxDistance, dna.Length - 1);
        for (var shift = 0; shift < 64 && shift <= farthest; shift++)
        {
            for (var index = 0; index < shifted.Length; index++)
                shifted[index] = (bits[index] >> shift) | (bits[index + 4] << 1 << (63 - shift));
            for (var distance = shift; distance <= farthest; distance += 64)
                Count(bits, shifted.AsSpan(4 * (distance / 64)), _pairs.AsSpan(16 * distance, 16));
        }
    }

    /// <summary>How many pairs lie at that distance.</summary>
    public long PairCount(int distance) => Pairs(distance).Sum();

    /// <summary>The correlation function: P(first here, second at that distance) − P(first) · P(second).</summary>
    public double Covariance(char first, char second, int distance)
    {
        var (pairs, pair) = (Pairs(distance), Symbols.Dna.WordOf($"{first}{second}", 2));
        double total = pairs.Sum();
        return (pairs[pair] / total) - (Firsts(pairs)[pair / 4] / total * (Seconds(pairs)[pair % 4] / total));
    }

    /// <summary>The covariances of the four bases with themselves, summed.</summary>
    public double Autocovariance(int distance) => Alphabets.Dna.Sum(letter => Covariance(letter, letter, distance));

    /// <summary>What a base tells of the one at that distance.</summary>
    public double MutualInformationBits(int distance)
    {
        var pairs = Pairs(distance);
        var apart = Entropy.OfCounts<long>(Firsts(pairs)) + Entropy.OfCounts<long>(Seconds(pairs));
        return pairs.Sum() == 0 ? double.NaN : Math.Max(0, apart - Entropy.OfCounts<long>(pairs));
    }

    /// <summary>
    /// The Fourier transform of <see cref="Autocovariance"/> under a triangular lag window (Blackman–Tukey), at the
    /// frequencies j / (2 · <see cref="MaxDistance"/>) in cycles a base. Random DNA is flat at 0.75.
    /// </summary>
    public IReadOnlyList<(double Frequency, double Power)> Spectrum()
    {
        var lags = new Complex[2 * MaxDistance];
        for (var distance = 0; distance < MaxDistance && PairCount(0) > 0; distance++)
        {
            var weight = (1 - ((double)distance / MaxDistance)) * PairCount(distance) / PairCount(0);
            lags[distance] = lags[(lags.Length - distance) % lags.Length] = weight > 0
                ? weight * Autocovariance(distance)
                : 0;
        }

        Fourier.Forward(lags, FourierOptions.NoScaling);
        return [.. Enumerable.Range(1, MaxDistance).Select(index => ((double)index / lags.Length, lags[index].Real))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(ReadOnlySpan<ulong> firsts, ReadOnlySpan<ulong> seconds, Span<long> pairs)
    {
        for (var first = 0; first < 4; first++)
        {
            var (a, c, g, t) = (0L, 0L, 0L, 0L);
            for (var index = 0; index + 3 < seconds.Length; index += 4)
            {
                var here = firsts[index + first];
                a += BitOperations.PopCount(here & seconds[index]);
                c += BitOperations.PopCount(here & seconds[index + 1]);
                g += BitOperations.PopCount(here & seconds[index + 2]);
                t += BitOperations.PopCount(here & seconds[index + 3]);
            }

            foreach (var (second, count) in (ReadOnlySpan<(int, long)>)[(0, a), (1, c), (2, g), (3, t)])
                pairs[(4 * first) + second] += count;
        }
    }

    private static long[] Firsts(long[] pairs) => [.. pairs.Chunk(4).Select(row => row.Sum())];

    private static long[] Seconds(long[] pairs) =>
        [.. Enumerable.Range(0, 4).Select(second => pairs.Where((_, pair) => pair % 4 == second).Sum())];

    private long[] Pairs(int distance)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)distance, (uint)MaxDistance, nameof(distance));
        return _pairs[(16 * distance)..(16 * (distance + 1))];
    }
}
