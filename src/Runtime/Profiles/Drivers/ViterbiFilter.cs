using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Kernels;
using BioGen.Memory;
using BioGen.Simd;

namespace BioGen.Profiles;

/// <summary>
/// The second test of a search (Eddy 2011): the best single match with gaps, in striped 8-bit lanes (Farrar 2007).
/// <code>
/// M(i, k) = max(0, M(i − 1, k − 1) + MM, I(i − 1, k − 1) + IM, D(i − 1, k − 1) + DM) + score(k, x[i])
/// I(i, k) = max(M(i − 1, k) + MI, I(i − 1, k) + II)
/// D(i, k) = max(M(i, k − 1) + MD, D(i, k − 1) + DD)
/// </code>
/// MM is mostly too small for a lane to hold, so it is moved from the three ways into M to the score of M.
/// </summary>
internal sealed class ViterbiFilter(NodeScores model)
{
    /// <summary>Fifths of a bit, so that a lane holds 51 bits.</summary>
    private const double Scale = 5 / 0.6931471805599453;

    /// <summary>The most of MM that moves into a score, since a match that begins there pays it too.</summary>
    private const double MaxMoved = 0.25;

    private const int MM = 0, MI = 1, MD = 2, IM = 3, II = 4, DM = 5, DD = 6, Moves = 7;

    private readonly StrongBox<AlignedArray>?[] _tables = new StrongBox<AlignedArray>?[5];

    /// <summary>The natural logarithm of the match's odds, without its entry; +∞ if a lane cannot hold it.</summary>
    public double Score(ReadOnlySpan<byte> codes)
    {
        var work = new Work(this, model.Length, codes);
        LaneChoice.Run(ref work, LaneKind.Bits8);
        return work.Units < byte.MaxValue ? work.Units / Scale : double.PositiveInfinity;
    }

    /// <summary>The transitions of each vector of nodes, and then a row of scores for each code.</summary>
    private Span<TLanes> Table<TLanes>(int vectors)
        where TLanes : unmanaged, ILanes<TLanes> =>
        MemoryMarshal.Cast<double, TLanes>(
            (_tables[VectorWidth.Bits / 128] ??= new(LayOut<TLanes>(vectors))).Value.Span);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private AlignedArray LayOut<TLanes>(int vectors)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var (nodes, logOdds) = (model.Nodes(ProfileMode.Local, PathKind.Best, log => log), model.LogOdds);
        var table = new AlignedArray((Moves + logOdds.Length) * vectors * Unsafe.SizeOf<TLanes>() / sizeof(double), 0);
        var cells = MemoryMarshal.Cast<double, TLanes>(table.Span);
        for (var (k, before) = (0, 0.0); k < vectors * TLanes.Count; k++)
        {
            var (t, vector, lane) = (k < nodes.Length ? nodes[k] : Node.None, k % vectors, k / vectors);
            var moved = Math.Max(t.MM, -MaxMoved);
            ReadOnlySpan<double> moves = [t.MM - moved, t.MI, t.MD, t.IM - moved, t.II, t.DM - moved, t.DD];
            for (var move = 0; move < Moves; move++)
                TLanes.Write(ref cells[(vector * Moves) + move], lane, ToUnits(Math.Min(0, moves[move])));
            for (var code = 0; code < logOdds.Length; code++)
            {
                var score = k < nodes.Length ? logOdds[code][k] + before : double.NegativeInfinity;
                TLanes.Write(ref cells[((Moves + code) * vectors) + vector], lane, ToUnits(score));
            }

            before = moved;
        }

        return table;
    }

    private static double ToUnits(double log) => Math.Clamp(Math.Round(log * Scale), sbyte.MinValue, sbyte.MaxValue);

    private ref struct Work(ViterbiFilter filter, int length, ReadOnlySpan<byte> codes) : ILaneWork
    {
        private readonly ReadOnlySpan<byte> _codes = codes;

        public double Units { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes>
        {
            var (vectors, zero) = ((length + TLanes.Count - 1) / TLanes.Count, TLanes.Saturates ? TLanes.Lowest : 0);
            var table = filter.Table<TLanes>(vectors);
            using var row = new Scratch<TLanes>(3 * vectors);
            var (empty, nearlyFull) = (TLanes.Broadcast(zero), TLanes.Broadcast(zero + byte.MaxValue - 1));
            foreach (ref var cell in row.Span)
                cell = empty;

            var best = empty;
            foreach (var code in _codes)
            {
                best = TLanes.Max(best, Fill(row.Span, table, table.Slice((Moves + code) * vectors, vectors), empty));
                if (TLanes.AnyGreater(best, nearlyFull))
                    break;
            }

            Units = TLanes.Last(TLanes.RunningMax(best, empty)) - zero;
            return true;
        }

        /// <summary>Takes a row of M, I and D, vector by vector, over one letter. Returns the best M.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static TLanes Fill<TLanes>(Span<TLanes> row, Span<TLanes> moves, Span<TLanes> scores, TLanes empty)
            where TLanes : unmanaged, ILanes<TLanes>
        {
            var into = Onward(ref row[^3], ref moves[(scores.Length - 1) * Moves]);
            TLanes delete = empty, best = empty;
            into = TLanes.ShiftUp(into, empty, 1);
            ref var states = ref row[0];
            ref var t = ref moves[0];
            foreach (var score in scores)
            {
                var match = TLanes.AddOrRestart(into, score);
                into = Onward(ref states, ref t);
                At(ref states, 1) = TLanes.Max(
                    TLanes.AddOrRestart(states, At(ref t, MI)), TLanes.AddOrRestart(At(ref states, 1), At(ref t, II)));
                states = match;
                At(ref states, 2) = delete;
                delete = TLanes.Max(
                    TLanes.AddOrRestart(match, At(ref t, MD)), TLanes.AddOrRestart(delete, At(ref t, DD)));
                best = TLanes.Max(best, match);
                states = ref At(ref states, 3);
                t = ref At(ref t, Moves);
            }

            // Deletions cross into the next lane for as long as they raise any state there.
            delete = TLanes.ShiftUp(delete, empty, 1);
            for (var k = 0; TLanes.AnyGreater(delete, row[(3 * k) + 2]);)
            {
                row[(3 * k) + 2] = TLanes.Max(row[(3 * k) + 2], delete);
                delete = TLanes.AddOrRestart(delete, moves[(k * Moves) + DD]);
                if (++k == scores.Length)
                    (k, delete) = (0, TLanes.ShiftUp(delete, empty, 1));
            }

            return best;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static TLanes Onward<TLanes>(ref TLanes states, ref TLanes t)
            where TLanes : unmanaged, ILanes<TLanes> => TLanes.Max(
            TLanes.Max(
                TLanes.AddOrRestart(states, At(ref t, MM)), TLanes.AddOrRestart(At(ref states, 1), At(ref t, IM))),
            TLanes.AddOrRestart(At(ref states, 2), At(ref t, DM)));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ref TLanes At<TLanes>(ref TLanes first, int index) => ref Unsafe.Add(ref first, index);
    }
}
