using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Declarations.Profiles;

/// <summary>A <c>[ProfileHmm]</c> as written.</summary>
internal sealed record ProfileDeclaration(
    TypeDeclaration Type,
    Place Place,
    bool IsBroken,
    Given<string>? Alphabet,
    Given<string>? Alignment,
    FileReference? File,
    Given<string>? Profile,
    Given<int>? Mode) : Declaration(Type)
{
    public override IEnumerable<FileReference> Files => File is null ? [] : [File];

    public static ProfileDeclaration Read(INamedTypeSymbol type)
    {
        var attribute = ModelKinds.AttributesOn(type).First();
        return new(
            TypeReader.Read(type),
            attribute.Place,
            attribute.IsBroken,
            attribute.Argument<string>("alphabet"),
            attribute.Argument<string>("Alignment"),
            attribute.File(),
            attribute.Argument<string>("Profile"),
            attribute.Argument<int>("Mode"));
    }
}
