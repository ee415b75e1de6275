using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Statistics;

/// <summary>A statistic of one window; NaN if ambiguous letters leave nothing to count.</summary>
/// <param name="Start">The window's first position.</param>
/// <param name="End">The position after its last.</param>
/// <param name="Value">The statistic.</param>
public readonly record struct WindowValue(int Start, int End, double Value);

/// <summary>The G and C of one window.</summary>
/// <param name="Start">The window's first position.</param>
/// <param name="End">The position after its last.</param>
/// <param name="GcContent">Their share of the unambiguous bases; NaN if there is none.</param>
/// <param name="Skew">(G − C) / (G + C); NaN if there is neither.</param>
/// <param name="CumulativeSkew">G − C from the start of the sequence to the end of the window.</param>
public readonly record struct GcWindow(int Start, int End, double GcContent, double Skew, int CumulativeSkew);

/// <summary>
/// Statistics along a sequence, in time that does not grow with the window. Windows start at every step until one
/// reaches the end, where it is cut short; so a sequence shorter than the window is one window.
/// </summary>
/// <param name="length">The letters in a window.</param>
/// <param name="step">From one window's start to the next; by default, the length.</param>
public sealed class Windows(int length, int? step = null)
{
    private readonly int _length = length > 0 ? length : throw new ArgumentOutOfRangeException(nameof(length));
    private readonly int _step = step is null or > 0
        ? step ?? length
        : throw new ArgumentOutOfRangeException(nameof(step));

    /// <summary>GC content and GC skew.</summary>
    public IEnumerable<GcWindow> Gc(ReadOnlySpan<char> dna) => Gc(Nucleotides.ToBytes(dna));

    /// <inheritdoc cref="Gc(ReadOnlySpan{char})"/>
    public IEnumerable<GcWindow> Gc(ReadOnlySpan<byte> dna)
    {
        IEnumerable<GcWindow> Scan(byte[] codes)
        {
            var (reached, cumulative) = (0, 0);
            foreach (var (start, end, counts) in Slide(codes, 4))
            {
                cumulative += codes.AsSpan(reached..end).Count((byte)2) - codes.AsSpan(reached..end).Count((byte)1);
                reached = end;
                double strong = counts[1] + counts[2];
                var content = strong / (strong + counts[0] + counts[3]);
                yield return new GcWindow(start, end, content, (counts[2] - counts[1]) / strong, cumulative);
            }
        }

        return Scan(Symbols.Dna.Encode(dna));
    }

    /// <summary>
    /// The <see cref="CodonUsage.PositionAsymmetry"/> of each window, which is high in genes of any frame.
    /// </summary>
    public IEnumerable<WindowValue> PositionAsymmetry(ReadOnlySpan<char> dna) =>
        PositionAsymmetry(Nucleotides.ToBytes(dna));

    /// <inheritdoc cref="PositionAsymmetry(ReadOnlySpan{char})"/>
    public IEnumerable<WindowValue> PositionAsymmetry(ReadOnlySpan<byte> dna)
    {
        var kinds = Symbols.Dna.Encode(dna);
        for (var position = 0; position < kinds.Length; position++)
            kinds[position] = (byte)(kinds[position] < 4 ? (4 * (position % 3)) + kinds[position] : 12);
        return Slide(kinds, 12).Select(each =>
            new WindowValue(each.Start, each.End, CodonUsage.Asymmetry(each.Counts)));
    }

    /// <summary>
    /// The entropy of a window's triplets of bases, or of its amino acids, as a share of the most that so many can
    /// have: 0 for a run of one letter, and near 1 for random ones.
    /// </summary>
    /// <param name="sequence">The letters.</param>
    /// <param name="alphabet">One of <see cref="Alphabets"/>.</param>
    public IEnumerable<WindowValue> Complexity(ReadOnlySpan<char> sequence, string alphabet = Alphabets.Dna) =>
        Complexity(Nucleotides.ToBytes(sequence), alphabet);

    /// <inheritdoc cref="Complexity(ReadOnlySpan{char}, string)"/>
    public IEnumerable<WindowValue> Complexity(ReadOnlySpan<byte> sequence, string alphabet = Alphabets.Dna)
    {
        var symbols = Symbols.Of(alphabet);
        var (reach, possible) = symbols == Symbols.Dna ? (2, 64) : (0, symbols.Count);
        var words = symbols.Encode(sequence);
        for (var position = 0; position + reach < words.Length; position++)
            words[position] =
                (byte)(symbols.WordOf(words.AsSpan(position, reach + 1)) is >= 0 and var word ? word : possible);

        return Slide(words, possible, reach).Select(each =>
        {
            var counts = new ArraySegment<long>(each.Counts, 0, possible);
            var distinct = Math.Min(possible, each.End - each.Start - reach - each.Counts[possible]);
            return new WindowValue(
                each.Start, each.End, distinct > 1 ? Entropy.OfCounts<long>(counts) / Math.Log2(distinct) : double.NaN);
        });
    }

    /// <param name="kinds">What to count at each position.</param>
    /// <param name="unknown">The highest kind, which stands for an ambiguous letter.</param>
    /// <param name="reach">How many more letters a position's kind depends on, all of which lie in the window.</param>
    private IEnumerable<(int Start, int End, long[] Counts)> Slide(byte[] kinds, int unknown, int reach = 0)
    {
        var (counts, from, to) = (new long[unknown + 1], 0, 0);
        for (long start = 0, end = 0; start < kinds.Length && end < kinds.Length; start += _step)
        {
            end = Math.Min(start + _length, kinds.Length);
            for (; to < Math.Max(start, end - reach); to++)
                counts[kinds[to]]++;
            for (; from < start; from++)
                counts[kinds[from]]--;
            yield return ((int)start, (int)end, counts);
        }
    }
}
