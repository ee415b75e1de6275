using BioGen.Generator.Planning.Alignment;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Alignment.KernelCode;

namespace BioGen.Generator.Emit.Alignment;

/// <summary>
/// Writes the recurrence of <see cref="TileEmitter"/> for many short pairs, one in each lane. It works on penalties,
/// which fit in 8 bits where pairs are alike, and only within a band.
/// </summary>
internal static class PairRowsEmitter
{
    public static string Emit(AlignerPlan plan) => $$"""
        // Many pairs, one in each lane, row by row along a band. h is a cell's score, e a deletion, f an insertion.
        {{DiagonalMethod("FillPairs", "PairRows<TLanes>", "rows")}}
        {
        var penalties = rows.Penalties;
        var lowest = TLanes.Broadcast(TLanes.Lowest);
        var mismatch = TLanes.Broadcast(penalties.Mismatch);
        {{plan.Each(Costs)}}
        while (rows.MoveNext())
        {
        var letter = rows.Query;
        var scores = rows.Scores;
        var target = rows.Target.Slice(0, scores.Length);
        var diagonal = rows.Diagonal.Slice(0, scores.Length);
        {{plan.Each(StartRow)}}
        for (var k = 0; k < scores.Length; k++)
        {
        {{plan.Each(piece => $"var f{piece.Suffix} = entering{piece.Suffix}[k];")}}
        var origin = {{Max(["diagonal[k] - (mismatch & ~TLanes.Equal(letter, target[k]))", .. plan.Pieces.Select(piece => $"f{piece.Suffix}")])}};
        var h = {{Max(["origin", .. plan.Pieces.Select(piece => $"e{piece.Suffix}")])}};
        scores[k] = h;
        {{plan.Each(Gaps)}}
        }
        }
        }
        """;

    private static string Costs(PiecePlan piece) => Code.Lines(
    [
        When(piece.Opens, $"var open{piece.Suffix} = TLanes.Broadcast(penalties.Open({piece.Index}));"),
        $"var insertion{piece.Suffix} = TLanes.Broadcast(penalties.Insertion({piece.Index}));",
        $"var deletion{piece.Suffix} = TLanes.Broadcast(penalties.Deletion({piece.Index}));",
    ]);

    private static string StartRow(PiecePlan piece) => $"""
        var entering{piece.Suffix} = rows.Entering({piece.Index}).Slice(0, scores.Length);
        var leaving{piece.Suffix} = rows.Leaving({piece.Index}).Slice(0, scores.Length);
        var e{piece.Suffix} = lowest;
        """;

    private static string Gaps(PiecePlan piece) => piece.Opens
        ? $"""
            var opened{piece.Suffix} = h - open{piece.Suffix};
            leaving{piece.Suffix}[k] = TLanes.Max(f{piece.Suffix}, opened{piece.Suffix}) - insertion{piece.Suffix};
            e{piece.Suffix} = TLanes.Max(e{piece.Suffix}, origin - open{piece.Suffix}) - deletion{piece.Suffix};
            """
        : "leaving[k] = h - insertion;\ne = h - deletion;";
}
