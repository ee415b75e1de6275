using System.Diagnostics;

namespace BioGen;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood 2014), behind every seed that BioGen takes. <see cref="Random"/> gives related
/// streams for neighbouring seeds, and may change between versions of .NET. The toolkit compiles this file too.
/// </summary>
internal sealed class SeededRandom(int seed)
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private ulong _state = Start(seed);

    /// <summary>Mixing the seed starts each stream at an unrelated point of the generator's one cycle.</summary>
    public static ulong Start(int seed) => Mix(unchecked((ulong)seed + GoldenRatio));

    /// <summary>For a caller that must not allocate, and so holds the state itself.</summary>
    public static double NextDouble(ref ulong state) => (Next(ref state) >> 11) * (1.0 / (1L << 53));

    public ulong NextUInt64() => Next(ref _state);

    /// <summary>A seed for another generator.</summary>
    public int Next() => (int)(NextUInt64() >> 33);

    /// <summary>From 0 to <paramref name="count"/> − 1, with a bias below 2⁻³².</summary>
    public int Next(int count)
    {
        Debug.Assert(count > 0);
        return (int)Math.BigMul(NextUInt64(), (ulong)count, out _);
    }

    /// <summary>At least 0, and below 1.</summary>
    public double NextDouble() => NextDouble(ref _state);

    /// <summary>The Fisher–Yates shuffle.</summary>
    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    /// <summary>Draws with replacement.</summary>
    public T[] GetItems<T>(ReadOnlySpan<T> choices, int length)
    {
        var items = new T[length];
        foreach (ref var item in items.AsSpan())
            item = choices[Next(choices.Length)];
        return items;
    }

    private static ulong Next(ref ulong state) => Mix(state = unchecked(state + GoldenRatio));

    private static ulong Mix(ulong bits)
    {
        bits = unchecked((bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9);
        bits = unchecked((bits ^ (bits >> 27)) * 0x94D049BB133111EB);
        return bits ^ (bits >> 31);
    }
}
