using System.Buffers;
using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>Is shown the word hits of a target.</summary>
internal interface IWordHits
{
    /// <summary>
    /// A word starts at these positions of the strands, and at that one of <see cref="WordWalk.Codes"/>.
    /// </summary>
    void Add(ReadOnlySpan<int> positions, int targetPosition);
}

/// <summary>
/// Walks along targets, one after another. Positions run on from target to target, with a wide fence between, so that
/// what a table of diagonals holds of an earlier target is always too far back to count.
/// </summary>
internal sealed class WordWalk(WordIndex index, IReadOnlyList<Target> targets) : IDisposable
{
    private int _end;

    /// <summary>All the targets so far.</summary>
    public byte[] Codes { get; } = ArrayPool<byte>.Shared.Rent(
        WordIndex.FenceWidth + targets.Sum(target => target.Letters.Length + WordIndex.FenceWidth));

    /// <summary>Where the current target starts.</summary>
    public int Start { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<THits>(Target target, ref THits hits, CancellationToken cancellation)
        where THits : struct, IWordHits
    {
        var words = index.Words;
        Start = _end + WordIndex.FenceWidth;
        Codes.AsSpan(_end, target.Letters.Length + (2 * WordIndex.FenceWidth)).Fill(words.Fence);
        words.Encode(target.Letters, Codes.AsSpan(Start));
        _end = Start + target.Letters.Length;

        // A long word holds a short one that starts at a multiple of this, so the other positions need no look-up.
        var stride = words.Size - words.KeyLength + 1;
        var (letters, bits, length, mask, codes) = (words.Letters, words.Bits, words.KeyLength, index.KeyMask, Codes);
        for (int position = Start, key = 0, run = 0, wait = 0; position < _end; position++)
        {
            var code = codes[position];
            (key, run) = (((key << bits) | code) & mask, run + 1);
            if (code >= letters)
                (key, run) = (0, 0);
            if (--wait > 0)
                continue;

            wait = stride;
            if (run >= length && index.PositionsOf(key) is { IsEmpty: false } positions)
            {
                cancellation.ThrowIfCancellationRequested();
                if (words.HasNeighbours)
                    index.Touch(((key << bits) | codes[position + 1]) & mask);
                hits.Add(positions, position + 1 - length);
            }
        }
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(Codes);
}
