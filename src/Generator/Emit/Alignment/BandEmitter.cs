using BioGen.Generator.Planning.Alignment;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Alignment.KernelCode;

namespace BioGen.Generator.Emit.Alignment;

/// <summary>
/// Writes the recurrence of <see cref="TileEmitter"/> for a band. Neighbouring rows lie in neighbouring lanes, so the
/// insertions of each vector are found by a prefix scan.
/// </summary>
internal static class BandEmitter
{
    public static string Emit(AlignerPlan plan) => $$"""
        // A band, column by column. h is a cell's score, e a deletion, f an insertion.
        {{DiagonalMethod("FillBand", "BandColumns<TLanes>", "band")}}
        {
        var gap = band.Gap;
        var lowest = TLanes.Broadcast(TLanes.Lowest);
        {{plan.Each(Costs)}}
        while (band.MoveNext())
        {
        var scores = band.Scores;
        var diagonal = band.Diagonal.Slice(0, scores.Length);
        var pairs = band.Pairs.Slice(0, scores.Length);
        {{plan.Each(StartColumn)}}
        for (var i = 0; i < scores.Length; i++)
        {
        {{plan.Each(piece => $"var e{piece.Suffix} = entering{piece.Suffix}[i];")}}
        var origin = {{Max(["diagonal[i] + pairs[i]", .. plan.Pieces.Select(piece => $"e{piece.Suffix}")])}};
        {{When(plan.IsLocal, "origin = TLanes.Max(origin, default);")}}
        var h = origin;
        {{plan.Each(Insertions)}}
        if (i == scores.Length - 1)
        h = TLanes.Choose(band.LastMask, h, lowest);
        scores[i] = h;
        {{plan.Each(piece => $"leaving{piece.Suffix}[i] = TLanes.Max(e{piece.Suffix} - extend{piece.Suffix}, h - first{piece.Suffix});")}}
        }
        }
        }
        """;

    private static string Costs(PiecePlan piece) => $"""
        var first{piece.Suffix} = TLanes.Broadcast(gap.First({piece.Index}));
        var extend{piece.Suffix} = TLanes.Broadcast(gap.Extend({piece.Index}));
        var down{piece.Suffix} = band.Ramp(gap.Extend({piece.Index}));
        var acrossVector{piece.Suffix} = TLanes.Broadcast(gap.Extend({piece.Index}) * TLanes.Count);
        """;

    private static string StartColumn(PiecePlan piece) => Code.Lines(
    [
        $"var entering{piece.Suffix} = band.Entering({piece.Index}).Slice(0, scores.Length);",
        $"var leaving{piece.Suffix} = band.Leaving({piece.Index});",
        $"var above{piece.Suffix} = lowest;",
    ]);

    /// <summary>With each origin raised by the cost of reaching it, the best insertion is a running maximum.</summary>
    private static string Insertions(PiecePlan piece) => $"""
        var f{piece.Suffix} = TLanes.RunningMax(origin + down{piece.Suffix}, lowest);
        h = TLanes.Max(h, TLanes.Max(f{piece.Suffix}, above{piece.Suffix}) - down{piece.Suffix} - first{piece.Suffix} + extend{piece.Suffix});
        above{piece.Suffix} = TLanes.Max(above{piece.Suffix}, TLanes.Broadcast(TLanes.Last(f{piece.Suffix}))) - acrossVector{piece.Suffix};
        """;
}
