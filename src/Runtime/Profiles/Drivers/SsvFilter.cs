using System.Runtime.CompilerServices;
using BioGen.Kernels;
using BioGen.Simd;

namespace BioGen.Profiles;

/// <summary>
/// The SSV filter, the first test of a search: the best single ungapped match, in 8-bit lanes. It is the MSV filter
/// (Eddy 2011) without state J: S(i, k) = max(0, S(i − 1, k − 1) + score(k, x[i])).
/// </summary>
/// <remarks>
/// Each lane follows one diagonal, so scores stay in registers and never change lanes: it is the window into the
/// profile that moves. The profile repeats, so that a diagonal which leaves its end comes back at its start.
/// </remarks>
/// <param name="model">The scores.</param>
/// <param name="scale">The units of a lane in one of theirs.</param>
internal sealed class SsvFilter(NodeScores model, double scale)
{
    /// <summary>Nodes of the lowest score between the repeats. Two take any lane back to 0.</summary>
    private const int Separators = 2;

    /// <summary>The vectors of diagonals that a pass follows: five, or three where that wastes fewer.</summary>
    private const int Wide = 5, Narrow = 3;

    private readonly Array?[] _tables = new Array?[5];

    private int Period => model.Length + Separators;

    /// <summary>The sum of the rounded scores, which stops at 255 units.</summary>
    public double Score(ReadOnlySpan<byte> codes)
    {
        var work = new Work(this, codes);
        LaneChoice.Run(ref work, LaneKind.Bits8);
        return work.Units / scale;
    }

    /// <summary>The vectors in a code's row: room for any pass to move by a whole period.</summary>
    private int RowLength<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes> => (2 * Period / TLanes.Count) + Wide + 1;

    private TLanes[] Table<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes> => (TLanes[])(_tables[VectorWidth.Bits / 128] ??= LayOut<TLanes>());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TLanes[] LayOut<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var vectors = RowLength<TLanes>();
        var table = new TLanes[model.LogOdds.Length * vectors];
        for (var code = 0; code < model.LogOdds.Length; code++)
        {
            for (var k = 0; k < vectors * TLanes.Count; k++)
            {
                var score = k % Period < model.Length ? model.LogOdds[code][k % Period] : double.NegativeInfinity;
                var units = Math.Clamp(Math.Round(score * scale), sbyte.MinValue, sbyte.MaxValue);
                TLanes.Write(ref table[(code * vectors) + (k / TLanes.Count)], k % TLanes.Count, units);
            }
        }

        return table;
    }

    private ref struct Work(SsvFilter filter, ReadOnlySpan<byte> codes) : ILaneWork
    {
        private readonly ReadOnlySpan<byte> _codes = codes;

        public double Units { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes>
        {
            var (table, zero) = (filter.Table<TLanes>(), TLanes.Saturates ? TLanes.Lowest : 0);
            var (vectors, empty) = ((filter.Period + TLanes.Count - 1) / TLanes.Count, TLanes.Broadcast(zero));
            var best = empty;
            for (var done = 0; done < vectors;)
            {
                var isNarrow = vectors - done <= Narrow || vectors - done is 2 * Narrow or 3 * Narrow;
                best = TLanes.Max(best, Follow(ref table[done], empty, isNarrow));
                done += isNarrow ? Narrow : Wide;
            }

            Units = Math.Min(TLanes.Last(TLanes.RunningMax(best, empty)) - zero, byte.MaxValue);
            return true;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private readonly TLanes Follow<TLanes>(ref TLanes first, TLanes empty, bool isNarrow)
            where TLanes : unmanaged, ILanes<TLanes>
        {
            var (period, size) = (filter.Period, Unsafe.SizeOf<TLanes>());
            nint stride = filter.RowLength<TLanes>() * size;
            TLanes a = empty, b = empty, c = empty, d = empty, e = empty, best = empty, other = empty;
            for (var start = 0; start < _codes.Length; start += period)
            {
                ref var window = ref Unsafe.As<TLanes, byte>(ref first);
                foreach (var code in _codes.Slice(start, Math.Min(period, _codes.Length - start)))
                {
                    ref var scores = ref Unsafe.Add(ref window, code * stride);
                    window = ref Unsafe.Add(ref window, size / TLanes.Count);
                    a = TLanes.AddOrRestart(a, Load<TLanes>(ref scores, 0));
                    b = TLanes.AddOrRestart(b, Load<TLanes>(ref scores, 1));
                    c = TLanes.AddOrRestart(c, Load<TLanes>(ref scores, 2));
                    best = TLanes.Max(best, TLanes.Max(TLanes.Max(a, b), c));
                    if (isNarrow)
                        continue;
                    d = TLanes.AddOrRestart(d, Load<TLanes>(ref scores, 3));
                    e = TLanes.AddOrRestart(e, Load<TLanes>(ref scores, 4));
                    other = TLanes.Max(other, TLanes.Max(d, e));
                }
            }

            return TLanes.Max(best, other);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static TLanes Load<TLanes>(ref byte scores, int vector)
            where TLanes : unmanaged =>
            Unsafe.ReadUnaligned<TLanes>(ref Unsafe.Add(ref scores, vector * Unsafe.SizeOf<TLanes>()));
    }
}
