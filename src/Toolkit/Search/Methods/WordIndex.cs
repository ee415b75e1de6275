using System.Numerics;
using System.Runtime.CompilerServices;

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
        var (keys, positions) = (new List<int>(), new List<int>());
        for (int strand = 0, start = FenceWidth;
            strand < strands.Length;
            start += strands[strand++].Letters.Length + FenceWidth)
        {
            var codes = Codes.AsMemory(_strandStarts[strand] = start, strands[strand].Letters.Length);
            words.Encode(strands[strand].Letters, codes.Span);
            foreach (var word in words.WordStarts(codes, words.KeyLength))
            {
                words.AddNeighbours(codes.Span.Slice(word, words.KeyLength), keys);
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
}
