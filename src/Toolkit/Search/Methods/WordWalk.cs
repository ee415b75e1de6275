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
internal sealed class WordWalk : IDisposable
{
    private readonly WordIndex _index;

    public WordWalk(WordIndex index, IReadOnlyList<Target> targets)
    {
        (_index, Length) = (index, targets.Sum(target => target.Letters.Length + WordIndex.FenceWidth));
        Codes = ArrayPool<byte>.Shared.Rent(Length + WordIndex.FenceWidth);
        Codes.AsSpan(0, Length + WordIndex.FenceWidth).Fill(index.Words.Fence);
        foreach (var target in targets)
        {
            MoveTo(target);
            index.Words.Encode(target.Letters, Codes.AsSpan(Start));
        }

        End = 0;
        if (!index.Words.HasNeighbours)
            return;
        Groups = ArrayPool<byte>.Shared.Rent(Length + WordIndex.FenceWidth);
        index.Words.Groups.Encode(Codes.AsSpan(0, Length + WordIndex.FenceWidth), Groups);
    }

    /// <summary>All the targets, with a fence before each and after the last.</summary>
    public byte[] Codes { get; }

    /// <summary>The same as <see cref="LetterGroups"/>, where words have neighbours.</summary>
    public byte[] Groups { get; } = [];

    /// <summary>Where the last target ends.</summary>
    public int Length { get; }

    /// <summary>Where the current target starts.</summary>
    public int Start { get; private set; }

    public int End { get; private set; }

    /// <summary>Goes on to the next target.</summary>
    public void MoveTo(Target target) =>
        (Start, End) = (End + WordIndex.FenceWidth, End + WordIndex.FenceWidth + target.Letters.Length);

    /// <summary>Shows the exact words of the current target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<THits>(ref THits hits, CancellationToken cancellation)
        where THits : struct, IWordHits
    {
        var (index, words, end) = (_index, _index.Words, End);

        // A long word holds a short one that starts at a multiple of this, so the other positions need no look-up.
        var stride = words.Size - words.KeyLength + 1;
        var (letters, bits, length, mask, codes) = (words.Letters, words.Bits, words.KeyLength, index.KeyMask, Codes);
        for (int position = Start, key = 0, run = 0, wait = 0; position < end; position++)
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
                hits.Add(positions, position + 1 - length);
            }
        }
    }

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(Codes);
        ArrayPool<byte>.Shared.Return(Groups);
    }
}
