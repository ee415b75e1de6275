using System.Diagnostics;
using System.Runtime.CompilerServices;
using BioGen.Kernels;
using BioGen.Simd;

namespace BioGen.Pairwise.Columns;

/// <summary>
/// A table that is filled a column at a time, over any rows of each, under any kind of gap. This supplies the pairs and
/// the starts, and the kernel adds the gaps.
/// </summary>
internal sealed class ColumnTable : ILaneWork, IDisposable
{
    public const string InsteadOfConcave =
        "use a band, ask for the score alone, or use affine pieces, which align in linear space";

    /// <summary>The lanes of the widest vector.</summary>
    private const int Overhang = 8;

    // The lines that hold the current column.
    private const int Pairs = 0, BeforeInsertion = 1, BeforeDeletion = 2, Scores = 3, LineCount = 4;

    [ThreadStatic]
    private static ColumnTable? _spare;

    private readonly GrowableScratch<byte> _codes = new();
    private readonly GrowableScratch<double> _numbers = new();
    private readonly GrowableScratch<double> _lines = new();
    private readonly GrowableScratch<double> _memory = new();
    private readonly CandidateLists _candidates = new();
    private WholeGap _gap;
    private int _stride;
    private bool _keeps;
    private (int Start, int End) _filled;

    public AlignerModel Model { get; private set; } = null!;

    public AlignmentOptions Options { get; private set; }

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    public double Scale { get; private set; }

    public BarredPairs? Barred { get; set; }

    /// <summary>The column that is filled next.</summary>
    public int Next { get; private set; }

    /// <summary>Cells that score less are not built on.</summary>
    public double Least { get; set; }

    /// <summary>The best score of the column that was filled last.</summary>
    public double Best { get; private set; }

    public KeptColumns Kept { get; } = new();

    private ReadOnlySpan<double> Costs => _numbers.Span[(Model.Size * Model.Size)..];

