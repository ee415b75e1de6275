using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Motifs;
using BioGen.Generator.Declarations.Profiles;
using BioGen.Generator.Emit;
using BioGen.Generator.Emit.Markov;
using BioGen.Generator.Emit.Motifs;
using BioGen.Generator.Emit.Profiles;
using BioGen.Generator.Validation;
using BioGen.Generator.Validation.Motifs;
using BioGen.Generator.Validation.Profiles;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Kinds;

internal static class FamilyKinds
{
    public static IReadOnlyList<ModelKind> All { get; } = [new MotifKind(), new ProfileKind()];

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

        protected override string EmitStub(MotifDeclaration declaration, string reason) =>
            SourceFile.Wrap(declaration.Type, MotifEmitter.Stub(declaration.Type, reason));
    }

    private sealed class ProfileKind : ModelKind<ProfileDeclaration, ProfileModel>
    {
        public override IReadOnlyList<string> Attributes { get; } = ["ProfileHmmAttribute"];

        protected override IReadOnlyCollection<string> GeneratedMembers => MarkovCode.Members;

        public override Declaration Read(INamedTypeSymbol type, Compilation compilation) =>
            ProfileDeclaration.Read(type);

        protected override ProfileModel? Validate(ProfileDeclaration declaration, Findings findings) =>
            new ProfileValidator(declaration, findings).Validate();

        protected override LetterSet AlphabetOf(ProfileModel model) => model.Letters;

        protected override string Emit(TypeDeclaration type, ProfileModel model) =>
            SourceFile.Wrap(type, new ProfileHmmEmitter(type, model).Emit());

        protected override string EmitStub(ProfileDeclaration declaration, string reason) =>
            SourceFile.Wrap(declaration.Type, ProfileHmmEmitter.Stub(declaration.Type, reason));
    }
}
