using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Plots;

/// <summary>
/// Sorts the words of both sequences by hash and by the letter before them. A run starts where equal words follow
/// different letters, so the inside of a long repeat costs nothing.
/// </summary>
internal sealed class WordFilter : DotPlot
{
    private const long MaxMatches = 1_000_000_000;
    private const int LetterBits = 5;
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    private readonly Symbols _symbols;
    private readonly int _length;

    public WordFilter(Symbols symbols, int minLength)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(minLength);
        (_symbols, _length) = (symbols, minLength);
    }

    private protected override void Scan(DotAxis query, DotAxis target, Action<int, int, int> found)
    {
        var (rows, columns) = (Encode(query, _symbols.Unknown), Encode(target, (byte)(_symbols.Unknown + 1)));
        var positionBits = BitOperations.Log2((uint)Math.Max(rows.Length, columns.Length)) + 1;
        var (ours, theirs) = (SortedWords(rows, positionBits), SortedWords(columns, positionBits));

        var count = Starts(ours, theirs, positionBits).Sum(pair => (long)pair.Rows.Count * pair.Columns.Count);
        if (count > MaxMatches)
            throw new TooLargeException(
                $"Words of {_length} give about {count:N0} matches; ask for longer ones.");

        var mask = (1UL << positionBits) - 1;
        foreach (var (queryWords, targetWords) in Starts(ours, theirs, positionBits))
        {
            foreach (var queryWord in queryWords)
            {
                foreach (var targetWord in targetWords)
                {
                    var (row, column) = ((int)(queryWord & mask), (int)(targetWord & mask));
                    if (rows.AsSpan(row).CommonPrefixLength(columns.AsSpan(column)) is var length && length >= _length)
                        found(row - 1, column - 1, length);
                }
            }
        }
    }

    /// <summary>The groups of words that have the same hash, but not the same letter before them.</summary>
    private static IEnumerable<(ArraySegment<ulong> Rows, ArraySegment<ulong> Columns)> Starts(
        ArraySegment<ulong> ours, ArraySegment<ulong> theirs, int positionBits)
    {
        var hashShift = positionBits + LetterBits;
        for (int row = 0, first = 0; row < ours.Count;)
        {
            var rows = Group(ours, row, positionBits);
            row += rows.Count;
            while (first < theirs.Count && theirs[first] >> hashShift < rows[0] >> hashShift)
                first++;
            for (var column = first; column < theirs.Count && theirs[column] >> hashShift == rows[0] >> hashShift;)
            {
                var columns = Group(theirs, column, positionBits);
                column += columns.Count;
                if (columns[0] >> positionBits != rows[0] >> positionBits)
                    yield return (rows, columns);
            }
        }
    }

    private static ArraySegment<ulong> Group(ArraySegment<ulong> words, int start, int positionBits)
    {
        var end = start + 1;
        while (end < words.Count && words[end] >> positionBits == words[start] >> positionBits)
            end++;
        return words.Slice(start, end - start);
    }

    /// <summary>
    /// One position to the right, so that every word has a letter before it. Each side has its own unknown.
    /// </summary>
    private byte[] Encode(DotAxis axis, byte unknown)
    {
        var codes = new byte[axis.Length + 1];
        Array.Fill(codes, unknown);
        foreach (var (record, start) in axis.Parts)
            _symbols.Encode(record.Letters.Span).AsSpan().Replace(codes.AsSpan(start + 1), _symbols.Unknown, unknown);
        return codes;
    }

    /// <summary>From the high bits down: the hash, the letter before, the position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ArraySegment<ulong> SortedWords(byte[] codes, int positionBits)
    {
        var (words, count, hash, run, leaving) = (new ulong[codes.Length], 0, 0UL, 0, Multiplier);
        for (var power = 1; power < Math.Min(_length, codes.Length); power++)
            leaving *= Multiplier;
        for (var end = 1; end < codes.Length; end++)
        {
            if (run >= _length)
                hash -= codes[end - _length] * leaving;
            (hash, run) = codes[end] < _symbols.Count ? ((hash + codes[end]) * Multiplier, run + 1) : (0, 0);
            if (run < _length)
                continue;

            var high = hash >> (positionBits + LetterBits) << LetterBits;
            words[count++] = ((high | codes[end - _length]) << positionBits) | (uint)(end - _length + 1);
        }

        Array.Sort(words, 0, count);
        return new(words, 0, count);
    }
}
