using System.Buffers;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>
/// BLAST: word hits are extended without gaps, and the best of those with gaps.
/// </summary>
internal sealed class BlastScanner(SearchModel model, WordIndex index) : IScanner
{
    /// <summary>A gapped extension starts from the middle of the best stretch of this many pairs.</summary>
    private const int SeedWindow = 11;

    /// <summary>The share of a segment's least score that must lie in the window around its word.</summary>
    private const double ShareInWindow = 0.95;

    /// <summary>What a segment and the diagonals beside it must promise together.</summary>
    private const double BitsWithGaps = 27.6;

    /// <summary>BLAST's drop-offs in bits, and the least λS in bits of a segment that is extended with gaps.</summary>
    private readonly (double Ungapped, double Gapped, double Trigger) _bits = index.Words.HasNeighbours
        ? (7, 25, 19.2)
        : (20, 100, 25.7);

    public IEnumerable<Candidate> Scan(IReadOnlyList<Target> targets)
    {
        var (xDrop, found) = (index.Words.Coarse(_bits.Ungapped), new List<Candidate?>());
        var diagonals = ArrayPool<int>.Shared.Rent(index.Diagonals);
        diagonals.AsSpan(0, index.Diagonals).Clear();
        using var walk = new WordWalk(index, targets);

        // In a small search, a score below the usual trigger may be significant.
        var triggers = Array.ConvertAll(
            index.Strands,
            strand => Math.Min(index.Words.ToScore(index.Words.Coarse(_bits.Trigger)), strand.LeastScore));
        var least = (int)(triggers.Where(score => score > double.Epsilon).DefaultIfEmpty()
            .Min() / index.Words.ToScore(1));
        var seeds = new BlastSeeds(index, walk, diagonals, xDrop, least);
        var neighbours = index.Words.HasNeighbours
            ? new NeighbourHits(index, walk, (int)(least * ShareInWindow), model.Options.CancellationToken)
            : null;
        var diagonalScan = new DiagonalScan(index, walk);
        Predicate<Segment> isChance = segment =>
        {
            var strand = index.Strands[index.Locate(segment.Position).Strand];
            var enough = Math.Min(index.Words.Coarse(BitsWithGaps), strand.LeastScore / index.Words.ToScore(1));
            return segment.Score < enough && diagonalScan.Estimate(segment) < enough;
        };
        foreach (var target in targets)
        {
            seeds.Found.Clear();
            walk.MoveTo(target);
            if (neighbours is null)
                walk.Run(ref seeds, model.Options.CancellationToken);
            else
                neighbours.Run(walk.End, seeds);

            if (neighbours is not null)
                seeds.Found.RemoveAll(isChance);
            foreach (var segments in seeds.Found.GroupBy(segment => index.Locate(segment.Position).Strand))
            {
                var strand = index.Strands[segments.Key];
                var placed = segments.Where(segment => index.Words.ToScore(segment.Score) >= triggers[segments.Key])
                    .Select(segment => Place(segment, walk.Start));
                found.Add(SearchModel.Best(strand, target, ExtendWithGaps(strand, target, placed)));
            }
        }

        ArrayPool<int>.Shared.Return(diagonals);
        return found.OfType<Candidate>();
    }

    /// <summary>
    /// Whether the middle of a segment lies within an alignment's rectangle, so that extending it would add little.
    /// </summary>
    private static bool Covers(Alignment alignment, AlignmentSummary segment)
    {
        var half = (segment.QueryEnd - segment.QueryStart) / 2;
        return segment.QueryStart + half >= alignment.QueryStart && segment.QueryStart + half < alignment.QueryEnd
            && segment.TargetStart + half >= alignment.TargetStart && segment.TargetStart + half < alignment.TargetEnd;
    }

    /// <summary>The stretch of the target that the whole query could align to through a segment.</summary>
    private static (int Left, int Right) TableAround(Strand strand, Target target, AlignmentSummary segment)
    {
        const int Drift = 100;
        var diagonal = (long)segment.TargetStart - segment.QueryStart;
        return (
            (int)Math.Max(0, diagonal - Drift),
            (int)Math.Min(target.Letters.Length, diagonal + strand.Letters.Length + Drift));
    }

