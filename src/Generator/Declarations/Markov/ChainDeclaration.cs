using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Declarations.Markov;

/// <summary>What the attribute on every Markov model's class gives.</summary>
/// <param name="Place">The attribute.</param>
/// <param name="Alphabet">Its letters.</param>
/// <param name="File">The file that it names.</param>
internal sealed record MarkovHeader(Place Place, Given<string> Alphabet, FileReference? File)
{
    public IEnumerable<FileReference> Files => File is null ? [] : [File];

    /// <summary>Null where the compiler reports an error on the attribute.</summary>
    public static MarkovHeader? Read(AttributeReader attribute) => attribute.IsBroken
        ? null
        : new(attribute.Place, attribute.Argument<string>("alphabet") ?? new("", attribute.Place), attribute.File());
}

/// <summary>A class with <c>[MarkovChain]</c>.</summary>
internal sealed record ChainDeclaration(TypeDeclaration Type, MarkovHeader? Header, Given<string>? Table)
    : Declaration(Type)
{
    public const string Attribute = "MarkovChainAttribute";

    public override IEnumerable<FileReference> Files => Header?.Files ?? [];

    public static ChainDeclaration Read(INamedTypeSymbol type)
    {
        var attribute = ModelKinds.AttributesOn(type).First();
        return new(TypeReader.Read(type), MarkovHeader.Read(attribute), attribute.Argument<string>("Table"));
    }
}
