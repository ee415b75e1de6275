using BioGen.Generator.Planning.Alignment;
using BioGen.Generator.Syntax;

namespace BioGen.Generator.Emit.Alignment;

/// <summary>The phrases that all alignment kernels share.</summary>
internal static class KernelCode
{
    public const string Kernels = "global::BioGen.Kernels";

    public static string Method(string name, string type, string parameter) =>
        $"{Code.Optimised}\npublic override void {name}<TLanes>(ref {Kernels}.{type}<TLanes> {parameter})";

    /// <summary>A method of <c>IDiagonalKernel</c>.</summary>
    public static string DiagonalMethod(string name, string type, string parameter) =>
        $"{Code.Optimised}\nvoid {Kernels}.IDiagonalKernel.{name}<TLanes>(ref {Kernels}.{type} {parameter})";

    public static string Each(this AlignerPlan plan, Func<PiecePlan, string> line) =>
        Code.Lines(plan.Pieces.Select(line));

    public static string When(bool condition, string code) => condition ? code : "";

    /// <summary>
    /// The greatest of the values, which are joined from the left: the one that is ready last should come last.
    /// </summary>
    public static string Max(params IEnumerable<string> values) =>
        values.Aggregate((left, right) => $"TLanes.Max({left}, {right})");

    /// <summary>
    /// A maximum that some processors take on a second port. Which ones do was chosen with llvm-mca's model of Ice
    /// Lake, for the local kernels of one affine piece.
    /// </summary>
    public static string MaxAside(this AlignerPlan plan, params IEnumerable<string> values) =>
        plan.HasBound ? values.Aggregate((left, right) => $"{Kernels}.SecondPort.Max({left}, {right})") : Max(values);

    public static string Paired(this AlignerPlan plan, string diagonal, string score) =>
        plan.IsLocal ? $"TLanes.AddOrRestart({diagonal}, {score})" : $"{diagonal} + {score}";

    /// <summary>A gap one letter longer.</summary>
    public static string Extended(this PiecePlan piece, string gap) =>
        piece.Extends ? $"{gap} - extend{piece.Suffix}" : gap;

    public static string Costs(this AlignerPlan plan) => plan.Each(piece => Code.Lines(
    [
        When(piece.Opens, $"var first{piece.Suffix} = TLanes.Broadcast(gap.First({piece.Index}));"),
        When(piece.Extends, $"var extend{piece.Suffix} = TLanes.Broadcast(gap.Extend({piece.Index}));"),
    ]));

    /// <summary>Declares <c>gap</c>, unless a linear gap in a tilted table leaves nothing to read from it.</summary>
    public static string Gap(this AlignerPlan plan, string owner) =>
        When(plan.Pieces.Any(piece => piece.Opens || piece.Extends), $"var gap = {owner}.Gap;");
}
