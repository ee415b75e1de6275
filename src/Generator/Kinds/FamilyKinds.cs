using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Families;
using BioGen.Generator.Emit;
using BioGen.Generator.Emit.Families;
using BioGen.Generator.Emit.Markov;
using BioGen.Generator.Validation;
using BioGen.Generator.Validation.Families;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Kinds;

internal static class FamilyKinds
{
    public static IReadOnlyList<ModelKind> All { get; } = [new MotifKind()];

    private sealed class MotifKind : ModelKind<MotifDeclaration, MotifModel>
    {
        public override IReadOnlyList<string> Attributes { get; } = ["WeightMatrixAttribute"];

        protected override IReadOnlyCollection<string> GeneratedMembers => MarkovCode.Members;

        public override Declaration Read(INamedTypeSymbol type, Compilation compilation) => MotifDeclaration.Read(type);

        protected override MotifModel? Validate(MotifDeclaration declaration, Findings findings) =>
            new MotifValidator(declaration, findings).Validate();

        protected override LetterSet AlphabetOf(MotifModel model) => model.Letters;

        protected override string Emit(TypeDeclaration type, MotifModel model) =>
            SourceFile.Wrap(type, new MotifEmitter(type, model).Emit());

        protected override string EmitStandIn(MotifDeclaration declaration, string reason) =>
            SourceFile.Wrap(declaration.Type, MotifEmitter.StandIn(declaration.Type, reason));
    }
}
