using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Alignment;
using BioGen.Generator.Emit;
using BioGen.Generator.Emit.Alignment;
using BioGen.Generator.Planning.Alignment;
using BioGen.Generator.Validation;
using BioGen.Generator.Validation.Alignment;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Kinds;

internal static class AlignmentKinds
{
    public static IReadOnlyList<ModelKind> All { get; } = [new MatrixKind(), new GapCostKind(), new AlignerKind()];

    private sealed class MatrixKind : ModelKind<MatrixDeclaration, MatrixModel>
    {
        public override IReadOnlyList<string> Attributes { get; } = [MatrixDeclaration.Attribute];

        public override bool HasKernels => false;

        protected override IReadOnlyCollection<string> GeneratedMembers => AlignmentMembers.OfNumbers;

        public override Declaration Read(INamedTypeSymbol type, Compilation compilation) =>
            MatrixDeclaration.Read(type)!;

        protected override MatrixModel? Validate(MatrixDeclaration declaration, Findings findings) =>
            MatrixValidator.Validate(declaration, findings);

        protected override string Emit(TypeDeclaration type, MatrixModel model) =>
            SourceFile.Wrap(type, NumbersEmitter.Matrix(type, model));

        protected override string EmitStub(MatrixDeclaration declaration, string reason) =>
            SourceFile.Wrap(declaration.Type, NumbersEmitter.MatrixStub(declaration.Type, reason));
    }

    private sealed class GapCostKind : ModelKind<GapDeclaration, GapModel>
    {
        public override IReadOnlyList<string> Attributes => GapDeclaration.Attributes;

        public override bool HasKernels => false;

        protected override IReadOnlyCollection<string> GeneratedMembers => AlignmentMembers.OfNumbers;

        public override Declaration Read(INamedTypeSymbol type, Compilation compilation) =>
            GapDeclaration.Read(type, compilation)!;

        public override void Inspect(
            Declaration declaration, INamedTypeSymbol type, Compilation compilation, Findings findings)
        {
            var gap = (GapDeclaration)declaration;
            foreach (var piece in gap.Pieces)
                GapConventions.Offer(piece, findings);
            if (gap.Kind >= GapKind.Concave
                && CostEvaluator.Read(GapDeclaration.CostMethod(type)!, compilation) is { } cost)
                new CostValidator(gap, cost, findings).Validate();
        }

        protected override GapModel? Validate(GapDeclaration declaration, Findings findings) =>
            GapValidator.Validate(declaration, findings);

        protected override string Emit(TypeDeclaration type, GapModel model) =>
            SourceFile.Wrap(type, NumbersEmitter.Gap(type, model));

        protected override string EmitStub(GapDeclaration declaration, string reason) =>
            SourceFile.Wrap(declaration.Type, NumbersEmitter.GapStub(declaration.Type, reason));
    }

    private sealed class AlignerKind : ModelKind<AlignerDeclaration, AlignerModel>
    {
        public override IReadOnlyList<string> Attributes { get; } = [AlignerDeclaration.Attribute];

        protected override IReadOnlyCollection<string> GeneratedMembers => AlignmentMembers.OfAligner;

        public override Declaration Read(INamedTypeSymbol type, Compilation compilation) =>
            AlignerDeclaration.Read(type, compilation);

        protected override AlignerModel? Validate(AlignerDeclaration declaration, Findings findings) =>
            AlignerValidator.Validate(declaration, findings);

        protected override LetterSet AlphabetOf(AlignerModel model) => model.Matrix.Letters;

        protected override string Emit(TypeDeclaration type, AlignerModel model) =>
            SourceFile.Wrap(type, AlignerEmitter.Emit(type, new AlignerPlan(model)));

        protected override string EmitStub(AlignerDeclaration declaration, string reason) =>
            SourceFile.Wrap(declaration.Type, AlignerEmitter.Stub(declaration, reason));
    }
}
