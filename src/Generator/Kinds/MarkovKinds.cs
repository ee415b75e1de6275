using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Markov;
using BioGen.Generator.Emit;
using BioGen.Generator.Emit.Markov;
using BioGen.Generator.Emit.PairHmm;
using BioGen.Generator.Planning.Markov;
using BioGen.Generator.Validation;
using BioGen.Generator.Validation.Markov;
using BioGen.Generator.Validation.PairHmm;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Kinds;

internal static class MarkovKinds
{
    public static IReadOnlyList<ModelKind> All { get; } =
        [new ChainKind(), new HmmKind(), new NumericKind(), new PairKind()];

    private sealed class ChainKind : ModelKind<ChainDeclaration, Valid<ChainShape>>
    {
        public override IReadOnlyList<string> Attributes { get; } = [ChainDeclaration.Attribute];

        protected override IReadOnlyCollection<string> GeneratedMembers => MarkovCode.Members;

        public override Declaration Read(INamedTypeSymbol type, Compilation compilation) => ChainDeclaration.Read(type);

        protected override Valid<ChainShape>? Validate(ChainDeclaration declaration, Findings findings) =>
            ChainValidator.Validate(declaration, findings);

        protected override LetterSet AlphabetOf(Valid<ChainShape> model) => model.Shape.Letters;

        protected override string Emit(TypeDeclaration type, Valid<ChainShape> model) =>
            SourceFile.Wrap(type, ChainEmitter.Emit(type, model));

        protected override string EmitStub(ChainDeclaration declaration, string reason) =>
            SourceFile.Wrap(
                declaration.Type,
                MarkovCode.Stub(declaration.Type, ChainEmitter.BaseClass(declaration.Type), reason));
    }

    private class HmmKind : ModelKind<HmmDeclaration, Valid<HmmShape>>
    {
        public override IReadOnlyList<string> Attributes => ["HiddenMarkovModelAttribute"];

        protected override IReadOnlyCollection<string> GeneratedMembers => MarkovCode.Members;

        public override Declaration Read(INamedTypeSymbol type, Compilation compilation) =>
            new HmmReader(compilation).Read(type);

        protected override Valid<HmmShape>? Validate(HmmDeclaration declaration, Findings findings) =>
            new HmmValidator(declaration, findings).Validate();

        protected override LetterSet? AlphabetOf(Valid<HmmShape> model) => model.Shape.Letters;

        protected override string Emit(TypeDeclaration type, Valid<HmmShape> model) =>
            SourceFile.Wrap(type, HmmEmitter.Emit(type, HmmPlan.For(model.Shape), model));

        protected override string EmitStub(HmmDeclaration declaration, string reason) =>
            SourceFile.Wrap(declaration.Type, MarkovCode.Stub(declaration.Type, BaseClass(declaration), reason));

        protected virtual string BaseClass(HmmDeclaration declaration) =>
            HmmEmitter.BaseClass(declaration.Type, isNumeric: false, declaration.Enum == StateEnum.Usable);
    }

    private sealed class NumericKind : HmmKind
    {
        public override IReadOnlyList<string> Attributes => ["NumericHmmAttribute"];

        protected override Valid<HmmShape>? Validate(HmmDeclaration declaration, Findings findings) =>
            new NumericValidator(declaration, findings).Validate();

        protected override LetterSet? AlphabetOf(Valid<HmmShape> model) => null;

        protected override string BaseClass(HmmDeclaration declaration) =>
            HmmEmitter.BaseClass(declaration.Type, isNumeric: true, declaration.Enum == StateEnum.Usable);
    }

    private sealed class PairKind : HmmKind
    {
        public override IReadOnlyList<string> Attributes => ["PairHiddenMarkovModelAttribute"];

        protected override Valid<HmmShape>? Validate(HmmDeclaration declaration, Findings findings) =>
            new PairValidator(declaration, findings).Validate();

        protected override string Emit(TypeDeclaration type, Valid<HmmShape> model) =>
            SourceFile.Wrap(type, PairEmitter.Emit(type, model.Shape, model.Numbers));

        protected override string BaseClass(HmmDeclaration declaration) => PairEmitter.BaseClass(declaration.Type);
    }
}
