using System.Runtime.CompilerServices;
using BioGen.Toolkit.Search.Methods;
using BioGen.Toolkit.Statistics;

namespace BioGen.Toolkit.Search.Composition;

/// <summary>
/// Scores an alignment again, for the composition of the letters in and around it. Under a matrix the pairs get the
/// scores of an <see cref="AdjustedMatrix"/>; position-specific scores are shifted, position by position. Pairs in a
/// stretch of low complexity earn nothing. The result is never above the aligner's score, so whatever that rules out
/// stays ruled out.
/// </summary>
internal sealed class CompositionRescorer
{
    /// <summary>The letters on either side of an alignment that count towards its composition.</summary>
    public const int Margin = 200;

    /// <summary>The letters of the background that are added to each composition.</summary>
    private const double Pseudocounts = 60;

    /// <summary>A score of this many bits is beyond chance in any database.</summary>
    private const double SureBits = 60;

    private const int LargestScore = PositionMatrix.LargestScore;

    private readonly ILocalAligner _aligner;
    private readonly Background _background;
    private readonly AdjustedMatrix _matrix;
    private readonly byte[] _codes;
    private readonly double _lambda;
    private readonly double _step;

    /// <summary>e^(λ · score), for each score that a position may have.</summary>
    private readonly double[] _odds;

    public CompositionRescorer(ILocalAligner aligner, Background background)
    {
        var scores = background.Letters.SelectMany(_ => background.Letters, (a, b) => aligner.Matrix[a, b]).ToArray();
        (_aligner, _background, _codes) = (aligner, background, background.Codes());
        (_lambda, _step) = (UngappedStatistics.Lambda(aligner.Matrix, background), UngappedStatistics.Lattice(scores));
        _matrix = new AdjustedMatrix(Array.ConvertAll(scores, score => score * _lambda), background.Frequencies);
        _odds = [.. Enumerable.Range(-LargestScore, (2 * LargestScore) + 1).Select(score => Math.Exp(_lambda * score))];
    }

    private int Size => _background.Letters.Length;

    /// <param name="strand">The query.</param>
    /// <param name="target">The target.</param>
    /// <param name="alignment">Their alignment.</param>
    /// <param name="trims">Whether ends that no longer pay are cut off.</param>
    public Alignment Rescore(Strand strand, Target target, Alignment alignment, bool trims)
    {
        var scores = ColumnScores(strand, target.Letters, alignment);
        var shifts = strand.Frame?.ShiftsIn(alignment.AlignedQuery, alignment.QueryStart)
            ?? target.Frame?.ShiftsIn(alignment.AlignedTarget, alignment.TargetStart);
        foreach (var (column, shift) in shifts ?? [])
            scores[column] -= shift.Cost;

        var (start, end, sum) = trims ? BestSegment(scores) : (0, scores.Length, scores.Sum());
        var score = Math.Round(_step * Math.Round(sum / _step), 6);
        if (score >= alignment.Score || (_background.IsNucleotide && IsLittleBiased(score, alignment.Score)))
            return alignment;

        var (before, kept) = (Columns(alignment.Cigar, 0, start), Columns(alignment.Cigar, start, end));
        return new Alignment(
            strand.Letters,
            target.Letters,
            score,
            alignment.QueryStart + before.QueryLength,
            alignment.TargetStart + before.TargetLength,
            kept);
    }

    /// <summary>
    /// The best alignment that does without one's stretch of the target; null if it scores too little.
    /// </summary>
    public Alignment? AlignOutside(
        Alignment alignment, Strand strand, ReadOnlySpan<byte> target, AlignmentOptions options)
    {
        var (before, after) = (
            _aligner.Score(strand.Letters, target[..alignment.TargetStart], options),
            _aligner.Score(strand.Letters, target[alignment.TargetEnd..], options));
        if (Math.Max(before, after) < strand.LeastScore)
            return null;

        var (start, end) = before >= after ? (0, alignment.TargetStart) : (alignment.TargetEnd, target.Length);
        var best = _aligner.Align(strand.Letters, target[start..end], options);
        return new Alignment(strand.Letters, target, best.Score, best.QueryStart, start + best.TargetStart, best.Cigar);
    }