    /// <summary>Takes this thread's table; disposing it gives it back.</summary>
    /// <param name="pair">The sequences.</param>
    /// <param name="keptCells">How many cells are kept for a traceback, as far as is known; null to keep none.</param>
    public static ColumnTable For(scoped in EncodedPair pair, double? keptCells)
    {
        var (model, stride) = (pair.Model, pair.Rows + 1L + Overhang);
        var lines = model.HasPieces ? model.Shape.Pieces : model.Shape.Gap == GapKind.General ? pair.Columns + 1L : 0;
        var bytes = (sizeof(double) * ((((double)lines + LineCount) * stride)
            + (model.HasPieces ? 0 : 2.0 * Math.Max(pair.Rows, pair.Columns))))
            + (KeptColumns.BytesPerCell * (keptCells + pair.Columns ?? 0));
        var alternative = Alternative(pair, keptCells is not null);
        pair.Options.Require(bytes, alternative);
        if (keptCells > KeptColumns.MaxCells || (lines + LineCount) * stride > int.MaxValue)
            throw new MemoryLimitException((long)bytes, 16L << 30, alternative);

        var scale = pair.Scale;
        var table = _spare ?? new ColumnTable();
        _spare = null;
        table.Start(pair, scale, (int)lines, (int?)keptCells);
        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(int length) => Model.HasPieces ? _gap.CostOf(length) : Costs[length];

    /// <summary>The score of pairing the letters of a cell; −∞ if that is barred.</summary>
    public double PairAt(int row, int column) => Barred?.Contains(row, column) == true
        ? double.NegativeInfinity
        : ScoresAgainst(column)[_codes.Span[row - 1]];

    public bool MayStartAt(int row, int column) => (row == 0 && column == 0) || Model.StartsAnywhere
        || (row == 0 && Model.IsFree(FreeEnds.TargetStart)) || (column == 0 && Model.IsFree(FreeEnds.QueryStart));

    /// <summary>
    /// Fills some rows of the next column and returns their scores, with −∞ for those below <see cref="Least"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Fill((int Start, int End) rows)
    {
        Options.CancellationToken.ThrowIfCancellationRequested();
        Debug.Assert(Next <= Columns && rows.Start >= 0 && rows.End <= Rows + 1);
        var length = Math.Max(0, rows.End - rows.Start);
        FillPairs(rows.Start, length);
        (_filled, Best) = ((rows.Start, rows.Start + length), double.NegativeInfinity);
        var work = this;
        if (length > 0)
            LaneChoice.Run(ref work, LaneKind.Double);
        if (_keeps)
            Kept.Add(rows.Start, Line(BeforeInsertion)[..length], Line(BeforeDeletion)[..length]);
        Next++;
        return Line(Scores)[..length];
    }

    /// <summary>
    /// Goes back to just after column <paramref name="last"/> of a kept table, whose gap is given by a function.
    /// </summary>
    public void Rewind(int last)
    {
        if (last + 1 < Next)
            Kept.Truncate(last + 1);
        (Next, _filled) = (last + 1, Kept.RowsIn(last));
        for (var row = _filled.Start; row < _filled.End; row++)
            Line(Scores)[row - _filled.Start] = Kept.Best(row, last);
        if (Model.Shape.Gap != GapKind.Concave)
            return;

        _candidates.Reset(Rows + 1);
        for (var column = 0; column <= last; column++)
        {
            for (var row = 0; row <= Rows; row++)
                _candidates.Offer(row, column, Kept.At(row, column).BeforeDeletion, Columns, Costs);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var length = _filled.End - _filled.Start;
        var padded = (length + TLanes.Count - 1) / TLanes.Count * TLanes.Count;
        var column = new Column<TLanes>
        {
            Index = Next,
            LastIndex = Columns,
            FirstRow = _filled.Start,
            Length = length,
            Pairs = Line(Pairs)[..padded],
            BeforeInsertion = Line(BeforeInsertion)[..padded],
            BeforeDeletion = Line(BeforeDeletion)[..padded],
            Gap = _gap,
            Costs = Costs,
            Candidates = _candidates,
            Memory = _memory.Span,
            MemoryStride = _stride,
        };
        Model.Kernel.FillColumn(ref column);

        var first = column.Vectors(column.BeforeInsertion);
        var second = column.Vectors(column.BeforeDeletion);
        var best = column.Vectors(Line(Scores));
        var (lowest, least) = (TLanes.Broadcast(TLanes.Lowest), TLanes.Broadcast(Least));
        var highest = lowest;
        for (var index = 0; index < first.Length; index++)
        {
            var score = TLanes.Max(first[index], second[index]);
            var isLive = TLanes.Equal(TLanes.Max(score, least), score);
            score = best[index] = TLanes.Choose(
                index < first.Length - 1 ? isLive : isLive & column.RealLanesOfLast(), score, lowest);
            highest = TLanes.Max(highest, score);
        }

        Best = TLanes.Last(TLanes.RunningMax(highest, lowest));
        return true;
    }

    public void Dispose()
    {
        _codes.Dispose();
        _numbers.Dispose();
        _lines.Dispose();
        _memory.Dispose();
        _candidates.Release();
        Kept.Dispose();
        (Barred, Options, _spare) = (null, default, this);
    }

    private static string Alternative(scoped in EncodedPair pair, bool keeps) => pair.Model.Shape.Gap switch
    {
        GapKind.General => "use a concave or affine gap",
        GapKind.Concave when keeps => InsteadOfConcave,
        _ when keeps => "use a narrower band, or Align without a band, which takes linear space",
        _ => "make the shorter sequence the query",
    };

    private void Start(scoped in EncodedPair pair, double scale, int lines, int? keptCells)
    {
        (Model, Options, Rows, Columns, Scale) = (pair.Model, pair.Options, pair.Rows, pair.Columns, scale);
        (_gap, _stride, _keeps, _filled, Next) =
            (Model.GapAt(scale), Rows + 1 + Overhang, keptCells is not null, default, 0);
        Least = double.NegativeInfinity;
        pair.Query.CopyTo(_codes.Resize(Rows + Columns));
        pair.Target.CopyTo(_codes.Span[Rows..]);
        _lines.Resize(LineCount * _stride);
        _memory.Resize(lines * _stride).Fill(double.NegativeInfinity);
        if (Model.Shape.Gap == GapKind.Concave)
            _candidates.Reset(Rows + 1);
        Kept.Reserve(keptCells ?? 0);
        Kept.Truncate(0);

        var costs = Model.HasPieces ? [] : Model.Gap.CostsUpTo(Math.Max(Rows, Columns));
        var numbers = _numbers.Resize((Model.Size * Model.Size) + costs.Length);
        Model.WriteScoresByTarget(scale, numbers);
        for (var length = 0; length < costs.Length; length++)
            numbers[(Model.Size * Model.Size) + length] = Math.Round(costs[length] * scale);
    }

    /// <summary>One line of the current column, from its first filled row on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Line(int line) => _lines.Span.Slice(line * _stride, _stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<double> ScoresAgainst(int column) =>
        _numbers.Span.Slice(_codes.Span[Rows + column - 1] * Model.Size, Model.Size);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillPairs(int start, int length)
    {
        var pairs = Line(Pairs)[..(length + Overhang)];
        var floor = MayStartAt(1, Next) ? 0 : double.NegativeInfinity;
        pairs[..length].Fill(floor);
        pairs[length..].Fill(double.NegativeInfinity);
        if (start == 0 && length > 0)
            pairs[0] = MayStartAt(0, Next) ? 0 : double.NegativeInfinity;

        var first = Math.Max(start, _filled.Start + 1);
        var count = Math.Min(start + length, _filled.End + 1) - first;
        if (Next == 0 || count <= 0)
            return;

        var scores = ScoresAgainst(Next);
        var letters = _codes.Span.Slice(first - 1, count);
        var diagonal = Line(Scores).Slice(first - 1 - _filled.Start, count);
        var paired = pairs.Slice(first - start, count);
        for (var index = 0; index < letters.Length; index++)
            paired[index] = double.MaxNative(diagonal[index] + scores[letters[index]], floor);
        if (Barred is null)
            return;

        pairs[Math.Min(Barred.FirstMirroredRow(Next) - start, length)..length].Fill(floor);
        foreach (var row in Barred.RowsIn(Next))
            pairs[row - start] = floor;
    }
}
