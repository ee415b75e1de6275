using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Kernels;
using BioGen.Memory;
using BioGen.Simd;

namespace BioGen.Profiles;

/// <summary>
/// The SSV filter, the first test of a search: the best single ungapped match, in 8-bit lanes. It is the MSV filter
/// (Eddy 2011) without state J: S(i, k) = max(0, S(i − 1, k − 1) + score(k, x[i])).
/// </summary>
/// <param name="model">The scores.</param>
/// <param name="scale">The units of a lane in one of theirs.</param>
internal sealed class SsvFilter(NodeScores model, double scale)
{
    private readonly StrongBox<AlignedArray>?[] _tables = new StrongBox<AlignedArray>?[5];

    /// <summary>The sum of the rounded scores, which stops at 255 units.</summary>
    public double Score(ReadOnlySpan<byte> codes)
    {
        var work = new Work(this, model, codes);
        LaneChoice.Run(ref work, LaneKind.Bits8);
        return work.Units / scale;
    }

    private Span<TLanes> Table<TLanes>(int vectors)
        where TLanes : unmanaged, ILanes<TLanes> =>
        MemoryMarshal.Cast<double, TLanes>(
            (_tables[VectorWidth.Bits / 128] ??= new(LayOut<TLanes>(vectors))).Value.Span);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private AlignedArray LayOut<TLanes>(int vectors)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var table = new AlignedArray(model.LogOdds.Length * vectors * Unsafe.SizeOf<TLanes>() / sizeof(double), 0);
        var scores = MemoryMarshal.Cast<double, TLanes>(table.Span);
        for (var code = 0; code < model.LogOdds.Length; code++)
        {
            for (var k = 0; k < vectors * TLanes.Count; k++)
            {
                var score = k < model.Length ? model.LogOdds[code][k] : double.NegativeInfinity;
                var units = Math.Clamp(Math.Round(score * scale), sbyte.MinValue, sbyte.MaxValue);
                TLanes.Write(ref scores[(code * vectors) + (k % vectors)], k / vectors, units);
            }
        }

        return table;
    }

    private ref struct Work(SsvFilter filter, NodeScores model, ReadOnlySpan<byte> codes) : ILaneWork
    {
        private readonly ReadOnlySpan<byte> _codes = codes;

        public double Units { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes>
        {
            var (vectors, zero) =
                ((model.Length + TLanes.Count - 1) / TLanes.Count, TLanes.Saturates ? TLanes.Lowest : 0);
            using var row = new Scratch<TLanes>(vectors);
            var empty = TLanes.Broadcast(zero);
            foreach (ref var cell in row.Span)
                cell = empty;
            var best = model.Kernel.Ungapped<TLanes>(_codes, filter.Table<TLanes>(vectors), row.Span);
            Units = Math.Min(TLanes.Last(TLanes.RunningMax(best, empty)) - zero, byte.MaxValue);
            return true;
        }
    }
}
