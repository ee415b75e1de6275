using BioGen.Generator.Declarations;
using BioGen.Generator.Validation;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator;

/// <summary>One kind of declaration and its way through the stages, as generator and analyzer both see it.</summary>
internal abstract class ModelKind
{
    /// <summary>The attributes that declare this kind, by metadata name without the namespace.</summary>
    public abstract IReadOnlyList<string> Attributes { get; }

    public abstract Declaration Read(INamedTypeSymbol type, Compilation compilation);

    public abstract IReadOnlyList<Problem> Check(Declaration declaration, EquatableArray<FoundFile> files);

    /// <summary>The class's generated part; null where the class cannot take one.</summary>
    public abstract string? Generate(Declaration declaration, EquatableArray<FoundFile> files);
}

/// <typeparam name="TDeclaration">What the user wrote.</typeparam>
/// <typeparam name="TModel">The same once it is known to be right.</typeparam>
internal abstract class ModelKind<TDeclaration, TModel> : ModelKind
    where TDeclaration : Declaration
    where TModel : class
{
    /// <summary>The names that a user's own members cannot have.</summary>
    protected abstract IReadOnlyCollection<string> GeneratedMembers { get; }

    public sealed override IReadOnlyList<Problem> Check(Declaration declaration, EquatableArray<FoundFile> files)
    {
        var findings = new Findings(files);
        TypeValidator.Validate(declaration.Type, GeneratedMembers, findings);
        Validate((TDeclaration)declaration, findings);
        return findings.Problems;
    }

    public sealed override string? Generate(Declaration declaration, EquatableArray<FoundFile> files)
    {
        var findings = new Findings(files);
        if (!TypeValidator.Validate(declaration.Type, GeneratedMembers, findings))
            return null;

        if (Validate((TDeclaration)declaration, findings) is { } model && !findings.HasErrors)
            return Emit(declaration.Type, model);

        var cause = findings.FirstError is { } error ? $"{error.Rule.Id}: {error.Message}" : "it builds on something that is not";
        return EmitStandIn((TDeclaration)declaration, $"{declaration.Type.Name} is not a valid model: {cause}.");
    }

    /// <summary>Null if there is an error, be it one that is reported on another class or by the compiler.</summary>
    protected abstract TModel? Validate(TDeclaration declaration, Findings findings);

    protected abstract string Emit(TypeDeclaration type, TModel model);

    /// <summary>The same members, throwing <paramref name="reason"/>, so that one mistake brings no further errors.</summary>
    protected abstract string EmitStandIn(TDeclaration declaration, string reason);
}
