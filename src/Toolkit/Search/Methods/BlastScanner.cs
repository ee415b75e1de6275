using System.Buffers;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>
/// BLAST: word hits, in pairs for proteins, are extended without gaps, and the best of those with gaps.
/// </summary>
internal sealed class BlastScanner(SearchModel model, WordIndex index) : IScanner
{
    /// <summary>A gapped extension starts from the middle of the best stretch of this many pairs.</summary>
    private const int SeedWindow = 11;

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
        var seeds = new BlastSeeds(
            index,
            walk,
            diagonals,
            xDrop,
            (int)(triggers.Where(score => score > double.Epsilon).DefaultIfEmpty().Min() / index.Words.ToScore(1)));
        foreach (var target in targets)
        {
            seeds.Found.Clear();
            walk.Run(target, ref seeds, model.Options.CancellationToken);
            foreach (var hits in seeds.Found.Select(hit => (At: index.Locate(hit.Position), hit.TargetPosition))
                .GroupBy(hit => hit.At.Strand))
            {
                var strand = index.Strands[hits.Key];
                var ungapped = hits
                    .Select(hit => new Seed(hit.At.Position, hit.TargetPosition - walk.Start, index.Words.KeyLength))
                    .Select(seed =>
                        model.Aligner.ExtendUngapped(strand.Letters, target.Letters, seed, index.Words.ToScore(xDrop)));
                found.Add(SearchModel.Best(
                    strand,
                    target,
                    ExtendWithGaps(strand, target, ungapped.Where(segment => segment.Score >= triggers[hits.Key]))));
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

    private List<Alignment> ExtendWithGaps(Strand strand, Target target, IEnumerable<AlignmentSummary> segments)
    {
        var alignments = new List<Alignment>();
        foreach (var segment in segments.OrderByDescending(segment => segment.Score))
        {
            if (!alignments.Exists(alignment => Covers(alignment, segment)) && IsPromising(strand, target, segment))
                alignments.Add(AlignWhole(strand, target, segment) ?? Extend(strand, target, segment));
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
        const int Drift = 100, Margin = 30, MaxCells = 1 << 22;
        var (rows, columns) = (strand.Letters.Length, target.Letters.Length);
        var diagonal = (long)segment.TargetStart - segment.QueryStart;
        var (left, right) = ((int)Math.Max(0, diagonal - Drift), (int)Math.Min(columns, diagonal + rows + Drift));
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
