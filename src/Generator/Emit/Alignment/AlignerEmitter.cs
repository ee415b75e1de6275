using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Alignment;
using BioGen.Generator.Planning.Alignment;
using static BioGen.Generator.Emit.Alignment.KernelCode;

namespace BioGen.Generator.Emit.Alignment;

/// <summary>Writes an aligner's class.</summary>
internal static class AlignerEmitter
{
    private const string Numbers = "global::BioGen.SubstitutionMatrix matrix, global::BioGen.GapModel gap";

    public static string Emit(TypeDeclaration type, AlignerPlan plan) => $$"""
        {{AlignerDocs.Of(plan)}}
        sealed partial class {{type.Name}} : {{BaseClass(plan.IsLocal)}}
        {
        private {{type.Name}}({{Numbers}})
        : base(new GeneratedKernel(), {{Shape(plan)}}, matrix, gap)
        {
        }

        /// <summary>The aligner with its declared numbers.</summary>
        public static {{type.FullName}} Default { get; } = new({{plan.Model.Matrix.Declaration.Type.FullName}}.Default, {{plan.Model.Gap.Declaration.Type.FullName}}.Default);

        /// <inheritdoc/>
        public override {{type.FullName}} With({{Numbers}}) => new(matrix, gap);

        private sealed class GeneratedKernel : {{Kernels}}.{{plan.KernelBase}}{{When(plan.HasBatches, $", {Kernels}.IDiagonalKernel")}}
        {
        {{(plan.IsBitParallel ? BitStripEmitter.Emit(plan) : "")}}

        {{(plan.HasTiles ? QueryProfileEmitter.Emit(plan) : "")}}

        {{(plan.HasTiles ? new TileEmitter(plan).Emit() : "")}}

        {{(plan.HasBatches ? new BatchEmitter(plan).Emit() : "")}}

        {{(plan.HasBound ? BoundEmitter.Emit(plan) : "")}}

        {{(plan.HasBatches ? WavefrontEmitter.Emit(plan) : "")}}

        {{(plan.HasBatches ? PairRowsEmitter.Emit(plan) : "")}}

        {{(plan.HasBatches ? BandEmitter.Emit(plan) : "")}}

        {{ColumnEmitter.Emit(plan)}}
        }
        }
        """;

    /// <summary>It has the members of a local aligner unless it is known to be none.</summary>
    public static string Stub(AlignerDeclaration aligner, string reason) => $$"""
        sealed partial class {{aligner.Type.Name}} : {{BaseClass(aligner.Mode is null or { Value: (int)AlignmentMode.Local })}}
        {
        {{NumbersEmitter.StubMembers(aligner.Type, "null!, default, null!, null!", reason)}}

        /// <inheritdoc/>
        public override {{aligner.Type.FullName}} With({{Numbers}}) => Default;
        }
        """;

    private static string BaseClass(bool isLocal) => $"{Kernels}.{When(isLocal, "Local")}AlignerBase";

    private static string Shape(AlignerPlan plan)
    {
        var ends = plan.Model.FreeEnds.ToString().Split(',').Select(end => $"global::BioGen.FreeEnds.{end.Trim()}");
        return $"new(global::BioGen.AlignmentMode.{plan.Model.Mode}, {string.Join(" | ", ends)}, global::BioGen.GapKind.{plan.Model.Gap.Kind}, "
            + $"Pieces: {plan.Pieces.Count}, IsUniform: {(plan.Model.Matrix.IsUniform ? "true" : "false")})";
    }
}
