using System.Numerics;
using System.Runtime.CompilerServices;

namespace BioGen.Pairwise.Related;

/// <summary>
/// Decides whether a pair is alike enough to be aligned without its whole table, and how. Each way is exact or gives
/// up, so the estimates here affect only the time.
/// </summary>
internal static class RelatedPair
{
    /// <summary>A table with a shorter side costs hardly more than looking at the pair.</summary>
    private const int Shortest = 96;

    /// <summary>The cells of a table that take as long as one step of a wavefront, in lanes of 16 bits.</summary>
    private const double CellsPerStep = 26;

    /// <summary>About the length from which a table needs lanes of 32 bits.</summary>
    private const int LongestIn16Bits = 12_000;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TrySolve(scoped in EncodedPair pair, ref Traceback path, double? knownScore)
    {
        var (penalties, hasAnchors) = (pair.Model.Penalties, Anchors.MayPay(pair));
        if ((penalties is null && !hasAnchors) || (knownScore is null && !ShareWords(pair.Query, pair.Target)))
            return false;
        if (penalties is null || !pair.Model.IsWholeAt(pair.Scale) || !penalties.Covers(pair.Query)
            || !penalties.Covers(pair.Target))
            return hasAnchors && Anchors.TrySolve(pair, ref path, ref knownScore);

        var forTable = StepsForTable(pair, path.IsWanted);
        var forAnchors = (3.0 * (pair.Rows + (double)pair.Columns)) + 4000;
        if (hasAnchors && 6 * forAnchors < forTable
            && (WavefrontAligner.TrySolve(pair, penalties, forAnchors, knownScore, ref path)
                || Anchors.TrySolve(pair, ref path, ref knownScore)))
            return true;

        return WavefrontAligner.TrySolve(pair, penalties, forTable, knownScore, ref path);
    }

    /// <summary>How many steps of wavefronts take as long as the kernel that would be used instead.</summary>
    private static double StepsForTable(scoped in EncodedPair pair, bool tracesBack)
    {
        var (cells, letters) = ((double)pair.Rows * pair.Columns, (double)pair.Rows + pair.Columns);
        var perStep = Math.Min(pair.Rows, pair.Columns) > LongestIn16Bits ? CellsPerStep / 2 : CellsPerStep;
        var table = (400 + (3 * letters) + (cells / perStep)) * (tracesBack ? 1.5 : 1);
        if (!pair.Model.IsBitParallel)
            return table;

        // The bit-parallel kernel fills only a band, which would be narrow too.
        return Math.Min(table, tracesBack ? (12 * letters) + (cells / 1000) : (4 * letters) + (cells / 4000));
    }

    /// <summary>
    /// Whether some evenly spaced words of the shorter sequence stand near their places in the longer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool ShareWords(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target)
    {
        var shorter = query.Length <= target.Length ? query : target;
        var longer = query.Length <= target.Length ? target : query;
        if (shorter.Length < Shortest)
            return false;

        // Words are long enough to be rare by chance in the stretch that is searched.
        var drift = Math.Max(32, shorter.Length / 8);
        var stretch = longer.Length - shorter.Length + (2L * drift);
        var length = stretch <= 512 ? 8 : stretch <= 1 << 17 ? 12 : 16;
        var words = Math.Clamp(shorter.Length / 32, 4, 64);
        var (spacing, needed) = ((shorter.Length - length) / (words - 1), 1 + (words / 12));
        for (var word = 0; word < words && needed > 0; word++)
        {
            var start = word * spacing;
            var near =
                longer[Math.Max(0, start - drift)..(int)Math.Min(longer.Length, start - drift + stretch + length)];
            needed -= Contains(near, shorter.Slice(start, length)) ? 1 : 0;
        }

        return needed == 0;
    }

    /// <summary>The library's search tests two letters at each place, which in DNA are equal far too often.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Contains(ReadOnlySpan<byte> text, ReadOnlySpan<byte> word)
    {
        var last = text.Length - word.Length + 1 - Vector<byte>.Count;
        if (last < 0)
            return text.IndexOf(word) >= 0;

        Vector<byte> a = new(word[0]), b = new(word[1]), c = new(word[2]), d = new(word[3]);
        Vector<byte> e = new(word[4]), f = new(word[5]), g = new(word[6]), h = new(word[7]);
        for (var start = 0; start < last + Vector<byte>.Count; start += Vector<byte>.Count)
        {
            var part = text.Slice(Math.Min(start, last), Vector<byte>.Count + word.Length - 1);
            ref readonly var first = ref part[0];
            var differences = (Vector.LoadUnsafe(in first) ^ a) | (Vector.LoadUnsafe(in first, 1) ^ b)
                | (Vector.LoadUnsafe(in first, 2) ^ c) | (Vector.LoadUnsafe(in first, 3) ^ d)
                | (Vector.LoadUnsafe(in first, 4) ^ e) | (Vector.LoadUnsafe(in first, 5) ^ f)
                | (Vector.LoadUnsafe(in first, 6) ^ g) | (Vector.LoadUnsafe(in first, 7) ^ h);
            if (Vector.EqualsAny(differences, Vector<byte>.Zero) && (word.Length == 8 || part.IndexOf(word) >= 0))
                return true;
        }

        return false;
    }
}
