using BioGen.Checks;
using BioGen.Generator.Declarations.Alignment;
using BioGen.Generator.Planning.Alignment;
using BioGen.Generator.Syntax;
using BioGen.Generator.Validation.Alignment;

namespace BioGen.Generator.Emit.Alignment;

/// <summary>Writes what hovering over an aligner or a gap shows.</summary>
internal static class AlignerDocs
{
    public static string Of(AlignerPlan plan)
    {
        var model = plan.Model;
        var (best, minus) = model.Matrix.Declaration.IsDistance ? ("min", "+") : ("max", "−");
        return $"""
            /// <remarks>
            /// <para>{model.Mode} alignment under {Code.Comment(model.Matrix.Declaration.Type.Name)}{Flanks(model.FreeEnds)}. {CostOf(model.Gap)}</para>
            /// <code>
            /// H[i, j] = {best}({(plan.IsLocal ? "0, " : "")}H[i − 1, j − 1] + s(query[i], target[j]), E[i, j], F[i, j])
            {Gaps(plan, best, minus)}
            /// </code>
            /// <para>Kernels: {Kernels(plan)}</para>
            /// </remarks>
            """;
    }

    public static string CostOf(GapModel gap)
    {
        var lines = gap.Pieces
            .Select(piece =>
                $"{(piece.Open == 0 ? "" : $"{ScoreLimits.Show(piece.Open)} + ")}{ScoreLimits.Show(piece.Extend)} · k")
            .ToList();
        var formula = lines.Count == 0 ? "Cost(k)" : lines.Count == 1 ? lines[0] : $"min({string.Join(", ", lines)})";
        var costs = gap.FirstCosts.Select(cost => ScoreLimits.Show(Math.Round(cost, 6))).ToList();
        return $"A gap of k letters costs {formula}{(costs.Count == 3 ? $": {string.Join(", ", costs)} for k = 1, 2, 3" : "")}.";
    }

    private static string Flanks(FreeEnds ends) => ends == FreeEnds.None ? "" : $", with these flanks free: {ends}";

    private static string Gaps(AlignerPlan plan, string best, string minus) => plan.Model.Gap.Kind switch
    {
        GapKind.Linear => $"/// E[i, j] = H[i, j − 1] {minus} cost\n/// F[i, j] = H[i − 1, j] {minus} cost",
        GapKind.Affine => $"""
            /// E[i, j] = {best}(E[i, j − 1], H[i, j − 1] {minus} open) {minus} extend{(plan.Pieces.Count > 1 ? ", for each piece" : "")}
            /// F[i, j] = {best}(F[i − 1, j], H[i − 1, j] {minus} open) {minus} extend
            """,
        _ => $"""
            /// E[i, j] = {best} over k of (H[i, j − k] without E) {minus} Cost(k)
            /// F[i, j] = {best} over k of (H[i − k, j] without F) {minus} Cost(k)
            """,
    };

    private static string Kernels(AlignerPlan plan) => plan.Model.Gap.Kind switch
    {
        GapKind.Concave =>
            "candidate lists, O(nm log(n + m)), on the cells that an affine lower envelope of the cost cannot rule out.",
        GapKind.General => "Waterman–Smith–Beyer, O(nm(n + m)), with the maximum over all lengths in vector lanes.",
        _ => $"{(plan.IsBitParallel ? "bit-parallel for the distance of one pair; " : "")}striped for one pair, or wavefronts if it is alike; a target or a pair to a lane for many; "
            + $"8-, 16- or 32-bit lanes as the scores need; letters are {(plan.Model.Matrix.IsUniform ? "compared" : "looked up")}.",
    };
}
