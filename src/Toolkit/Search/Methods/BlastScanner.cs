namespace BioGen.Toolkit.Search.Methods;

/// <summary>
/// BLAST: word hits are extended without gaps, and the best of those with gaps.
/// </summary>
internal sealed class BlastScanner(SearchModel model, WordIndex index) : IScanner
{
    /// <summary>A gapped extension starts from the middle of the best stretch of this many pairs.</summary>
    private const int SeedWindow = 11;

    private readonly SegmentSearch _segments = new(index, model.Options.CancellationToken);

    /// <summary>BLAST's drop-off with gaps.</summary>
    private double DropBits => index.Words.HasNeighbours ? 25 : 100;

    public IEnumerable<Candidate> Scan(IReadOnlyList<Target> targets)
    {
        foreach (var (number, target, segments) in _segments.Run(targets))
        {
            var strand = index.Strands[number];
            if (SearchModel.Best(strand, target, ExtendWithGaps(strand, target, segments)) is { } found)
                yield return found;
        }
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
        model.ScoreOf(DropBits),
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

        var enough = Math.Min(strand.LeastScore, model.ScoreOf(_segments.TriggerBits + 2));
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
