using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Automata;

/// <summary>
/// The posterior of each pair of letters (Durbin and others 1998, section 4.4), for a target in each lane:
/// <code>P(i ~ j) = Σ over the steps s → t that pair: forward(s, i − 1, j − 1) · odds(i, j) · backward(t, i, j) /
/// total</code> Each row of each lane is scaled by a power of two, as in Rabiner (1989).
/// </summary>
internal ref struct ForwardBackwardRows<TOdds>
    where TOdds : unmanaged, IScalableOdds<TOdds>
{
    // The binary exponents of floats. A row's sum is brought back to the first when it strays too far from it.
    private const int UsualSize = 26;
    private const int MaxStray = 14;
    private const int FloorOfStarts = -64;
    private const int FloorOfProducts = -50;
    private const int Overflow = 100;

    /// <summary>
    /// The floors add paths that do not exist. Those weigh at most a floor times the other pass's row, which is
    /// negligible while one pass's scale times the other's size exceeds the total by no more than this.
    /// </summary>
    private const int MaxExcess = 37;

    private readonly TargetLanes<TOdds> _lanes;
    private readonly ReadOnlySpan<byte> _query;
    private readonly PosteriorKernel _code;
    private OddsRow<TOdds> _row;
    private Span<int> _likelyCells;
    private Vector<int> _exponent;
    private Vector<int> _isUnsure;

    private ForwardBackwardRows(TargetLanes<TOdds> lanes, ReadOnlySpan<byte> query)
    {
        _query = query;
        (_lanes, _code) = (lanes, (PosteriorKernel)lanes.Model.Code);
        _row = new() { Columns = lanes.Columns, Weights = lanes.Weights, Floor = Least(FloorOfStarts) };
    }

    private readonly int RowLength => _lanes.Columns * _lanes.PairSteps;

    /// <summary>
    /// Adds the likely pairs. Returns a bit for each lane whose range did not suffice, so that its pairs are void.
    /// </summary>
    public static uint Find(
        TargetLanes<TOdds> lanes, ReadOnlySpan<byte> query, TOdds least, List<LetterPair> found,
        AlignmentOptions options)
    {
        var rows = new ForwardBackwardRows<TOdds>(lanes, query);
        var (forward, backward) = ((PosteriorKernel)lanes.Model.Kernel).KeptOdds;
        var size = ((query.Length + 2L) * rows.RowLength) + ((long)lanes.Columns * Math.Max(forward, backward));
        (options with { MemoryLimit = Math.Min(options.MemoryLimit, (long)int.MaxValue * Unsafe.SizeOf<TOdds>()) })
            .Require((double)size * Unsafe.SizeOf<TOdds>(), "take shorter stretches");

        using var memory = new Scratch<TOdds>((int)size);
        using var exponents = new Scratch<(Vector<int> Scale, Vector<int> Size)>(query.Length + 1);
        using var likely = new Scratch<int>(lanes.Columns);
        rows._likelyCells = likely.Span;
        var table = memory.Span[..((query.Length + 2) * rows.RowLength)];
        rows.Start(memory.Span.Slice(table.Length, lanes.Columns * backward));
        var (total, totalExponent) = rows.SumBackward(table, exponents.Span, options.CancellationToken);

        rows.Start(memory.Span.Slice(table.Length, lanes.Columns * forward));
        rows._row.BeforePairCells = table[^rows.RowLength..];
        for (var row = 0; row <= query.Length; row++)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            rows.SumForward(row, exponents.Span[row], totalExponent);
            if (row > 0)
            {
                var share = TOdds.PowerOfTwo(rows._exponent + exponents.Span[row - 1].Scale - totalExponent) / total;
                rows.Collect(row, table.Slice((row - 1) * rows.RowLength, rows.RowLength), share, least, found);
            }

            rows.Rescale();
        }

        var unsure = 0u;
        for (var lane = 0; lane < lanes.Indices.Length && TOdds.IsScaled; lane++)
            unsure |= rows._isUnsure[lane] != 0 ? 1u << lane : 0;
        return unsure;
    }

    private static TOdds Least(int exponent) => TOdds.IsScaled ? TOdds.PowerOfTwo(new(exponent)) : TOdds.Zero;

    private void Start(Span<TOdds> kept)
    {
        kept.Fill(TOdds.Zero);
        _row.KeptCells = kept;
        _exponent = new(-UsualSize);
    }

    /// <summary>Returns the odds of all paths, as a number near 1 and its binary exponent.</summary>
    [MethodImpl(AggressiveOptimization)]
    private (TOdds Total, Vector<int> Exponent) SumBackward(
        Span<TOdds> table, Span<(Vector<int> Scale, Vector<int> Size)> exponents, CancellationToken cancellation)
    {
        var nothing = new Vector<int>(int.MinValue / 4);
        var (total, totalExponent) = (TOdds.Zero, nothing);
        for (var row = _query.Length; row >= 0; row--)
        {
            cancellation.ThrowIfCancellationRequested();
            Prepare(row, letter: Math.Min(row, _query.Length - 1), firstColumn: 1);
            _row.BeforePairCells = table.Slice(row * RowLength, RowLength);
            _code.SumBackward(ref _row);
            exponents[row] = (_exponent, _exponent + TOdds.Exponent(_row.Size));

            var size = TOdds.Exponent(_row.Total);
            var exponent = Vector.ConditionalSelect(
                Vector.GreaterThan(size, new(-Overflow)), _exponent + size, nothing);
            var larger = Vector.Max(totalExponent, exponent);
            total = (total * TOdds.PowerOfTwo(totalExponent - larger))
                + (_row.Total * TOdds.PowerOfTwo(-size) * TOdds.PowerOfTwo(exponent - larger));
            totalExponent = larger;
            Rescale();
        }

        return (total, totalExponent);
    }

    [MethodImpl(AggressiveOptimization)]
    private void SumForward(int row, in (Vector<int> Scale, Vector<int> Size) backward, in Vector<int> totalExponent)
    {
        Prepare(row, letter: Math.Max(0, row - 1), firstColumn: 0);
        _code.SumForward(ref _row);
        var excess = _exponent + Vector.Max(backward.Size, backward.Scale + TOdds.Exponent(_row.Size)) - totalExponent;
        _isUnsure |= Vector.GreaterThan(excess, new(MaxExcess));
    }

    /// <summary>In the row where a pass starts no pair ends, so there any letter will do.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Prepare(int row, int letter, int firstColumn)
    {
        _row.PairCells = _lanes.PairsOf(_query[letter]).AsSpan(firstColumn * _lanes.PairSteps, RowLength);
        _row.StartCells = row == 0 ? _lanes.FirstRowStarts : _lanes.LaterStarts;
        _row.EndCells = row == _query.Length ? _lanes.LastRowEnds : _lanes.EarlierEnds;
        _row.Scale = TOdds.PowerOfTwo(-_exponent);
        if (_lanes.HasFreeQueryEnd)
            _isUnsure |= Vector.LessThan(_exponent, new(-Overflow));
    }

    [MethodImpl(AggressiveOptimization)]
    private void Rescale()
    {
        if (!TOdds.IsScaled)
            return;

        var size = TOdds.Exponent(_row.Size);
        _isUnsure |= Vector.GreaterThan(size, new(Overflow));
        var stray = Vector.Clamp(size - new Vector<int>(UsualSize), new(FloorOfStarts), new(Overflow));
        if (!Vector.GreaterThanAny(Vector.Abs(stray), new(MaxStray)))
            return;

        var factor = TOdds.PowerOfTwo(-stray);
        _exponent += stray;
        foreach (ref var kept in _row.KeptCells)
            kept *= factor;
    }

    [MethodImpl(AggressiveOptimization)]
    private readonly void Collect(int row, ReadOnlySpan<TOdds> after, TOdds share, TOdds least, List<LetterPair> found)
    {
        var (steps, floor, threshold) = ((nint)_lanes.PairSteps, Least(FloorOfProducts), least / share);
        var likely = _likelyCells;
        var count = 0;

        // The forward pass has each pair a column later than the backward one.
        ref var before = ref Unsafe.Add(ref _row.BeforePairs, steps);
        ref var odds = ref Unsafe.Add(ref _row.Pairs, steps);
        ref var onward = ref MemoryMarshal.GetReference(after);
        for (nint cell = 0, end = after.Length - steps; cell < end; cell += steps)
        {
            var paths = TOdds.Max(Unsafe.Add(ref before, cell) * Unsafe.Add(ref odds, cell), floor) * Unsafe.Add(
                ref onward, cell);
            for (var other = cell + 1; other < cell + steps; other++)
                paths += TOdds.Max(Unsafe.Add(ref before, other) * Unsafe.Add(ref odds, other), floor) * Unsafe.Add(
                    ref onward, other);

            // The posterior replaces a number that has been used, so that this loop calls nothing.
            Unsafe.Add(ref before, cell) = paths * share;
            likely[count] = (int)cell;
            count += TOdds.Greater(paths, threshold) != 0 ? 1 : 0;
        }

        foreach (var cell in likely[..count])
        {
            ref var posteriors = ref Unsafe.Add(ref before, cell);
            var position = steps == 1 ? cell : cell / (int)steps;
            for (var lanes = TOdds.Greater(posteriors, least); lanes != 0; lanes &= lanes - 1)
            {
                var lane = BitOperations.TrailingZeroCount(lanes);
                var probability = float.MinNative(TOdds.Read(ref posteriors, lane), 1);
                if (position < _lanes.LengthOf(lane))
                    found.Add(new(_lanes.Indices[lane], row - 1, position, probability));
            }
        }
    }
}
