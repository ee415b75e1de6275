using BioGen.Checks;
using BioGen.Generator.Declarations.Alignment;
using BioGen.Generator.Planning.Alignment;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Alignment.KernelCode;

namespace BioGen.Generator.Emit.Alignment;

/// <summary>
/// Writes the recurrence of <see cref="TileEmitter"/> for one query against many targets (Rognes 2011). Lanes never
/// exchange anything, and several columns stay in registers on each pass down the query.
/// </summary>
internal sealed class BatchEmitter(AlignerPlan plan)
{
    private const int Width = BatchLayout.PassWidth;

    private bool HasGapStates => plan.Pieces[0].Opens;

    private int PerRow => HasGapStates ? 1 + plan.Pieces.Count : 1;

    private bool EndsInLastColumn => plan.IsFree(FreeEnds.QueryEnd);

    public string Emit() => $$"""
        // Many targets, one in each lane. h0 is the score left of columns 1 to {{Width}}, e a deletion, f an insertion.
        {{Method("FillBatch", "Batch", "batch")}}
        {
        {{Setup()}}
        foreach (var letter in batch.Query)
        {
        var scores = profile.Slice(letter * {{Width}}, {{Width}});
        var row = rows.Slice(0, {{PerRow}});
        rows = rows.Slice({{PerRow}});
        {{Paired(1)}}
        {{(HasGapStates ? plan.Each(piece => $"var e{piece.Suffix} = row[{1 + piece.Index}];") : "h0 = row[0];")}}

        {{string.Join("\n\n", Enumerable.Range(1, Width).Select(Cell))}}

        {{When(HasGapStates, "h0 = row[0];")}}
        row[0] = h{{Width}};
        {{When(HasGapStates, plan.Each(piece => $"row[{1 + piece.Index}] = e{piece.Suffix};"))}}
        }

        {{Results()}}
        }
        """;

    private static string Columns(Func<int, string> line) => Code.Lines(Width, index => line(index + 1));

    private static string F(int column, PiecePlan piece) => $"f{column}{piece.Suffix}";

    private IEnumerable<string> Insertions(int column) => plan.Pieces.Select(piece => F(column, piece));

    private string Setup() => Code.Lines(
    [
        plan.Gap("batch"),
        plan.Costs(),
        When(plan.IsFree(FreeEnds.QueryEnd | FreeEnds.TargetEnd), "var tilt = TLanes.Broadcast(batch.Tilt);"),
        Code.Lines(Width + 1, column => $"var h{column} = TLanes.Broadcast(batch.Top[{column}]);"),
        When(
            HasGapStates,
            Columns(column => plan.Each(piece => $"var f{column}{piece.Suffix} = h{column} - first{piece.Suffix};"))),
        When(EndsInLastColumn, Columns(column => $"var bestOfColumn{column} = h{column};")),
        When(plan.IsLocal || plan.IsFree(FreeEnds.TargetEnd), "var best = batch.Best;"),
        "var profile = batch.Profile;\nvar rows = batch.Rows;",
    ]);

    private string Paired(int column) =>
        $"var paired{column} = {plan.Paired($"h{column - 1}", $"scores[{column - 1}]")};";

    /// <summary>Each value is made as late as it can be, so that all fit the sixteen registers of AVX2.</summary>
    private string Cell(int column) => Code.Lines(
    [
        When(column < Width, Paired(column + 1)),
        When(plan.IsLocal, $"best = TLanes.Max(best, paired{column});"),
        HasGapStates ? AffineCell(column) : LinearCell(column),
        When(EndsInLastColumn, $"bestOfColumn{column} = TLanes.Max(bestOfColumn{column} + tilt, h{column});"),
    ]);

    private string LinearCell(int column) =>
        $"h{column} = TLanes.Max(paired{column}, {plan.Pieces[0].Extended($"TLanes.Max(h{column}, h{column - 1})")});";

    /// <summary>
    /// Gaps open from the cell without its deletion, which keeps e's chain short; the swapped order scores the same.
    /// </summary>
    private string AffineCell(int column) => $"""
        {When(column == 1, "var ")}origin = {plan.MaxAside([$"paired{column}", .. Insertions(column)])};
        h{column} = {plan.MaxAside(["origin", .. plan.Pieces.Select(piece => $"e{piece.Suffix}")])};
        {plan.Each(piece => $"""
            {When(column == 1, "var ")}opened{piece.Suffix} = origin - first{piece.Suffix};
            e{piece.Suffix} = TLanes.Max({piece.Extended($"e{piece.Suffix}")}, opened{piece.Suffix});
            {F(column, piece)} = {plan.MaxAside(piece.Extended(F(column, piece)), $"opened{piece.Suffix}")};
            """)}
        """;

    private string Results()
    {
        var endsInLastRow = plan.IsFree(FreeEnds.TargetEnd);
        var ends = Columns(column => Code.Lines(
        [
            When(endsInLastRow, $"best = TLanes.Max(best + tilt, h{column});"),
            $"batch.Ends[{column - 1}] = {End(column, endsInLastRow)};",
        ]));
        return Code.Lines([When(!plan.IsLocal, ends), When(plan.IsLocal || endsInLastRow, "batch.Best = best;")]);
    }

    private string End(int column, bool endsInLastRow) => (endsInLastRow, EndsInLastColumn) switch
    {
        (true, true) => $"TLanes.Max(best, bestOfColumn{column})",
        (true, false) => "best",
        (false, true) => $"bestOfColumn{column}",
        _ => $"h{column}",
    };
}
