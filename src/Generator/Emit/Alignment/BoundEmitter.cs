using BioGen.Checks;
using BioGen.Generator.Planning.Alignment;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Alignment.KernelCode;

namespace BioGen.Generator.Emit.Alignment;

/// <summary>
/// Writes an upper bound on the local scores of many targets. A gap may turn from insertion to deletion without opening
/// again, so one state serves both; that saves a quarter of the operations, and raises chance scores only a little.
/// </summary>
internal static class BoundEmitter
{
    private const int Width = BatchLayout.PassWidth;

    public static string Emit(AlignerPlan plan) => $$"""
        // An upper bound for many targets. g is the best gap that leaves a cell, to the right or down.
        {{Method("BoundBatch", "Batch", "batch")}}
        {
        {{plan.Gap("batch")}}
        {{plan.Costs()}}
        var h0 = TLanes.Broadcast(batch.Top[0]);
        {{Code.Lines(Width - 1, index => $"var h{index + 1} = h0;")}}
        var peak = h0 - first;
        {{Code.Lines(Width, index => $"var g{index + 1} = peak;")}}
        var profile = batch.Profile;
        var rows = batch.Rows;
        foreach (var letter in batch.Query)
        {
        var scores = profile.Slice(letter * {{Width}}, {{Width}});
        var row = rows.Slice(0, 2);
        rows = rows.Slice(2);
        {{Code.Lines(Width, index => $"var paired{index + 1} = {plan.Paired($"h{index}", $"scores[{index}]")};")}}
        h0 = row[0];

        {{string.Join("\n\n", Enumerable.Range(1, Width).Select(column => Cell(plan, column)))}}

        row[1] = g{{Width}};
        peak = TLanes.Max(peak, TLanes.Max(g2, g4));
        }

        // Every pair opened a gap that was seen at most one letter later.
        batch.Best = TLanes.Max(batch.Best, peak + first + extend);
        }
        """;

    private static string Cell(AlignerPlan plan, int column) => $"""
        g{column} = TLanes.Max(g{column}, {(column == 1 ? "row[1]" : $"g{column - 1}")});
        {(column == Width ? "row[0]" : $"h{column}")} = {plan.MaxAside($"paired{column}", $"g{column}")};
        g{column} = {plan.MaxAside($"g{column} - extend", $"paired{column} - first")};
        """;
}
