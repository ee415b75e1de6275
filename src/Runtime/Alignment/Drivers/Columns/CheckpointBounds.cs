using System.Runtime.CompilerServices;
using BioGen.Kernels;
using BioGen.Pairwise.Tiles;
using BioGen.Simd;

namespace BioGen.Pairwise.Columns;

/// <summary>
/// Rules out most of the table under a concave gap. With the <see cref="AffineEnvelope"/> as the gap cost, a forward
/// and a backward pass give upper bounds F and B on the score before and after each cell of evenly spaced checkpoint
/// columns. A path that scores at least S crosses each checkpoint in a row where F + B ≥ S − (one gap opening), and
/// between two checkpoints it stays between the rows where it crosses them. Since F is known by then, the backward pass
/// keeps to the rows where such a path may run.
/// </summary>
internal ref struct CheckpointBounds : ILaneWork, IDisposable
{
    private const long LargestBytes = 32 << 20;

    /// <summary>Several pieces fill the first-level cache with a lower strip than one does.</summary>
    private const int MaxSegments = 64;

    private readonly EncodedPair _pair;
    private readonly int _spacing;
    private readonly int _checkpoints;
    private Scratch<float> _bounds;
    private Scratch<(int Start, int End)> _rows;
    private TableNumbers _numbers;
    private double _best;
    private double _tolerance;
    private double _dearestOpening;

    /// <summary>The least F + B that is of interest; null in the forward pass.</summary>
    private double? _needed;

    public CheckpointBounds(scoped in EncodedPair pair, bool keeps)
    {
        _pair = pair;
        var maxCheckpoints = Math.Max(
            4, Math.Min(LargestBytes, pair.Options.MemoryLimit / 2) / (2 * sizeof(float) * (pair.Rows + 1L)));
        _spacing = (int)Math.Max(
            Math.Clamp(Math.Sqrt(pair.Rows), 16, 128), Math.Ceiling((double)pair.Columns / maxCheckpoints));
        _checkpoints = ((pair.Columns - 1) / _spacing) + 2;
        pair.Options.Require(
            (2.0 * sizeof(float) * _checkpoints * (pair.Rows + 1)) + (16.0 * Math.Max(pair.Rows, pair.Columns)),
            "use affine pieces");
        if (keeps)
            pair.Options.Require(KeptColumns.BytesPerCell * FewestCells(), ColumnTable.InsteadOfConcave);

        var costs = pair.Model.Gap.CostsUpTo(Math.Max(pair.Rows, pair.Columns));
        var largest = Math.Max(
            1, Math.Max(-pair.Model.Lowest, pair.Model.Highest) + (2 * Math.Max(costs[1], costs[2] - costs[1])));
        var scale = Math.ScaleB(1, Math.ILogB((1 << 29) / largest / (costs.Length + 1)));
        _numbers = new TableNumbers(pair.Model, scale, AffineEnvelope.Of(costs, pair.Model.Shape.Pieces, scale));

        // A checkpoint may cut a gap in two, so that both bounds pay for opening it.
        for (var piece = 0; piece < _numbers.Gap.Count; piece++)
            _dearestOpening = Math.Max(_dearestOpening, _numbers.Gap.Open(piece) / scale);

        // Allows for rounding each pair's score, and for keeping the bounds as floats.
        _tolerance = ((Math.Min(pair.Rows, pair.Columns) + 2) / scale)
            + (1e-6 * largest * (pair.Rows + (double)pair.Columns));
        _bounds = new Scratch<float>(checked(2 * _checkpoints * (pair.Rows + 1)));
        _rows = new Scratch<(int, int)>(_checkpoints);
        try
        {
            Sweep();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>A score that the best alignment will mostly reach, since the envelope lies close to the cost.</summary>
    public readonly double FirstGuess => _best - (_dearestOpening / 2) - (Math.Abs(_best) / 1000);

    /// <summary>The most that a path can earn between two checkpoints.</summary>
    private readonly double GainOfStretch => Math.Max(_pair.Model.Highest, 0) * _spacing;

    private readonly bool EndsInside => _pair.Model.EndsAnywhere || _pair.Model.IsFree(FreeEnds.TargetEnd);

    public static bool Pays(scoped in EncodedPair pair) => Math.Min(pair.Rows, pair.Columns) >= 96;

    /// <summary>
    /// Keeps the cells of every path that might score <paramref name="score"/>, and returns their number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Narrow(double score)
    {
        var model = _pair.Model;
        var needed = score - _dearestOpening - _tolerance;
        _needed = needed;
        Sweep();

        var neededOutside = needed - GainOfStretch;
        var startsInside = model.StartsAnywhere || model.IsFree(FreeEnds.TargetStart);
        var (left, cells) = (Crossing(0, needed), 0.0);
        for (var checkpoint = 1; checkpoint < _checkpoints; checkpoint++)
        {
            // A path that starts or ends between two checkpoints earns little there, so it needs nearly all of its
            // score outside.
            var right = Crossing(checkpoint, needed);
            var mayStart = startsInside && right.BestAfter >= neededOutside;
            var mayEnd = EndsInside && left.BestBefore >= neededOutside;
            var mayLieWithin = startsInside && EndsInside && neededOutside <= 0;
            var rows = _rows.Span[checkpoint] =
                (mayStart || mayLieWithin ? 0 : left.Start, mayEnd || mayLieWithin ? _pair.Rows + 1 : right.End);
            left = right;
            cells += (_spacing + 1.0) * Math.Max(0, rows.Item2 - rows.Item1);
        }

        return Math.Min(cells, (_pair.Rows + 1.0) * (_pair.Columns + 1.0));
    }

    /// <summary>The rows to fill in a column. A checkpoint belongs to the stretches on both its sides.</summary>
    public readonly (int Start, int End) RowsIn(int column)
    {
        var after = _rows.Span[Math.Min((column / _spacing) + 1, _checkpoints - 1)];
        var before = column % _spacing == 0 && column > 0 ? _rows.Span[column / _spacing] : after;
        return before.Start >= before.End ? after
            : after.Start >= after.End ? before
            : (Math.Min(before.Start, after.Start), Math.Max(before.End, after.End));
    }

    public bool Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        if (_needed is { } needed)
            SweepBackward<TLanes>(needed);
        else
            _best = SweepForward<TLanes>();
        return true;
    }

    public void Dispose()
    {
        _bounds.Dispose();
        _rows.Dispose();
    }

    /// <summary>
    /// What even perfect bounds leave: each row that the best path crosses is filled from one checkpoint to the next.
    /// A path with free ends crosses as many rows as lie between checkpoints, or else scores too little to be placed.
    /// </summary>
    private readonly double FewestCells()
    {
        var model = _pair.Model;
        var mayLieWithin = (model.StartsAnywhere || model.IsFree(FreeEnds.TargetStart))
            && (model.EndsAnywhere || model.IsFree(FreeEnds.TargetEnd));
        var spansQuery = !model.StartsAnywhere && !model.EndsAnywhere
            && !model.IsFree(FreeEnds.QueryStart | FreeEnds.QueryEnd);
        var rows = spansQuery ? _pair.Rows : mayLieWithin && model.Highest > 0 ? Math.Min(_spacing, _pair.Rows) : 0;
        return (double)rows * Math.Min(_spacing, _pair.Columns);
    }

    private readonly Span<float> BoundsAt(int checkpoint, bool isBackward) =>
        _bounds.Span.Slice(((2 * checkpoint) + (isBackward ? 1 : 0)) * (_pair.Rows + 1), _pair.Rows + 1);

    private void Sweep() => LaneChoice.Run(ref this, _numbers.NarrowestWide(_pair.Rows, _pair.Columns));

    private readonly int ColumnOf(int checkpoint) => (int)Math.Min((long)checkpoint * _spacing, _pair.Columns);

    /// <summary>Writes F at each checkpoint, and returns the best bound of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly double SweepForward<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var filler = new TileFiller<TLanes>(_pair, _numbers, MaxSegments);
        try
        {
            using var states = new Scratch<TLanes>(filler.Strips * filler.StateLength);
            TileSweep<TLanes>.Start(ref filler, states.Span);
            var end = _pair.Model.EndsAnywhere ? default : TableEnd.None;
            for (var checkpoint = 0; checkpoint < _checkpoints; checkpoint++)
            {
                var columns = (From: ColumnOf(Math.Max(checkpoint - 1, 0)), To: ColumnOf(checkpoint));
                TileSweep<TLanes>.Advance(ref filler, 0, columns, states.Span, [], [], ref end);
                var bounds = BoundsAt(checkpoint, isBackward: false);
                for (var row = 0; row < bounds.Length; row++)
                    bounds[row] = (float)(TileSweep<TLanes>.ScoreAt(
                        ref filler, states.Span, row, columns.To) / _numbers.Scale);
            }

            TileSweep<TLanes>.OfferLastColumn(ref filler, states.Span, ref end);
            return end.Score / _numbers.Scale;
        }
        finally
        {
            filler.Dispose();
        }
    }

    /// <summary>
    /// Writes B at each checkpoint, or −∞ in rows that are ruled out. The strips that are skipped leave old values
    /// behind, and those can only raise a bound.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void SweepBackward<TLanes>(double needed)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var (rows, columns, model) = (_pair.Rows, _pair.Columns, _pair.Model.Reversed);
        using var reversed = new Scratch<byte>(rows + columns);
        _pair.Target.CopyTo(reversed.Span);
        _pair.Query.CopyTo(reversed.Span[columns..]);
        reversed.Span.Reverse();
        var filler = new TileFiller<TLanes>(
            new EncodedPair(model, reversed.Span[..rows], reversed.Span[rows..], _pair.Options),
            new TableNumbers(model, _numbers.Scale, _numbers.Gap.Discounted(-_numbers.Tilt)),
            MaxSegments);
        try
        {
            using var states = new Scratch<TLanes>(filler.Strips * filler.StateLength);
            TileSweep<TLanes>.Start(ref filler, states.Span);
            var noEnd = new TableEnd(double.PositiveInfinity, 0, 0);
            for (var checkpoint = _checkpoints - 1; checkpoint >= 0; checkpoint--)
            {
                var (start, end) = checkpoint == _checkpoints - 1 ? (0, rows + 1) : RowsAfter(checkpoint, needed);
                var bounds = BoundsAt(checkpoint, isBackward: true);
                bounds.Fill(float.NegativeInfinity);
                if (start >= end)
                    continue;

                // Row r is row (rows − r) of the reversed table, whose strips start at row 1.
                var (first, last) = (Math.Max(rows - end, 0) / filler.Height, Math.Max(
                    rows - start - 1, 0) / filler.Height);
                var stretch = (From: columns - ColumnOf(checkpoint + 1), To: columns - ColumnOf(checkpoint));
                var active = states.Span[(first * filler.StateLength)..((last + 1) * filler.StateLength)];
                TileSweep<TLanes>.Advance(ref filler, first, stretch, active, [], [], ref noEnd);
                for (var row = start; row < end; row++)
                    bounds[row] = (float)(TileSweep<TLanes>.ScoreAt(
                        ref filler, states.Span, rows - row, stretch.To) / _numbers.Scale);
            }
        }
        finally
        {
            filler.Dispose();
        }
    }

    /// <summary>The rows in which a path may run from a checkpoint towards the next, whose B is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly (int Start, int End) RowsAfter(int checkpoint, double needed)
    {
        var before = BoundsAt(checkpoint, isBackward: false);
        var next = Crossing(checkpoint + 1, needed);
        var start = FirstReaching(before, needed - GainOfStretch - next.BestAfter);
        return EndsInside && FirstReaching(before, needed - GainOfStretch) is var ending && ending < before.Length
            ? (Math.Min(start, ending), before.Length)
            : (start, next.End);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FirstReaching(ReadOnlySpan<float> bounds, double least)
    {
        var row = 0;
        while (row < bounds.Length && bounds[row] < least)
            row++;
        return row;
    }

    /// <summary>The rows where a path may pass a checkpoint, and the best bounds among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly (int Start, int End, float BestBefore, float BestAfter) Crossing(int checkpoint, double needed)
    {
        var before = BoundsAt(checkpoint, isBackward: false);
        var after = BoundsAt(checkpoint, isBackward: true);
        var crossing =
            (Start: before.Length, End: 0, BestBefore: float.NegativeInfinity, BestAfter: float.NegativeInfinity);
        for (var row = 0; row < before.Length; row++)
        {
            if ((double)before[row] + after[row] >= needed)
                crossing = (
                    Math.Min(crossing.Start, row),
                    row + 1,
                    Math.Max(crossing.BestBefore, before[row]),
                    Math.Max(crossing.BestAfter, after[row]));
        }

        return crossing;
    }
}
