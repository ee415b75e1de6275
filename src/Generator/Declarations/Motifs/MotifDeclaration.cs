using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Declarations.Motifs;

/// <summary>A <c>[WeightMatrix]</c> as written.</summary>
internal sealed record MotifDeclaration(
    TypeDeclaration Type,
    Place Place,
    bool IsBroken,
    Given<string>? Alphabet,
    Given<string>? Counts,
    Given<string>? Frequencies,
    Given<EquatableArray<Given<string>>>? Sites,
    FileReference? File,
    Given<string>? Motif,
    Given<int>? Width,
    Given<double>? Pseudocount,
    Given<EquatableArray<Given<double>>>? Background) : Declaration(Type)
{
    public override IEnumerable<FileReference> Files => File is null ? [] : [File];

    public static MotifDeclaration Read(INamedTypeSymbol type)
    {
        var attribute = ModelKinds.AttributesOn(type).First();
        return new(
            TypeReader.Read(type),
            attribute.Place,
            attribute.IsBroken,
            attribute.Argument<string>("alphabet"),
            attribute.Argument<string>("Counts"),
            attribute.Argument<string>("Frequencies"),
            attribute.List<string>("Sites"),
            attribute.File(),
            attribute.Argument<string>("Motif"),
            attribute.Argument<int>("Width"),
            attribute.Argument<double>("Pseudocount"),
            attribute.List<double>("Background"));
    }
}
