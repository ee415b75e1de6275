using System.Runtime.CompilerServices;
using BioGen.Kernels;
using BioGen.Simd;

namespace BioGen.Pairwise.Related;

/// <summary>
/// Aligns by wavefronts, in time that follows the square of the penalty. The first wavefronts are kept for the
/// traceback. Later ones are computed again from checkpoints, and only in a narrow cone around the path, which gives
/// the very alignment that keeping all would.
/// </summary>
internal ref struct WavefrontAligner : IPenaltyTable, ILaneWork
{
    /// <summary>What each wavefront costs besides its diagonals, counted in diagonals.</summary>
    private const int Overhead = 24;

    /// <summary>
    /// How far past the affordable penalty the work goes on, rather than be lost just before its end.
    /// </summary>
    private const double Leeway = 1.6;

    private const int MaxPenalty = 1 << 24;
    private const int MaxKeptAtFirst = 1 << 20;

    private readonly IDiagonalKernel _kernel;
    private readonly Layout _layout;
    private readonly Span<int> _checkpoints;
    private readonly Span<int> _recomputed;
    private readonly CancellationToken _cancellation;
    private Wavefronts _fronts;
    private KeptWavefronts _first;
    private int _total;

    private WavefrontAligner(
        scoped in EncodedPair pair,
        scoped in WavefrontRange range,
        Layout layout,
        ReadOnlySpan<byte> query,
        ReadOnlySpan<byte> target,
        Span<int> room)
    {
        (_kernel, _layout, _cancellation) =
            ((IDiagonalKernel)pair.Model.Kernel, layout, pair.Options.CancellationToken);
        var (rings, first, recomputed) = ((int)layout.Rings, (int)layout.First, (int)layout.Recomputed);
        _fronts = new Wavefronts(range, query, target, room[..rings]);
        _fronts.Kept = new KeptWavefronts(room.Slice(rings, first), 0, layout.KeptAtFirst);
        _recomputed = room.Slice(rings + first, recomputed);
        _checkpoints = room[(rings + first + recomputed)..];
    }

    /// <summary>Gives up, mostly early on, if the pair takes more than so many steps or too much memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TrySolve(
        scoped in EncodedPair pair, Penalties penalties, double steps, double? knownScore, ref Traceback path)
    {
        var (rows, columns) = (pair.Rows, pair.Columns);
        var affordable = AffordablePenalty(penalties, rows, columns, 1.3 * steps);
        var known = knownScore is { } score ? penalties.FromScore(score, rows, columns) : double.PositiveInfinity;
        if (affordable < penalties.OfSkew(rows, columns) || (knownScore is not null && known > 1.5 * affordable))
            return false;

        var range = new WavefrontRange(penalties, rows, columns, (int)Math.Min(known, affordable));
        var (layout, padding) = (Layout.Of(range, path.IsWanted), Wavefronts.Padding(range));
        var letters = (long)rows + columns + (2 * padding);
        var bytes = letters + (layout.Total * sizeof(int));
        if (bytes > Math.Min(pair.Options.MemoryLimit / 2, int.MaxValue))
            return steps > 1000 && TrySolve(pair, penalties, steps / 2, knownScore, ref path);

        using var room = new Scratch<byte>((int)bytes);
        var query = room.Span.Slice((int)layout.Total * sizeof(int), rows + padding);
        var target = room.Span[^(columns + padding)..];
        penalties.MarkAmbiguous(pair.Query, query);
        query[rows..].Fill(Penalties.PastQuery);
        pair.Target.CopyTo(target);
        target[columns..].Fill(Penalties.PastTarget);

        var numbers = System.Runtime.InteropServices.MemoryMarshal.Cast<byte, int>(room.Span)[..(int)layout.Total];
        var aligner = new WavefrontAligner(pair, range, layout, query, target, numbers);
        if (aligner.FindEnd(range, isSure: known <= affordable) is not { } end)
            return false;

        path.Score = pair.Model.ToResult(penalties.ToScore(aligner._total, rows, columns), pair.Scale);
        if (path.IsWanted)
        {
            path.EndAt(rows, end);
            PenaltyTraceback.Walk(ref aligner, penalties, query, target, aligner._total, ref path);
            path.FinishAlongBorder(pair.Model);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Reaches(int row, int column, int penalty) =>
        _first.Has(penalty) ? _first.Reaches(row, column, penalty) : penalty >= 0 && ReachesLater(row, column, penalty);

    public bool Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        _kernel.FillWavefronts<TLanes>(ref _fronts);
        return true;
    }

    /// <summary>
    /// Solves steps = penalty · (overhead + free diagonals) + (penalty² − skew²) / (insertion + deletion).
    /// </summary>
    private static double AffordablePenalty(Penalties penalties, int rows, int columns, double steps)
    {
        double skew = penalties.OfSkew(rows, columns), both = penalties.LeastInsertion + penalties.LeastDeletion;
        var free = penalties is { IsStartFree: true, IsEndFree: true } ? Math.Max(0, columns - rows) : 0;
        var half = both / 2 * (Overhead + free);
        return Math.Min(MaxPenalty, Math.Sqrt((half * half) + (both * steps) + (skew * skew)) - half);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? FindEnd(scoped in WavefrontRange range, bool isSure)
    {
        // After a few differences, the progress so far tells roughly what the whole would cost.
        var nextLook = 3 * range.Penalties.LargestStep;
        var (nextCheckpoint, saved) = (_checkpoints.IsEmpty ? int.MaxValue : _layout.KeptAtFirst - 1, 0);
        while (true)
        {
            RunUntil(Math.Min(range.MaxPenalty, Math.Min(nextLook, nextCheckpoint)));
            if (_fronts.EndColumn is not null || _fronts.Penalty == range.MaxPenalty)
                break;

            if (_fronts.Penalty == nextCheckpoint)
            {
                _fronts.Save(Checkpoint(saved++));
                nextCheckpoint += _layout.Spacing;
            }

            if (_fronts.Penalty < nextLook)
                continue;
            if (!isSure && IsHopeless(range))
                return null;
            nextLook += Math.Min(nextLook / 2, 1024);
        }

        _first = _fronts.Kept;
        _total = _fronts.Penalty;
        return _fronts.EndColumn;
    }

    /// <summary>
    /// Whether, at the rate so far, the rest would take more steps than were granted. The count of differences is given
    /// the benefit of half its standard deviation.
    /// </summary>
    private readonly bool IsHopeless(scoped in WavefrontRange range)
    {
        double spent = _fronts.Penalty, granted = range.MaxPenalty / Leeway;
        var surelySpent = spent - (Math.Sqrt(spent * range.Penalties.LargestStep) / 2);
        var expected = surelySpent * range.Rows / (_fronts.FurthestRow() + 1.0);
        return (expected * expected) - (spent * spent) > granted * granted;
    }

    private void RunUntil(int penalty)
    {
        _cancellation.ThrowIfCancellationRequested();
        _fronts.PauseAt = penalty;
        _ = VectorWidth.Bits == 0 ? Run<OneLane<int>>() : LaneChoice.RunOnVectors<WavefrontAligner, int>(ref this);
    }

    private readonly Span<int> Checkpoint(int index) =>
        _checkpoints.Slice(index * (int)_layout.Rings, (int)_layout.Rings);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool ReachesLater(int row, int column, int penalty)
    {
        if (!_fronts.Kept.Has(penalty) || _fronts.Focus is not { } cone
            || Math.Abs(column - row - cone.Diagonal) > cone.RadiusAt(penalty))
        {
            var index = (penalty - _layout.KeptAtFirst) / _layout.Spacing;
            var saved = _layout.KeptAtFirst - 1 + (index * _layout.Spacing);
            var count = _layout.Spacing + _layout.Overlap;
            var focus = new Cone(column - row, saved + count + _layout.Overlap, _fronts.Penalties.LeastDeletion);
            _fronts.Restore(Checkpoint(index), saved, focus);
            _fronts.Kept = new KeptWavefronts(_recomputed, saved + 1, count);
            RunUntil(Math.Min(saved + count, _total));
        }

        return _fronts.Kept.Reaches(row, column, penalty);
    }

    /// <summary>How the working memory is shared out; sizes are in numbers of 32 bits.</summary>
    /// <param name="Rings">The latest wavefronts, and so also one checkpoint.</param>
    /// <param name="KeptAtFirst">How many wavefronts are kept as they are first computed.</param>
    /// <param name="First">The room for those.</param>
    /// <param name="Spacing">The wavefronts from one checkpoint to the next.</param>
    /// <param name="Overlap">
    /// How many more are computed again, since the traceback looks back and forth a little.
    /// </param>
    /// <param name="Recomputed">The room for those that are computed again.</param>
    /// <param name="Checkpoints">The number of checkpoints.</param>
    private readonly record struct Layout(
        long Rings, int KeptAtFirst, long First, int Spacing, int Overlap, long Recomputed, int Checkpoints)
    {
        public long Total => (Rings * (1 + Checkpoints)) + First + Recomputed;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Layout Of(in WavefrontRange range, bool tracesBack)
        {
            var (rings, kept) = (Wavefronts.RingLength(range), tracesBack ? range.MaxPenalty + 1 : 0);
            while (kept > 1 && KeptWavefronts.RoomFor(kept, range.WidthUpTo(kept)) > MaxKeptAtFirst)
                kept /= 2;
            var first = KeptWavefronts.RoomFor(kept, range.WidthUpTo(kept));
            if (!tracesBack || kept > range.MaxPenalty)
                return new Layout(rings, kept, first, 0, 0, 0, 0);

            // This spacing makes checkpoints and cone together smallest.
            var (overlap, step) = (2 * range.Penalties.LargestStep, range.Penalties.LeastDeletion);
            var spacing = overlap + (int)Math.Cbrt((double)rings * range.MaxPenalty * step / 8);
            var cone = Math.Min(range.Width, (2 * (spacing + (2 * overlap)) / step) + 1);
            var recomputed = KeptWavefronts.RoomFor(spacing + overlap, cone);
            return new Layout(
                rings, kept, first, spacing, overlap, recomputed, ((range.MaxPenalty - kept) / spacing) + 1);
        }
    }
}
