using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Checks;

namespace BioGen.Pairwise.Batches;

/// <summary>
/// Up to 64 targets, longest first, with their letters interleaved; or one target that fits no such block.
/// </summary>
/// <param name="Indices">Where each stood among the targets given.</param>
/// <param name="Lengths">Their lengths.</param>
/// <param name="Codes">Letter j of target k is at j · <see cref="Stride"/> + k; the rest is padding.</param>
internal sealed record TargetBlock(int[] Indices, int[] Lengths, byte[] Codes)
{
    public const int Lanes = 64;

    /// <summary>Beyond this a pair fills the lanes well enough on its own.</summary>
    public const int LongestInLanes = 1 << 15;

    public int Stride => Indices.Length == 1 ? 1 : Lanes;

    public static TargetSet Prepare<TChar>(MatrixCoder codes, IReadOnlyList<ReadOnlyMemory<TChar>> targets)
        where TChar : IBinaryInteger<TChar>
    {
        var order = new int[targets.Count];
        var keys = new long[targets.Count];
        for (var index = 0; index < order.Length; index++)
            (order[index], keys[index]) = (index, index - ((long)targets[index].Length << 32));
        Array.Sort(keys, order);

        var lengths = Array.ConvertAll(order, index => targets[index].Length);
        var blocks = new List<TargetBlock>();
        for (var start = 0; start < order.Length; start += blocks[^1].Indices.Length)
        {
            var end = start + CountInBlock(lengths.AsSpan(start));
            blocks.Add(Encode(codes, targets, order[start..end], lengths[start..end]));
        }

        return new TargetSet(codes.Alphabet, [.. blocks]);
    }

    /// <summary>The codes of one target, copied to <paramref name="room"/> if they are interleaved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<byte> Target(int lane, Span<byte> room)
    {
        if (Stride == 1)
            return Codes;

        room = room[..Lengths[lane]];
        for (var position = 0; position < room.Length; position++)
            room[position] = Codes[(position * Lanes) + lane];
        return room;
    }

    /// <summary>Lanes pay while a quarter of their cells are real.</summary>
    private static int CountInBlock(ReadOnlySpan<int> lengths)
    {
        var (count, letters) = (0, 0L);
        while (count < Math.Min(Lanes, lengths.Length) && lengths[count] > 0)
            letters += lengths[count++];
        return count > 0 && lengths[0] <= LongestInLanes && 4 * letters >= (long)Lanes * lengths[0] ? count : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TargetBlock Encode<TChar>(
        MatrixCoder codes, IReadOnlyList<ReadOnlyMemory<TChar>> targets, int[] indices, int[] lengths)
        where TChar : IBinaryInteger<TChar>
    {
        var letters = new byte[lengths[0]];
        var interleaved = indices.Length == 1 ? [] : new byte[(lengths[0] + BatchLayout.PassWidth + 1) * Lanes];
        interleaved.AsSpan().Fill((byte)codes.Padding);
        for (var lane = 0; lane < indices.Length; lane++)
        {
            if (!codes.TryEncode(targets[indices[lane]].Span, letters))
                ThrowAtFirstUnknown(codes, targets);
            var encoded = indices.Length == 1 ? [] : letters.AsSpan(0, lengths[lane]);
            for (var position = 0; position < encoded.Length; position++)
                interleaved[(position * Lanes) + lane] = encoded[position];
        }

        return new TargetBlock(indices, lengths, indices.Length == 1 ? letters : interleaved);
    }

    private static void ThrowAtFirstUnknown<TChar>(MatrixCoder codes, IReadOnlyList<ReadOnlyMemory<TChar>> targets)
        where TChar : IBinaryInteger<TChar>
    {
        foreach (var (index, target) in targets.Index())
            codes.Encode(target.Span, new byte[target.Length], $"target {index}");
    }
}
