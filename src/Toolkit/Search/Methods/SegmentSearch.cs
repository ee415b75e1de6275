using System.Buffers;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>BLAST's stages without gaps: word hits are extended, and the segments that promise most are kept.</summary>
internal sealed class SegmentSearch(WordIndex index, CancellationToken cancellation)
{
    /// <summary>The share of a segment's least score that must lie in the window around its word.</summary>
    private const double ShareInWindow = 0.95;

    /// <summary>What a segment of proteins and the diagonals beside it must promise together.</summary>
    private const double BitsWithGaps = 27.6;

    /// <summary>The least λS in bits of a segment that is extended with gaps.</summary>
    public double TriggerBits => index.Words.HasNeighbours ? 19.2 : 25.7;

    /// <summary>BLAST's drop-off.</summary>
    private double DropBits => index.Words.HasNeighbours ? 7 : 20;

    /// <summary>The segments of each target with each strand that has any, by the strand's number.</summary>
    public IEnumerable<(int Strand, Target Target, AlignmentSummary[] Segments)> Run(IReadOnlyList<Target> targets)
    {
        var words = index.Words;
        var diagonals = ArrayPool<int>.Shared.Rent(index.Diagonals);
        diagonals.AsSpan(0, index.Diagonals).Clear();
        using var walk = new WordWalk(index, targets);

        // In a small search, a score below the usual trigger may be significant.
        var (triggers, withGaps) = (LeastScores(TriggerBits), LeastScores(BitsWithGaps));
        var least = (int)triggers.Where(score => score >= 1).DefaultIfEmpty().Min();
        var seeds = new BlastSeeds(index, walk, diagonals, words.Coarse(DropBits), least);
        var neighbours =
            words.HasNeighbours ? new NeighbourHits(index, walk, (int)(least * ShareInWindow), cancellation) : null;
        var diagonalScan = new DiagonalScan(index, walk);
        Predicate<Segment> isChance = segment => index.Locate(segment.Position).Strand is var strand
            && (segment.Score < triggers[strand]
                || (words.HasNeighbours && segment.Score < withGaps[strand]
                    && diagonalScan.Estimate(segment) < withGaps[strand]));
        foreach (var target in targets)
        {
            seeds.Found.Clear();
            walk.MoveTo(target);
            if (neighbours is null)
                walk.Run(ref seeds, cancellation);
            else
                neighbours.Run(walk.End, seeds);

            seeds.Found.RemoveAll(isChance);
            foreach (var segments in seeds.Found.GroupBy(segment => index.Locate(segment.Position).Strand))
                yield return (segments.Key, target, [.. segments.Select(segment => Place(segment, walk.Start))]);
        }

        ArrayPool<int>.Shared.Return(diagonals);
    }

    /// <summary>For each strand, the coarse score of that many bits, or else its least that is reported.</summary>
    private double[] LeastScores(double bits) => Array.ConvertAll(
        index.Strands, strand => Math.Min(index.Words.Coarse(bits), strand.LeastScore / index.Words.ToScore(1)));

    private AlignmentSummary Place(Segment segment, int targetStart)
    {
        var (row, column) = (index.Locate(segment.Position).Position, segment.TargetPosition - targetStart);
        return new(index.Words.ToScore(segment.Score), row, row + segment.Length, column, column + segment.Length);
    }
}
