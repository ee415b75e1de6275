using BioGen.Generator.Planning.Alignment;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Alignment.KernelCode;

namespace BioGen.Generator.Emit.Alignment;

/// <summary>
/// Writes the kernel for one pair: Gotoh's (1982) recurrence, with an E and an F for each affine piece.
/// <code>
/// H[i, j] = max(H[i − 1, j − 1] + s(query[i], target[j]), E[i, j], F[i, j])
/// E[i, j] = max(E[i, j − 1], H[i, j − 1] − open) − extend
/// F[i, j] = max(F[i − 1, j], H[i − 1, j] − open) − extend
/// </code>
/// A local table also has a floor of 0 (Smith and Waterman 1981), and a linear gap needs no E and F (Needleman and
/// Wunsch 1970). The query is striped over the lanes (Farrar 2007). Insertions that cross from lane to lane are found
/// by a prefix scan after each column, and are added as the next column reads it, so one pass suffices.
/// </summary>
internal sealed class TileEmitter(AlignerPlan plan)
{
    private int Pieces => plan.Pieces.Count;

    /// <summary>Whether an even edge above the tile is turned into vectors only once.</summary>
    private bool KeepsTop => plan.IsLocal && Pieces == 1;

    private string Corner => KeepsTop ? "corner" : "TLanes.Broadcast(top[0])";

    private string LastRow => Max(["left[segments - 1]", .. plan.Pieces.Select(CarryInLastRow)]);

    public string Emit() => $$"""
        // One pair. Each lane runs down its own stretch of the query; h is a cell's score, e a deletion, f an insertion.
        {{Method("FillTile", "Tile", "tile")}}
        {
        {{Setup()}}
        for (var j = 0; j < tile.Target.Length; j++)
        {
        var scores = tile.Profile.Slice(tile.Target[j] * segments, segments);
        var column = tile.Columns.Slice((j + 1) * tile.Stride, segments + {{Pieces}});
        var top = tile.Top.Slice(j * {{1 + Pieces}}, {{2 * (1 + Pieces)}});
        {{When(KeepsTop, ReadTop)}}
        var diagonal = TLanes.ShiftUp({{LastRow}}, {{Corner}}, 1);
        {{plan.Each(piece => $"var f{piece.Suffix} = lowest;")}}
        var cells = column.Slice(0, scores.Length);
        left = left.Slice(0, scores.Length);
        for (var i = 0; i < scores.Length; i++)
        {
        {{Cell()}}
        }

        // Carry the insertions that leave each lane into the lanes below.
        {{(Pieces == 1 ? Carry(plan.Pieces[0], "") : CarryEach())}}
        left = cells;

        {{When(plan.IsLocal, NoteBest)}}
        }
        }
        """;

    private const string ReadTop = """
        if (j == 0 || !hasEvenTop)
        {
        corner = TLanes.Broadcast(top[0]);
        entering = TLanes.Broadcast(top[3]);
        }
        """;

    private const string NoteBest = """
        if (TLanes.AnyGreater(best, record))
        {
        if (!tile.TryImprove(TLanes.Last(TLanes.RunningMax(best, lowest)), j))
        return;
        record = TLanes.Broadcast(tile.Best);
        }
        """;

    private static string CarryInLastRow(PiecePlan piece) =>
        $"carry{piece.Suffix}{When(piece.Extends, $" - toLastRow{piece.Suffix}")}";

    private string Setup() => Code.Lines(
    [
        "var segments = tile.Segments;",
        plan.Gap("tile"),
        "var lowest = TLanes.Broadcast(TLanes.Lowest);",
        plan.Costs(),
        plan.Each(piece => When(piece.Extends, $"""
            var toLastRow{piece.Suffix} = TLanes.Broadcast(gap.Extend({piece.Index}) * (segments - 1));
            {When(Pieces == 1, "var acrossLane = TLanes.Broadcast(gap.Extend(0) * segments);")}
            """.TrimEnd())),
        plan.Each(piece =>
            When(
                piece.Opens,
                $"var deletions{piece.Suffix} = tile.Deletions.Slice({(piece.Index == 0 ? "0" : $"{piece.Index} * segments")}, segments);")),
        plan.Each(piece => $"var carry{piece.Suffix} = tile.Columns[{CarryIndex(piece)}];"),
        "var left = tile.Columns.Slice(0, segments);",
        When(plan.IsLocal, "var record = TLanes.Broadcast(tile.Best);\nvar best = record;"),
        When(KeepsTop, "var (hasEvenTop, corner, entering) = (tile.HasEvenTop, lowest, lowest);"),
    ]);

