using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>
/// Sifts BLAST's word hits down to the few that are worth an extension by the aligner. It runs a billion times in a
/// search, so it works on coarse scores in bytes, tracks no positions, and does without branches where it can.
/// </summary>
internal readonly struct BlastSeeds(WordIndex index, WordWalk walk, int[] diagonals, int xDrop, int trigger) : IWordHits
{
    /// <summary>Two hits on a diagonal make a pair if they start within this distance and do not overlap.</summary>
    private const int Window = 40;

    private readonly int[] _paired = new int[index.MaxHits + 1];

    /// <summary>The hits that passed, as positions in the index and in the walk.</summary>
    public List<(int Position, int TargetPosition)> Found { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> positions, int targetPosition)
    {
        var (mask, size) = (index.Diagonals - 1, index.Words.KeyLength);
        foreach (var position in index.Words.HasNeighbours ? Paired(positions, targetPosition) : positions)
        {
            // A diagonal holds its last hit, or how far its last extension looked.
            ref var seen = ref diagonals[(targetPosition - position) & mask];
            if (seen > targetPosition || (index.Words.Size > size && !IsInLongWord(position, targetPosition)))
                continue;

            var (left, _) = Extend(position + size - 1, targetPosition + size - 1, -1);
            if (index.Words.HasNeighbours && 5 * left < 2 * trigger)
                continue;

            var (right, steps) = Extend(position + size, targetPosition + size, 1);
            if (left + right < trigger)
                continue;

            seen = targetPosition + steps + 1;
            Found.Add((position, targetPosition));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ReadOnlySpan<int> Paired(ReadOnlySpan<int> positions, int targetPosition)
    {
        // Without bounds checks: the mask keeps to the table, and there is room for the most hits that a word has.
        var (mask, size, count) = (index.Diagonals - 1, index.Words.KeyLength, (nuint)0);
        var (latest, reach) = (targetPosition - size, (uint)(Window - size));
        ref var last = ref diagonals.AsSpan(0, mask + 1)[0];
        ref var paired = ref _paired.AsSpan(0, positions.Length + 1)[0];
        foreach (var position in positions)
        {
            ref var previous = ref Unsafe.Add(ref last, (uint)((targetPosition - position) & mask));
            var beyond = latest - previous;
            previous = targetPosition - ((beyond + size) & (beyond >> 31));
            Unsafe.Add(ref paired, count) = position;
            count += (nuint)(((ulong)(uint)beyond - reach) >> 63);
        }

        return _paired.AsSpan(0, (int)count);
    }

    /// <summary>The best score in one direction, and how many pairs were read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Best, int Steps) Extend(int position, int targetPosition, int step)
    {
        var (query, target, scores, fence, limit) =
            (index.Codes, walk.Codes, index.Words.Scores, (int)sbyte.MinValue, xDrop);
        var (sum, loss, offset) = (0, 0, 0);
        for (int score;
            loss <= limit
                && (score = scores[(query[position + offset] << WordModel.RowBits) + target[targetPosition + offset]])
                    != fence;
            offset += step)
        {
            (sum, loss) = (sum + score, loss - score);
            loss &= ~(loss >> 31);
        }

        return (sum + loss, offset * step);
    }

    private bool IsInLongWord(int position, int targetPosition)
    {
        var (query, target, words) = (index.Codes, walk.Codes, index.Words);
        var (before, after) = (0, words.KeyLength);
        while (before + after < words.Size && query[position - before - 1] < words.Letters
            && query[position - before - 1] == target[targetPosition - before - 1])
            before++;
        while (before + after < words.Size && query[position + after] < words.Letters
            && query[position + after] == target[targetPosition + after])
            after++;
        return before + after == words.Size;
    }
}
