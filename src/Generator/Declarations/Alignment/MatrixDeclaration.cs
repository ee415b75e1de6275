using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Declarations.Alignment;

/// <summary>A <c>[SubstitutionMatrix]</c> as written.</summary>
internal sealed record MatrixDeclaration(
    TypeDeclaration Type,
    Place Place,
    bool IsBroken,
    Given<string>? Alphabet,
    Given<double>? Match,
    Given<double>? Mismatch,
    Given<string>? Table,
    FileReference? File,
    Given<double>? Ambiguous,
    bool IsDistance) : Declaration(Type)
{
    public const string Attribute = "SubstitutionMatrixAttribute";

    public override IEnumerable<FileReference> Files => File is null ? [] : [File];

    /// <summary>Null if the type declares no matrix.</summary>
    public static MatrixDeclaration? Read(ITypeSymbol type) =>
        type is INamedTypeSymbol named
            && AttributeReader.On(named).FirstOrDefault(other => other.Name == Attribute) is { } attribute
            ? new MatrixDeclaration(
                TypeReader.Read(named),
                attribute.Place,
                attribute.IsBroken,
                attribute.Argument<string>("alphabet"),
                attribute.Argument<double>("Match"),
                attribute.Argument<double>("Mismatch"),
                attribute.Argument<string>("Table"),
                attribute.File(),
                attribute.Argument<double>("Ambiguous"),
                attribute.Argument<bool>("IsDistance")?.Value ?? false)
            : null;
}
