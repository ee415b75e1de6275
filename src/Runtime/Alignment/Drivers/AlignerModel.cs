using System.Runtime.CompilerServices;
using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Simd;

namespace BioGen.Pairwise;

/// <summary>An aligner's kernels and numbers. Inside, every score is maximised: a distance matrix is negated.</summary>
internal sealed class AlignerModel
{
    /// <summary>
    /// Sums of whole numbers below this are exact in doubles, with room for the offsets that kernels add.
    /// </summary>
    private const double ExactRange = 1L << 50;

    private readonly double[] _scores;
    private readonly double[] _wholeScoresByTarget = [];
    private readonly GapPiece[] _pieces;
    private readonly double _largestNumber;
    private readonly sbyte[] _rowsByTarget = [];
    private readonly sbyte[] _rowsByQuery = [];
    private readonly AlignerModel?[] _anchored = new AlignerModel?[4];
    private StrongBox<Penalties?>? _penalties;

    public AlignerModel(ColumnKernel kernel, AlignerShape shape, SubstitutionMatrix matrix, GapModel gap)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        ArgumentNullException.ThrowIfNull(gap);
        ShapeCheck.Require(shape, matrix, gap);
        SecondPort.Prepare();
        (Kernel, Shape, Matrix, Gap, Codes) = (kernel, shape, matrix, gap, matrix.Codes);
        StartsAnywhere = EndsAnywhere = IsLocal = shape.Mode == AlignmentMode.Local;
        IsBitParallel = kernel is UnitCostKernel unit && Codes.Padding < 1 << unit.CodeBits
            && ShapeCheck.HasUnitCosts(matrix, gap);
        Size = Codes.Alphabet.Length + 1;
        _scores = new double[Size * Size];
        (Lowest, Highest) = (double.PositiveInfinity, double.NegativeInfinity);
        for (var index = 0; index < _scores.Length; index++)
        {
            var score = _scores[index] = (matrix.IsDistance ? -1 : 1) * matrix.ScoreOf(index / Size, index % Size);
            (Lowest, Highest) = (Math.Min(Lowest, score), Math.Max(Highest, score));
        }

        IsSymmetric = IsFree(FreeEnds.QueryStart) == IsFree(FreeEnds.TargetStart)
            && IsFree(FreeEnds.QueryEnd) == IsFree(FreeEnds.TargetEnd);
        for (var index = 0; index < _scores.Length; index++)
            IsSymmetric &= _scores[index] == Pair(index % Size, index / Size);

        _pieces = HasPieces ? SteepestFirst(gap.Pieces, shape.Pieces) : [];
        List<double> numbers = [.. _scores];
        foreach (var (open, extend) in _pieces)
            numbers.AddRange(open, extend, open + extend);
        _largestNumber = numbers.Max(Math.Abs);
        WholeScale = HasPieces ? ScoreLimits.WholeScale(numbers) : null;
        if (WholeScale is not { } scale)
            return;