    private AlignmentSummary Place(Segment segment, int targetStart)
    {
        var (row, column) = (index.Locate(segment.Position).Position, segment.TargetPosition - targetStart);
        return new(index.Words.ToScore(segment.Score), row, row + segment.Length, column, column + segment.Length);
    }

    private List<Alignment> ExtendWithGaps(Strand strand, Target target, IEnumerable<AlignmentSummary> segments)
    {
        var alignments = new List<Alignment>();
        foreach (var segment in segments.OrderByDescending(segment => segment.Score))
        {
            if (alignments.Exists(alignment => Covers(alignment, segment)) || !IsPromising(strand, target, segment))
                continue;

            // A table that holds a better alignment would only give that again.
            var table = TableAround(strand, target, segment);
            var isTaken = alignments.Exists(
                better => better.TargetStart < table.Right && better.TargetEnd > table.Left);
            alignments.Add((isTaken ? null : AlignWhole(strand, target, segment)) ?? Extend(strand, target, segment));
        }

        return alignments;
    }

    private Alignment Extend(Strand strand, Target target, AlignmentSummary segment) => model.Aligner.Extend(
        strand.Letters,
        target.Letters,
        BestSeed(strand, target, segment),
        model.ScoreOf(_bits.Gapped),
        model.AlignmentOptions);

    /// <summary>
    /// A small table costs less to fill whole, in vector lanes, than to prune. Null if it is large, or if its best
    /// alignment is another segment's or may go on beyond it.
    /// </summary>
    private Alignment? AlignWhole(Strand strand, Target target, AlignmentSummary segment)
    {
        const int Margin = 30, MaxCells = 1 << 22;
        var (rows, columns) = (strand.Letters.Length, target.Letters.Length);
        var (left, right) = TableAround(strand, target, segment);
        if ((long)rows * (right - left) > MaxCells || model.Aligner.Gap.Kind is GapKind.Concave or GapKind.General)
            return null;

        var best = model.Aligner.Align(strand.Letters, target.Letters[left..right], model.AlignmentOptions);
        if ((left > 0 && best.TargetStart < Margin) || (right < columns && left + best.TargetEnd > right - Margin))
            return null;

        var placed = left == 0
            ? best
            : new(strand.Letters, target.Letters, best.Score, best.QueryStart, left + best.TargetStart, best.Cigar);
        return Covers(placed, segment) ? placed : null;
    }

    /// <summary>
    /// Most segments are chance. The exact score of their surroundings shows that in a tenth of an extension's time.
    /// </summary>
    private bool IsPromising(Strand strand, Target target, AlignmentSummary segment)
    {
        const int Surroundings = 100;
        static ReadOnlySpan<byte> Around(ReadOnlySpan<byte> letters, int start, int end) =>
            letters[Math.Max(0, start - Surroundings)..(int)Math.Min(letters.Length, (long)end + Surroundings)];

        var enough = Math.Min(strand.LeastScore, model.ScoreOf(_bits.Trigger + 2));
        return segment.Score >= enough
            || model.Aligner.Score(
                Around(strand.Letters, segment.QueryStart, segment.QueryEnd),
                Around(target.Letters, segment.TargetStart, segment.TargetEnd)) >= enough;
    }

    private Seed BestSeed(Strand strand, Target target, AlignmentSummary segment)
    {
        double Pair(int offset) =>
            model.Aligner.Matrix[(char)strand.Letters[segment.QueryStart
                + offset], (char)target.Letters[segment.TargetStart + offset]];

        var length = segment.QueryEnd - segment.QueryStart;
        var (window, sum, best, middle) = (Math.Min(SeedWindow, length), 0.0, double.NegativeInfinity, 0);
        for (var offset = 0; offset < length; offset++)
        {
            sum += Pair(offset) - (offset >= window ? Pair(offset - window) : 0);
            if (offset >= window - 1 && sum > best)
                (best, middle) = (sum, offset - (window / 2));
        }

        return new Seed(segment.QueryStart + middle, segment.TargetStart + middle, 1);
    }
}
