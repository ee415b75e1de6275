using BioGen.Generator.Planning.Alignment;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Alignment.KernelCode;

namespace BioGen.Generator.Emit.Alignment;

/// <summary>
/// Writes the step from earlier wavefronts to that of penalty s (Marco-Sola and others 2021), with an I and a D for
/// each affine piece. Each value is the furthest column on diagonal k, before it is extended over matches.
/// <code>
/// I[s, k] = max(M[s − open − insertion, k + 1], I[s − insertion, k + 1])
/// D[s, k] = max(M[s − open − deletion, k − 1], D[s − deletion, k − 1]) + 1
/// M[s, k] = max(M[s − 1, k], M[s − mismatch, k] + 1, I[s, k], D[s, k])
/// </code>
/// </summary>
internal static class WavefrontEmitter
{
    public static string Emit(AlignerPlan plan) => $$"""
        // A pair that is alike. For each penalty in turn, how far each diagonal gets; a lane is a diagonal.
        {{DiagonalMethod("FillWavefronts", "Wavefronts", "fronts")}}
        {
        var penalties = fronts.Penalties;
        var one = TLanes.Broadcast(1);
        while (fronts.MoveNext())
        {
        var best = fronts.Best<TLanes>(0, 0);
        var cheaper = fronts.Best<TLanes>(1, 0).Slice(0, best.Length);
        var beforeMismatch = fronts.Best<TLanes>(penalties.Mismatch, 0).Slice(0, best.Length);
        {{plan.Each(Sources)}}
        for (var k = 0; k < best.Length; k++)
        {
        {{plan.Each(Gaps)}}
        best[k] = {{Max(["cheaper[k]", "beforeMismatch[k] + one", .. plan.Pieces.Select(EitherGap)])}};
        }
        }
        }
        """;

    private static string EitherGap(PiecePlan piece) => Max($"insertion{piece.Suffix}", $"deletion{piece.Suffix}");

    private static string Sources(PiecePlan piece) =>
        Code.Lines([Sources(piece, "Insertion", "1"), Sources(piece, "Deletion", "-1")]);

    private static string Sources(PiecePlan piece, string kind, string shift)
    {
        var (letter, name) = ($"penalties.{kind}({piece.Index})", kind + piece.Suffix);
        var first = When(piece.Opens, $"penalties.Open({piece.Index}) + ") + letter;
        return Code.Lines(
        [
            $"var before{name} = fronts.Best<TLanes>({first}, {shift}).Slice(0, best.Length);",
            When(piece.Opens, $"""
                var shorter{name} = fronts.{kind}s<TLanes>({piece.Index}, {letter}, {shift}).Slice(0, best.Length);
                var with{name} = fronts.{kind}s<TLanes>({piece.Index}, 0, 0).Slice(0, best.Length);
                """),
        ]);
    }

    private static string Gaps(PiecePlan piece) => piece.Opens
        ? $"""
            var insertion{piece.Suffix} = TLanes.Max(beforeInsertion{piece.Suffix}[k], shorterInsertion{piece.Suffix}[k]);
            var deletion{piece.Suffix} = TLanes.Max(beforeDeletion{piece.Suffix}[k], shorterDeletion{piece.Suffix}[k]) + one;
            withInsertion{piece.Suffix}[k] = insertion{piece.Suffix};
            withDeletion{piece.Suffix}[k] = deletion{piece.Suffix};
            """
        : "var insertion = beforeInsertion[k];\nvar deletion = beforeDeletion[k] + one;";
}