        var scores = new double[_scores.Length];
        WriteScoresByTarget(scale, scores);
        _wholeScoresByTarget = scores;
        var whole = new TableNumbers(this, scale, GapAt(scale));
        if (Size < ByteRow.Length && whole.Lowest >= sbyte.MinValue && whole.Highest <= sbyte.MaxValue)
            (_rowsByTarget, _rowsByQuery) = (ByteRows(whole, byTarget: true), ByteRows(whole, byTarget: false));
    }

    public ColumnKernel Kernel { get; }

    public AlignerShape Shape { get; }

    public SubstitutionMatrix Matrix { get; }

    public GapModel Gap { get; }

    public MatrixCoder Codes { get; }

    /// <summary>Whether the kernels are those of a local aligner.</summary>
    public bool IsLocal { get; }

    /// <summary>True of a local model, unless its start is anchored.</summary>
    public bool StartsAnywhere { get; private init; }

    /// <summary>True of a local model, unless its end is anchored.</summary>
    public bool EndsAnywhere { get; private init; }

    /// <summary>Whether this is a local model with an anchored start or end.</summary>
    public bool IsAnchoredLocal => IsLocal && !(StartsAnywhere && EndsAnywhere);

    /// <summary>The model as penalties for differences; null if it has no such form.</summary>
    public Penalties? Penalties => (_penalties ??= new(Kernels.Penalties.Of(this))).Value;

    public bool IsBitParallel { get; }

    /// <summary>Whether query and target can trade places without a change of score.</summary>
    public bool IsSymmetric { get; }

    /// <summary>Whether the kernels take the gap as affine pieces, not as a function.</summary>
    public bool HasPieces => Shape.Gap <= GapKind.Affine;

    /// <summary>The number of codes that a sequence may hold.</summary>
    public int Size { get; }

    /// <summary>The least factor that makes all numbers whole, if they are decimals.</summary>
    public double? WholeScale { get; }

    public double Lowest { get; }

    public double Highest { get; }

    /// <summary>The same model for both sequences read backwards.</summary>
    public AlignerModel Reversed =>
        field ??= new AlignerModel(Kernel, Shape with { FreeEnds = Mirror(Shape.FreeEnds) }, Matrix, Gap)
        {
            StartsAnywhere = EndsAnywhere,
            EndsAnywhere = StartsAnywhere,
        };

    /// <summary>The same model for a part of the table whose alignments start, or end, in its corner.</summary>
    public AlignerModel Anchored(bool start, bool end)
    {
        ref var anchored = ref _anchored[(start ? 1 : 0) + (end ? 2 : 0)];
        var closed = (start ? FreeEnds.QueryStart | FreeEnds.TargetStart : 0)
            | (end ? FreeEnds.QueryEnd | FreeEnds.TargetEnd : 0);
        return anchored ??= new AlignerModel(Kernel, Shape with { FreeEnds = Shape.FreeEnds & ~closed }, Matrix, Gap)
        {
            StartsAnywhere = StartsAnywhere && !start,
            EndsAnywhere = EndsAnywhere && !end,
        };
    }

    public bool IsFree(FreeEnds end) => (Shape.FreeEnds & end) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Pair(int query, int target) => _scores[(query * Size) + target];

    /// <summary>
    /// The factor that turns the numbers into whole ones. Where no small one does, it is the largest that keeps every
    /// sum exact, so that results never depend on the order in which a kernel adds.
    /// </summary>
    public double ScaleFor(int rows, int columns)
    {
        var bound = Math.Max(_largestNumber, 1) * (rows + (columns + 2.0));
        if (WholeScale is { } scale && bound * scale < ExactRange)
            return scale;

        if (!HasPieces)
        {
            var steepest = 0.0;
            var costs = Gap.CostsUpTo(Math.Max(rows, columns));
            for (var length = 1; length < costs.Length; length++)
                steepest = Math.Max(steepest, costs[length] / length);
            bound += steepest * (rows + (columns + 2.0));
        }

        return Math.ScaleB(ScoreLimits.FinestScale, Math.ILogB(ExactRange / bound / ScoreLimits.FinestScale));
    }

    public bool IsWholeAt(double scale) => scale == WholeScale;

    /// <summary>The scaled matrix, with a row for each letter of the target.</summary>
    public void WriteScoresByTarget(double scale, Span<double> scores)
    {
        var known = IsWholeAt(scale) ? _wholeScoresByTarget : [];
        known.CopyTo(scores);
        for (var index = known.Length; index < _scores.Length; index++)
            scores[index] = Math.Round(Pair(index % Size, index / Size) * scale);
    }

    public WholeGap GapAt(double scale)
    {
        Span<GapPiece> pieces = stackalloc GapPiece[_pieces.Length];
        for (var piece = 0; piece < pieces.Length; piece++)
            pieces[piece] = new GapPiece(
                Math.Round(_pieces[piece].Open * scale), Math.Round(_pieces[piece].Extend * scale));
        return new WholeGap(pieces);
    }

    public TableNumbers NumbersFor(int rows, int columns) => NumbersAt(ScaleFor(rows, columns));

    public TableNumbers NumbersAt(double scale) => new(this, scale, GapAt(scale));

    /// <summary>A score as the user sees it; adding 0 turns −0 into 0.</summary>
    public double ToResult(double score, double scale) => ((Matrix.IsDistance ? -score : score) / scale) + 0.0;

    /// <summary>The whole score that <see cref="ToResult"/> was given.</summary>
    public double FromResult(double result, double scale) => Math.Round((Matrix.IsDistance ? -result : result) * scale);

    public ReadOnlySpan<sbyte> ByteRows(bool byTarget) => byTarget ? _rowsByTarget : _rowsByQuery;

    private static FreeEnds Mirror(FreeEnds ends)
    {
        const int Starts = (int)(FreeEnds.QueryStart | FreeEnds.TargetStart);
        return (FreeEnds)((((int)ends & Starts) << 1) | (((int)ends >> 1) & Starts));
    }

    /// <summary>Kernels have a fixed number of pieces, so the last is repeated where the gap has fewer.</summary>
    private static GapPiece[] SteepestFirst(IReadOnlyList<GapPiece> given, int count)
    {
        var pieces = new GapPiece[count];
        for (var piece = 0; piece < count; piece++)
            pieces[piece] = given[Math.Min(piece, given.Count - 1)];
        Array.Sort(pieces, static (a, b) => b.Extend.CompareTo(a.Extend));
        return pieces;
    }

    private sbyte[] ByteRows(in TableNumbers numbers, bool byTarget)
    {
        var rows = new sbyte[Size * ByteRow.Length];
        rows.AsSpan().Fill(sbyte.MinValue);
        for (var letter = 0; letter < Size; letter++)
        {
            for (var other = 0; other < Size; other++)
                rows[(letter * ByteRow.Length) + other] =
                    (sbyte)(byTarget ? numbers.Pair(other, letter) : numbers.Pair(letter, other));
        }

        return rows;
    }
}