    /// <summary>Among equals the longest, so that masked ends stay.</summary>
    private static (int Start, int End, double Sum) BestSegment(double[] scores)
    {
        var (best, start, sum) = ((Start: 0, End: 0, Sum: 0.0), 0, 0.0);
        for (var column = 0; column < scores.Length; column++)
        {
            if ((sum += scores[column]) < 0)
                (start, sum) = (column + 1, 0);
            else if (sum >= best.Sum)
                best = (start, column + 1, sum);
        }

        return best;
    }

    private static Cigar Columns(Cigar cigar, int start, int end)
    {
        var (runs, column) = (new List<CigarElement>(), 0);
        foreach (var run in cigar)
        {
            runs.Add(run with { Length = Math.Max(0, Math.Min(end, column + run.Length) - Math.Max(start, column)) });
            column += run.Length;
        }

        return new Cigar([.. runs]);
    }

    /// <summary>Nucleotides keep the scores that blastn gives them, unless the bias could decide the matter.</summary>
    private bool IsLittleBiased(double adjusted, double raw) =>
        adjusted >= 0.9 * raw || adjusted * _lambda >= SureBits * Math.Log(2);

    /// <summary>A gap's cost is spread over its columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] ColumnScores(Strand strand, ReadOnlySpan<byte> target, Alignment alignment)
    {
        var query = Around(strand.Letters, alignment.QueryStart, alignment.QueryEnd);
        var other = Around(target, alignment.TargetStart, alignment.TargetEnd);
        Span<double> adjusted = stackalloc double[Size * Size];
        if (strand.Positions is null)
            _matrix.For(query.Shares, other.Shares, adjusted);

        var scores = new double[alignment.Length];
        var (row, column, index) = (alignment.QueryStart, alignment.TargetStart, 0);
        foreach (var run in alignment.Cigar)
        {
            if (run.Operation >= CigarOperation.Insertion)
                scores.AsSpan(index, run.Length).Fill(-_aligner.Gap.CostOf(run.Length) / run.Length);
            for (var offset = 0; offset < Math.Min(run.QueryLength, run.TargetLength); offset++)
            {
                var (i, j) = (row + offset - query.Start, column + offset - other.Start);
                int a = query.Codes[i], b = other.Codes[j];
                var score = strand.Positions is { } positions && b < Size ? ScoreAt(
                    positions, row + offset, b, other.Shares)
                    : a < Size && b < Size ? adjusted[(a * Size) + b] / _lambda
                    : _aligner.Matrix[(char)strand.Letters[row + offset], (char)target[column + offset]];
                scores[index + offset] = query.IsMasked[i] || other.IsMasked[j]
                    ? Math.Min(
                    score, 0) : score;
            }

            (row, column, index) = (row + run.QueryLength, column + run.TargetLength, index + run.Length);
        }

        return scores;
    }

    /// <summary>
    /// A position's score as log odds against the target's composition, under which its λ is the usual.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ScoreAt(PositionMatrix positions, int position, int letter, double[] shares)
    {
        var odds = 0.0;
        for (var other = 0; other < shares.Length; other++)
            odds += shares[other] * _odds[Math.Clamp(positions.ScoreOf(position, other), -LargestScore, LargestScore)
                + LargestScore];
        return positions.ScoreOf(position, letter) - (Math.Log(odds) / _lambda);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Stretch Around(ReadOnlySpan<byte> letters, int start, int end)
    {
        (start, end) = (Math.Max(0, start - Margin), (int)Math.Min(letters.Length, (long)end + Margin));
        var (codes, counts) = (new byte[end - start], new double[Size + 1]);
        for (var offset = 0; offset < codes.Length; offset++)
            codes[offset] = _codes[letters[start + offset]];

        var isMasked = LowComplexity.Find(codes, _background);
        for (var offset = 0; offset < codes.Length; offset++)
            counts[isMasked[offset] ? Size : codes[offset]]++;
        var (shares, total) = (new double[Size], codes.Length - counts[Size] + Pseudocounts);
        for (var code = 0; code < Size; code++)
            shares[code] = (counts[code] + (Pseudocounts * _background.Frequencies[code])) / total;
        return new Stretch(start, codes, isMasked, shares);
    }

    /// <summary>Some letters from a position on, and the share of each among those that are not masked.</summary>
    private readonly record struct Stretch(int Start, byte[] Codes, bool[] IsMasked, double[] Shares);
}
