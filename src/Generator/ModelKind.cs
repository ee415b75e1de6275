using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Emit;
using BioGen.Generator.Validation;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BioGen.Generator;

/// <summary>One kind of declaration and its way through the stages, as generator and analyzer both see it.</summary>
internal abstract class ModelKind
{
    /// <summary>The attributes that declare this kind, by metadata name without the namespace.</summary>
    public abstract IReadOnlyList<string> Attributes { get; }

    /// <summary>Whether its generated code does heavy work, which an unoptimised build slows.</summary>
    public virtual bool HasKernels => true;

    public abstract Declaration Read(INamedTypeSymbol type, Compilation compilation);

    /// <summary>Returns whether the model is valid.</summary>
    public abstract bool Check(Declaration declaration, Findings findings);

    /// <summary>
    /// Further checks of a declaration without errors, too slow or too idle for the generator to run.
    /// </summary>
    public virtual void Inspect(
        Declaration declaration, INamedTypeSymbol type, Compilation compilation, Findings findings)
    {
    }

    /// <summary>The letters of the sequences that the model reads; null if it reads none, or is wrong.</summary>
    public abstract LetterSet? Alphabet(Declaration declaration, EquatableArray<FoundFile> files);

    /// <summary>The class's generated part, or a stub; null where not even that can be written.</summary>
    public abstract string? Generate(
        Declaration declaration, EquatableArray<FoundFile> files, LanguageVersion language);
}

/// <typeparam name="TDeclaration">What the user wrote.</typeparam>
/// <typeparam name="TModel">The same once it is known to be right.</typeparam>
internal abstract class ModelKind<TDeclaration, TModel> : ModelKind
    where TDeclaration : Declaration
    where TModel : class
{
    /// <summary>The names that a user's own members cannot have.</summary>
    protected abstract IReadOnlyCollection<string> GeneratedMembers { get; }

    public sealed override bool Check(Declaration declaration, Findings findings)
    {
        TypeValidator.Validate(declaration.Type, GeneratedMembers, findings);
        return Validate((TDeclaration)declaration, findings) is not null && !findings.HasErrors;
    }

    public sealed override LetterSet? Alphabet(Declaration declaration, EquatableArray<FoundFile> files) =>
        Validate((TDeclaration)declaration, new Findings(files)) is { } model ? AlphabetOf(model) : null;

    public sealed override string? Generate(
        Declaration declaration, EquatableArray<FoundFile> files, LanguageVersion language)
    {
        var findings = new Findings(files);
        if (!TypeValidator.Validate(declaration.Type, GeneratedMembers, findings))
        {
            // That stub is reached through an extension property.
            return declaration.Type is { IsReachable: true, Name: not "Default" }
                && language >= LanguageVersion.CSharp14
                ? EmitDetachedStub(declaration, findings)
                : null;
        }

        return Validate((TDeclaration)declaration, findings) is { } model && !findings.HasErrors
            ? Emit(declaration.Type, model)
            : EmitStub((TDeclaration)declaration, Reason(declaration, findings));
    }

    /// <summary>Null if there is an error, be it one that is reported on another class or by the compiler.</summary>
    protected abstract TModel? Validate(TDeclaration declaration, Findings findings);

    protected virtual LetterSet? AlphabetOf(TModel model) => null;

    protected abstract string Emit(TypeDeclaration type, TModel model);

    /// <summary>
    /// The same members, throwing <paramref name="reason"/>, so that one mistake brings no further errors.
    /// </summary>
    protected abstract string EmitStub(TDeclaration declaration, string reason);

    private static string Reason(
        Declaration declaration, Findings findings) => $"{declaration.Type.Name} is not a valid model: "
        + (findings.FirstError is { } error
            ? $"{error.Rule.Id}: {error.Message}."
            : "it builds on something that is not.");

    private string EmitDetachedStub(Declaration declaration, Findings findings)
    {
        var stub = declaration with { Type = DetachedStub.For(declaration.Type) };
        return $"{EmitStub((TDeclaration)stub, Reason(declaration, findings))}\n{DetachedStub.Extension(declaration.Type, stub.Type)}";
    }
}