    private static string CarryIndex(PiecePlan piece) => piece.Index == 0 ? "segments" : $"segments + {piece.Index}";

    private string Cell() => Code.Lines(
    [
        $"var paired = {plan.Paired("diagonal", "scores[i]")};",
        $"diagonal = {Max(["left[i]", .. plan.Pieces.Select(piece => $"carry{piece.Suffix}")])};",
        plan.Each(piece => When(piece.Extends, $"carry{piece.Suffix} -= extend{piece.Suffix};")),
        plan.Pieces[0].Opens ? AffineCell() : LinearCell(plan.Pieces[0]),
        When(plan.IsLocal, "best = TLanes.Max(best, paired);"),
    ]);

    private static string LinearCell(PiecePlan piece) => $"""
        var h = {Max("paired", piece.Extended("diagonal"), "f")};
        cells[i] = h;
        f = {piece.Extended("h")};
        """;

    /// <summary>A deletion after an insertion scores the same as the two swapped, so h can leave f out.</summary>
    private string AffineCell() => $"""
        {plan.Each(piece => $"var e{piece.Suffix} = deletions{piece.Suffix}[i];")}
        var h = {Max([.. plan.Pieces.Select(piece => $"e{piece.Suffix}"), "paired"])};
        cells[i] = {Max(["h", .. plan.Pieces.Select(piece => $"f{piece.Suffix}")])};
        {plan.Each(piece => $"""
            var opened{piece.Suffix} = h - first{piece.Suffix};
            deletions{piece.Suffix}[i] = TLanes.Max({piece.Extended($"e{piece.Suffix}")}, opened{piece.Suffix});
            f{piece.Suffix} = TLanes.Max({piece.Extended($"f{piece.Suffix}")}, opened{piece.Suffix});
            """)}
        """;

    /// <summary>
    /// A loop, because the compiler stops inlining in a method that holds a scan for each of several pieces.
    /// </summary>
    private string CarryEach() => $$"""
        {{plan.Each(piece => $"column[{CarryIndex(piece)}] = f{piece.Suffix};")}}
        for (var piece = 0; piece < {{Pieces}}; piece++)
        {
        var f = column[segments + piece];
        var acrossLane = TLanes.Broadcast(gap.Extend(piece) * segments);
        var {{Carry(plan.Pieces[0], " + piece")}}
        }

        {{plan.Each(piece => $"carry{piece.Suffix} = column[{CarryIndex(piece)}];")}}
        """;

    /// <summary>In a local table few insertions outlast a whole lane, so the scan is mostly skipped.</summary>
    private string Carry(PiecePlan piece, string offset)
    {
        var rescan = When(
            plan.IsLocal, "if (TLanes.AnyGreater(TLanes.ShiftUp(carry, lowest, 1) - acrossLane, carry))\n");
        var loss = When(piece.Extends, $" - (tile.LastSegment * gap.Extend({(Pieces == 1 ? "0" : "piece")}))");
        const string Own = "TLanes.Read(ref column[tile.LastSegment], tile.LastLane)";
        return $$"""
            carry = TLanes.ShiftUp(f, {{(KeepsTop ? "entering" : $"TLanes.Broadcast(top[{2 + Pieces}{offset}])")}}, 1);
            {{rescan}}carry = TLanes.RunningMax(carry, lowest{{When(piece.Extends, ", acrossLane")}});
            column[segments{{offset}}] = carry;
            if (!tile.Bottom.IsEmpty)
            {
            var bottom = tile.Bottom.Slice((j + 1) * {{1 + Pieces}}, {{1 + Pieces}});
            var last = {{(Pieces == 1 ? Own : $"piece > 0 ? bottom[0] : {Own}")}};
            bottom[0] = double.MaxNative(last, TLanes.Read(ref column[segments{{offset}}], tile.LastLane){{loss}});
            bottom[1{{offset}}] = TLanes.Last(TLanes.Max(f, carry{{When(piece.Extends, " - acrossLane")}}));
            }
            """;
    }
}
