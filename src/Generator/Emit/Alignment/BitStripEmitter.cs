using BioGen.Generator.Planning.Alignment;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Alignment.KernelCode;

namespace BioGen.Generator.Emit.Alignment;

/// <summary>
/// Writes the bit-parallel kernel for unit costs (Myers 1999; in blocks, Hyyrö 2003), a block of 64 rows to a lane.
/// <code>D[i, j] = min(D[i − 1, j − 1] + (query[i] = target[j] ? 0 : 1), D[i − 1, j] + 1, D[i, j − 1] + 1)</code>
/// Only differences are kept: <c>rises</c> and <c>falls</c> are Myers's Pv and Mv, and those across his Ph and Mh.
/// </summary>
internal static class BitStripEmitter
{
    public static string Emit(AlignerPlan plan) => $$"""
        public override int CodeBits => {{plan.CodeBits}};

        // Unit costs. A cell differs from its neighbours by −1, 0 or +1, so a column is two bit sets: its rises and its falls.
        {{Method("FillBitStrip", "BitStrip", "strip")}}
        {
        {{Code.Lines(plan.CodeBits, bit => $"var query{bit} = strip.Query[{bit}];\nvar bit{bit} = TLanes.Broadcast({1 << bit});")}}
        var wild = strip.Wild;
        var rises = strip.Rises;
        TLanes falls = default, risesOut = default, fallsOut = default, started = default;
        for (var step = 0; step < strip.Steps; step++)
        {
        var letters = TLanes.Widen(strip.ReversedTarget.Slice(strip.Steps - 1 - step));
        var equal = wild | ~({{string.Join(" | ", Enumerable.Range(0, plan.CodeBits).Select(bit => $"(query{bit} ^ TLanes.Equal(letters & bit{bit}, bit{bit}))"))}});
        var above = TLanes.Broadcast(strip.Differences[step]);
        var risesIn = TLanes.ShiftUp(risesOut, above & bit0, 1);
        var fallsIn = TLanes.ShiftUp(fallsOut, above >>> 1, 1);

        var vertical = equal | falls;
        equal |= fallsIn;
        var horizontal = (((equal & rises) + rises) ^ rises) | equal;
        var risesAcross = falls | ~(horizontal | rises);
        var fallsAcross = rises & horizontal;
        risesOut = risesAcross >>> 63;
        fallsOut = fallsAcross >>> 63;
        risesAcross = (risesAcross << 1) | risesIn;
        fallsAcross = (fallsAcross << 1) | fallsIn;

        started = TLanes.ShiftUp(started, ~default(TLanes), 1);
        rises = TLanes.Choose(started, fallsAcross | ~(vertical | risesAcross), rises);
        falls = started & risesAcross & vertical;
        if (step >= TLanes.Count - 1)
        strip.Differences[step - TLanes.Count + 1] = (byte)double.ConvertToIntegerNative<int>(TLanes.Last(risesOut | (fallsOut << 1)));
        }
        }
        """;
}
