using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Automata;
using BioGen.Generator.Emit;
using BioGen.Generator.Emit.Automata;
using BioGen.Generator.Planning.Automata;
using BioGen.Generator.Validation;
using BioGen.Generator.Validation.Automata;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Kinds;

internal sealed class AutomatonKind : ModelKind<AutomatonDeclaration, AutomatonModel>
{
    public override IReadOnlyList<string> Attributes { get; } = [AutomatonDeclaration.Attribute];

    protected override IReadOnlyCollection<string> GeneratedMembers => AutomatonEmitter.Members;

    public override Declaration Read(INamedTypeSymbol type, Compilation compilation) =>
        new AutomatonReader(type).Read();

    protected override AutomatonModel? Validate(AutomatonDeclaration declaration, Findings findings) =>
        new AutomatonValidator(declaration, findings).Validate();

    protected override string Emit(TypeDeclaration type, AutomatonModel model) =>
        SourceFile.Wrap(type, AutomatonEmitter.Emit(type, new AutomatonPlan(model)));

    protected override string EmitStub(AutomatonDeclaration declaration, string reason) =>
        SourceFile.Wrap(declaration.Type, AutomatonEmitter.Stub(declaration, reason));
}
