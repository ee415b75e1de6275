using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>
/// Some strands end to end, between fences, with the positions where each word or a neighbour of it starts.
/// </summary>
internal sealed class WordIndex
{
    /// <summary>No window or region reaches this far, so strands cannot affect each other.</summary>
    public const int FenceWidth = 48;

    private readonly int[] _strandStarts;
    private readonly int[] _firstOfKey;
    private readonly int[] _positions;
    private readonly ulong[] _isPresent;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WordIndex(WordModel words, Strand[] strands)
    {
        (Words, Strands, _strandStarts) = (words, strands, new int[strands.Length]);
        Codes = new byte[FenceWidth + strands.Sum(strand => strand.Letters.Length + FenceWidth)];
        Codes.AsSpan().Fill(words.Fence);
        Rows = new int[Codes.Length];
        Rows.AsSpan().Fill(words.Fence);
        (Scores, GroupScores) = strands[0].Positions is null
            ? (words.Scores, words.HasNeighbours ? words.Groups.Rows : [])
            : WithPositions(words, strands);
        var nextRow = words.Fence + 1;
        var (keys, positions) = (new List<int>(), new List<int>());
        for (int strand = 0, start = FenceWidth;
            strand < strands.Length;
            start += strands[strand++].Letters.Length + FenceWidth)
        {
            var codes = Codes.AsMemory(_strandStarts[strand] = start, strands[strand].Letters.Length);
            words.Encode(strands[strand].Letters, codes.Span);
            for (var offset = 0; offset < codes.Length; offset++)
                Rows[start + offset] = strands[strand].Positions is null ? Codes[start + offset] : nextRow++;
            foreach (var word in words.WordStarts(codes, words.KeyLength))
            {
                words.AddNeighbours(codes.Span.Slice(word, words.KeyLength), Rows.AsSpan(start + word), Scores, keys);
                while (positions.Count < keys.Count)
                    positions.Add(start + word);
            }
        }

        // A counting sort by key.
        KeyMask = (1 << (words.Bits * words.KeyLength)) - 1;
        (_firstOfKey, _positions, _isPresent) =
            (new int[KeyMask + 3], new int[keys.Count], new ulong[(KeyMask >> 6) + 1]);
        foreach (var key in keys)
        {
            _firstOfKey[key + 2]++;
            _isPresent[key >> 6] |= 1UL << key;
        }

        for (var key = 2; key < _firstOfKey.Length; key++)
            _firstOfKey[key] += _firstOfKey[key - 1];

        for (var entry = 0; entry < keys.Count; entry++)
            _positions[_firstOfKey[keys[entry] + 1]++] = positions[entry];
    }

    public WordModel Words { get; }

    public Strand[] Strands { get; }

    public byte[] Codes { get; }

    /// <summary>Each position's row in the tables of scores: its code, unless it has scores of its own.</summary>
    public int[] Rows { get; }

    /// <summary>As <see cref="WordModel.Scores"/>, with further rows for the positions that have their own.</summary>
    public sbyte[] Scores { get; }

    /// <summary>The same rows against <see cref="LetterGroups"/>, where words have neighbours.</summary>
    public Vector256<sbyte>[] GroupScores { get; }

    public int KeyMask { get; }

    /// <summary>
    /// Diagonals can share the entries of a table this long, since only so many cross the strands at once.
    /// </summary>
    public int Diagonals => (int)BitOperations.RoundUpToPowerOf2((uint)Codes.Length);

    /// <summary>The bit set is small enough to stay in the cache, where most words are absent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> PositionsOf(int key) =>
        (_isPresent[key >> 6] & (1UL << key)) == 0
            ? []
            : _positions.AsSpan(_firstOfKey[key], _firstOfKey[key + 1] - _firstOfKey[key]);

    /// <summary>The strand at a position, and the position in that strand.</summary>
    public (int Strand, int Position) Locate(int position)
    {
        var found = Array.BinarySearch(_strandStarts, position);
        var strand = found >= 0 ? found : ~found - 1;
        return (strand, position - _strandStarts[strand]);
    }

    private static (sbyte[] Scores, Vector256<sbyte>[] GroupScores) WithPositions(WordModel words, Strand[] strands)
    {
        var (scores, groupScores) = (words.Scores.ToList(), words.Groups.Rows.ToList());
        var row = words.Scores[..(1 << WordModel.RowBits)];
        foreach (var strand in strands)
        {
            for (var position = 0; position < strand.Letters.Length; position++)
            {
                for (var letter = 0; letter < words.Letters; letter++)
                    row[letter] = words.ToCoarse(strand.Positions!.ScoreOf(position, letter));
                scores.AddRange(row);
                groupScores.Add(words.Groups.RowOf(row));
            }
        }

        return ([.. scores], [.. groupScores]);
    }
}
