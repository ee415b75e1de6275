using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BioGen.Simd;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>
/// The hits of neighbourhood words that lie in a good stretch of their diagonal. There are a hundred hits for each
/// letter of the database, so they are sifted in vector lanes: the targets' words are sorted, as in DIAMOND's double
/// index
/// (Buchfink and others 2015), and each word of a query meets a vector of its occurrences at once. A hit passes if
/// the window around it holds a segment that scores enough.
/// </summary>
internal sealed class NeighbourHits(WordIndex index, WordWalk walk, int leastScore, CancellationToken cancellation)
{
    private const int Lanes = 32;
    private const int Window = 32;

    /// <summary>The positions of the walk that are sorted together.</summary>
    private const int Slab = 3 << 19;

    private readonly int _before = (Window - index.Words.KeyLength) / 2;
    private readonly List<long> _passed = [];
    private int _next;
    private int _done = WordIndex.FenceWidth;

    /// <summary>Shows the hits that passed, in the order of the walk, up to one of its positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int end, BlastSeeds seeds)
    {
        while (true)
        {
            for (; _next < _passed.Count; _next++)
            {
                if (_passed[_next] >> 32 >= end)
                    return;
                seeds.Add((int)_passed[_next], (int)(_passed[_next] >> 32));
            }

            if (_done >= end)
                return;
            SiftSlab();
        }
    }

    private void SiftSlab()
    {
        var (start, length) = (_done, Math.Min(Slab, walk.Length - _done));
        var firstOfKey = ArrayPool<int>.Shared.Rent(index.KeyMask + 4);
        var sorted = ArrayPool<int>.Shared.Rent(2 * length);
        SortWords(walk.Codes.AsSpan(start, length + index.Words.KeyLength - 1), firstOfKey, sorted);

        _passed.Clear();
        for (var key = 0; key <= index.KeyMask; key++)
        {
            if (firstOfKey[key] < firstOfKey[key + 1] && index.PositionsOf(key) is { IsEmpty: false } positions)
                Sift(positions, sorted.AsSpan(firstOfKey[key]..firstOfKey[key + 1]),
                    walk.Groups.AsSpan(start - _before));
        }

        _passed.Sort();
        (_next, _done) = (0, start + length);
        ArrayPool<int>.Shared.Return(firstOfKey);
        ArrayPool<int>.Shared.Return(sorted);
    }

    /// <summary>A counting sort of the words' offsets. Those with an unusual letter get a key past the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortWords(ReadOnlySpan<byte> codes, Span<int> firstOfKey, Span<int> room)
    {
        var (letters, bits, length, mask) = (index.Words.Letters, index.Words.Bits, index.Words.KeyLength,
            index.KeyMask);
        var keys = room.Slice(codes.Length - length + 1, codes.Length - length + 1);
        firstOfKey[..(mask + 4)].Clear();
        for (int end = 0, key = 0, run = 0; end < codes.Length; end++)
        {
            (key, run) = codes[end] < letters ? (((key << bits) | codes[end]) & mask, run + 1) : (0, 0);
            if (end >= length - 1)
                firstOfKey[(keys[end - length + 1] = run >= length ? key : mask + 1) + 2]++;
        }

        for (var key = 2; key < mask + 4; key++)
            firstOfKey[key] += firstOfKey[key - 1];
        for (var offset = 0; offset < keys.Length; offset++)
            room[firstOfKey[keys[offset] + 1]++] = offset;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sift(ReadOnlySpan<int> positions, ReadOnlySpan<int> offsets, ReadOnlySpan<byte> groups)
    {
        cancellation.ThrowIfCancellationRequested();
        Span<byte> windows = stackalloc byte[2 * Lanes * Window];
        Span<Vector256<sbyte>> columns = stackalloc Vector256<sbyte>[2 * Window];
        for (; !offsets.IsEmpty; offsets = offsets[Math.Min(2 * Lanes, offsets.Length)..])
        {
            var count = Math.Min(2 * Lanes, offsets.Length);
            for (var lane = 0; lane < count; lane++)
                Vector256.Create(groups[offsets[lane]..]).CopyTo(windows[(lane * Window)..]);
            ByteTranspose.Run(
                windows, Window, count > Lanes ? 2 * Lanes : Lanes, Window, MemoryMarshal.AsBytes(columns));
            foreach (var position in positions)
            {
                var query = index.Rows.AsSpan(position - _before, Window);
                var passed = count > Lanes ? PassTwo(query, columns) : PassOne(query, columns);
                for (passed &= ulong.MaxValue >> (64 - count); passed != 0; passed &= passed - 1)
                    _passed.Add(((long)(_done + offsets[BitOperations.TrailingZeroCount(passed)]) << 32) + position);
            }
        }
    }

    /// <summary>Sums start from the lowest value, so that saturation is the floor of a local score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong PassOne(ReadOnlySpan<int> query, ReadOnlySpan<Vector256<sbyte>> columns)
    {
        ref var rows = ref MemoryMarshal.GetArrayDataReference(index.GroupScores);
        ref var column = ref MemoryMarshal.GetReference(columns);
        Vector256<sbyte> sum = Vector256.Create(sbyte.MinValue), best = sum;
        foreach (var number in query)
        {
            sum = Vector256.AddSaturate(sum, LetterGroups.LookUp(Unsafe.Add(ref rows, (uint)number), column));
            best = Vector256.Max(best, sum);
            column = ref Unsafe.Add(ref column, 1);
        }

        return Passing(best);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong PassTwo(ReadOnlySpan<int> query, ReadOnlySpan<Vector256<sbyte>> columns)
    {
        ref var rows = ref MemoryMarshal.GetArrayDataReference(index.GroupScores);
        ref var column = ref MemoryMarshal.GetReference(columns);
        Vector256<sbyte> low = Vector256.Create(sbyte.MinValue), high = low, bestLow = low, bestHigh = low;
        foreach (var number in query)
        {
            var row = Unsafe.Add(ref rows, (uint)number);
            low = Vector256.AddSaturate(low, LetterGroups.LookUp(row, column));
            high = Vector256.AddSaturate(high, LetterGroups.LookUp(row, Unsafe.Add(ref column, 1)));
            bestLow = Vector256.Max(bestLow, low);
            bestHigh = Vector256.Max(bestHigh, high);
            column = ref Unsafe.Add(ref column, 2);
        }

        return Passing(bestLow) | (Passing(bestHigh) << Lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Passing(Vector256<sbyte> best) =>
        Vector256.GreaterThanOrEqual(best, Vector256.Create((sbyte)(sbyte.MinValue + Math.Min(leastScore, 255))))
            .ExtractMostSignificantBits();
}
