using System.Runtime.CompilerServices;
using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Simd;

namespace BioGen.Automata;

/// <summary>Runs one call of an automaton in the narrowest lanes that give an exact result.</summary>
internal ref struct AutomatonWork : ILaneWork
{
    private readonly ScoredPair _pair;
    private readonly bool _isTraced;
    private readonly double? _lambda;
    private readonly GainBound _bound;
    private TracedPath _path;
    private AlignmentSummary _summary;

    private AutomatonWork(ScoredPair pair, bool isTraced, double? lambda)
    {
        _pair = pair;
        (_isTraced, _lambda) = (isTraced, lambda);
        _bound = lambda is null ? GainBound.Of(pair) : default;
    }

    public static double Score(in ScoredPair pair)
    {
        var work = new AutomatonWork(pair, isTraced: false, lambda: null);
        work.Widen(LaneKind.Bits16);
        return work._summary.Score;
    }

    public static double LogSum(in ScoredPair pair, double lambda)
    {
        var work = new AutomatonWork(pair, isTraced: false, lambda);
        work.Widen(LaneKind.Double);
        return work._summary.Score;
    }

    /// <summary>The caller disposes the path.</summary>
    public static TracedPath Align(ScoredPair pair, scoped out AlignmentSummary summary)
    {
        var work = new AutomatonWork(pair, isTraced: true, lambda: null);
        try
        {
            work.Widen(LaneKind.Bits16);
        }
        catch
        {
            work._path.Dispose();
            throw;
        }

        summary = work._summary;
        return work._path;
    }

    public bool Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var layout = StripLayout.Choose(_pair, TLanes.Count, Unsafe.SizeOf<TLanes>(), _isTraced);
        if (LaneMemory<TLanes>.LaneBytes == sizeof(double))
        {
            return _lambda is { } lambda
                ? Run<TLanes, LogPlus<TLanes>>(layout, LaneRange.OfDoubles(lambda / _pair.Model.Unit.PerPoint))
                : Run<TLanes, MaxPlus<TLanes>>(layout, LaneRange.OfDoubles(1));
        }

        // False paths also run through the padding, and through the columns that the skew adds.
        const int Reach = 2 * AutomatonLimits.MaxLetters;
        var gain = _bound.Over(
            (double)_pair.Query.Length + layout.Padding + Reach, _pair.Target.Length + (2.0 * TLanes.Count) + Reach);
        var limit = TLanes.Saturates ? LaneRange.Limit16 : LaneRange.Limit32;
        return LaneRange.OfIntegers(limit, _bound, gain, _pair.Model.IsLocal) is { } range
            && Run<TLanes, MaxPlus<TLanes>>(layout, range);
    }

    private void Widen(LaneKind kind)
    {
        while (!LaneChoice.Run(ref this, kind))
            kind++;
    }

    private unsafe bool Run<TLanes, TSum>(scoped in StripLayout layout, scoped in LaneRange range)
        where TLanes : unmanaged, ILanes<TLanes>
        where TSum : struct, IPathSum<TLanes>
    {
        var kernel = _pair.Model.Code;
        var fill = _pair.Options.Band is null
            ? kernel.Specialise<TLanes, TSum>()
            : kernel.Specialise<TLanes, InBand<TLanes, TSum>>();

        var arena = new Arena<TLanes>(null);
        _ = new StripSweep<TLanes>(ref arena, _pair, layout, range, fill, isMeasuring: true);
        var limit = Math.Min(_pair.Options.MemoryLimit, (long)int.MaxValue * sizeof(TLanes));
        (_pair.Options with { MemoryLimit = limit }).Require(
            _pair.Bytes + ((double)arena.Used * sizeof(TLanes)),
            _isTraced ? "use a band, or Score, which keeps no path" : "align shorter stretches");

        using var memory = new Scratch<TLanes>((int)arena.Used);
        fixed (TLanes* block = memory.Span)
        {
            arena = new Arena<TLanes>(block);
            var sweep = new StripSweep<TLanes>(ref arena, _pair, layout, range, fill, isMeasuring: false);
            var ends = new EndCells<TLanes, TSum>(_pair, range, findsBest: _isTraced);
            sweep.Run(ref ends);
            if (_lambda is not null)
            {
                _summary = new AlignmentSummary(ends.Sum(), 0, 0, 0, 0);
                return true;
            }

            var end = ends.Best;
            var weight = _isTraced ? end.Weight : Math.Max(end.Weight, ends.Sum());
            if (weight <= range.FalseCeiling && double.IsFinite(range.Floor))
                return false;

            var (row, column) = end.State < 0 ? (0, 0) : _path.Trace(ref sweep, _pair, range.Start, end);
            _summary = new AlignmentSummary(
                (weight - range.Start) / _pair.Model.Unit.PerPoint, row, end.Row, column, end.Column);
            return true;
        }
    }
}
