using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>
/// A stretch of a diagonal that is rich in k-tuples. Positions are those of the index and of the walk.
/// </summary>
internal record struct Region(int Position, int TargetPosition, int Length, int Matched);

/// <summary>Gathers the k-tuple hits of each diagonal into regions, and keeps each strand's best.</summary>
internal readonly struct FastaRegions(WordIndex index) : IWordHits
{
    public const int Kept = 10;

    /// <summary>A longer stretch without a hit ends a region.</summary>
    private const int LongestSilence = 24;

    private readonly Region[] _open = new Region[index.Diagonals];
    private readonly List<int> _growing = [];
    private readonly List<Region>?[] _best = new List<Region>?[index.Strands.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> positions, int targetPosition)
    {
        var (mask, size) = (index.Diagonals - 1, index.Words.Size);
        foreach (var position in positions)
        {
            var diagonal = (targetPosition - position) & mask;
            ref var region = ref _open[diagonal];
            var silence = targetPosition - region.TargetPosition - region.Length;
            if (silence > LongestSilence)
            {
                Close(region);
                region = new Region(position, targetPosition, size, size);
                continue;
            }

            if (region.Matched == size)
                _growing.Add(diagonal);
            region.Matched += size + Math.Min(silence, 0);
            region.Length += size + silence;
        }
    }

    /// <summary>The best regions of each strand that has any in the target just walked.</summary>
    public IEnumerable<(int Strand, List<Region> Regions)> Take()
    {
        foreach (var diagonal in _growing)
        {
            Close(_open[diagonal]);
            _open[diagonal] = default;
        }

        _growing.Clear();
        for (var strand = 0; strand < _best.Length; strand++)
        {
            if (_best[strand] is not { Count: > 0 } regions)
                continue;
            yield return (strand, regions);
            regions.Clear();
        }
    }

    /// <summary>One tuple, or two that overlap, is no region.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Close(Region region)
    {
        if (region.Matched >= 2 * index.Words.Size)
            Keep(region);
    }

    /// <summary>
    /// Among equals the order is that of the positions, so that it does not depend on when a region was closed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(Region region)
    {
        static long Rank(Region region) => (((8L * region.Matched) - region.Length) << 32) - region.TargetPosition;

        var best = _best[index.Locate(region.Position).Strand] ??= [];
        var place = best.Count;
        while (place > 0
            && (Rank(region), -region.Position).CompareTo((Rank(best[place - 1]), -best[place - 1].Position)) > 0)
            place--;
        if (place < Kept)
            best.Insert(place, region);
        if (best.Count > Kept)
            best.RemoveAt(Kept);
    }
}
