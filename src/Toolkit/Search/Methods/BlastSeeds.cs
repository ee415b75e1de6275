using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>A stretch of one diagonal, by its positions in the index and in the walk, with its coarse score.</summary>
internal readonly record struct Segment(int Position, int TargetPosition, int Length, int Score);

/// <summary>
/// Extends BLAST's word hits without gaps, each way until the score falls more than X below its best, and keeps the
/// segments that reach a trigger. It works on the coarse scores and codes that the words were found with.
/// </summary>
internal readonly struct BlastSeeds(WordIndex index, WordWalk walk, int[] diagonals, int xDrop, int trigger) : IWordHits
{
    public List<Segment> Found { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> positions, int targetPosition)
    {
        foreach (var position in positions)
            Add(position, targetPosition);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int position, int targetPosition)
    {
        // A diagonal holds where its last segment ended.
        var size = index.Words.KeyLength;
        ref var seen = ref diagonals[(targetPosition - position) & (index.Diagonals - 1)];
        if (seen > targetPosition || (index.Words.Size > size && !IsInLongWord(position, targetPosition)))
            return;

        var (left, before) = Extend(position + size - 1, targetPosition + size - 1, -1);
        var (right, after) = Extend(position + size, targetPosition + size, 1);
        if (left + right < trigger)
            return;

        seen = targetPosition + after + 1;
        Found.Add(new Segment(position + size - before, targetPosition + size - before, before + after, left + right));
    }

    /// <summary>The best score in one direction, and the pairs that give it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Best, int Length) Extend(int position, int targetPosition, int step)
    {
        var (query, target, scores, limit) = (index.Rows, walk.Codes, index.Scores, xDrop);
        var (sum, loss, sinceBest, offset) = (0, 0, 0, 0);
        for (; loss <= limit; offset += step)
        {
            int score = scores[(query[position + offset] << WordModel.RowBits) + target[targetPosition + offset]];
            if (score == WordModel.AtFence)
                break;

            // Without branches, which would be mispredicted half the time.
            var isBest = (loss - score) >> 31;
            (sum, loss, sinceBest) = (sum + score, (loss - score) & ~isBest, (sinceBest + 1) & ~isBest);
        }

        return (sum + loss, (offset * step) - sinceBest);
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
