using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Declarations.Alignment;

/// <summary>The runtime's enum of the same name, member for member.</summary>
internal enum AlignmentMode
{
    Global,
    Local,
    SemiGlobal,
    Overlap,
}

/// <summary>The runtime's enum of the same name, member for member.</summary>
[Flags]
internal enum FreeEnds
{
    None = 0,
    QueryStart = 1,
    QueryEnd = 2,
    TargetStart = 4,
    TargetEnd = 8,
}

/// <summary>A type argument, with what it declares; null if that is of the wrong kind.</summary>
internal sealed record TypeArgument<TDeclaration>(string Name, Place Place, TDeclaration? Declaration)
    where TDeclaration : Declaration;

/// <summary>An <c>[Aligner&lt;,&gt;]</c> as written. A type argument is null where the type does not exist.</summary>
internal sealed record AlignerDeclaration(
    TypeDeclaration Type,
    bool IsBroken,
    TypeArgument<MatrixDeclaration>? Matrix,
    TypeArgument<GapDeclaration>? Gap,
    Given<int>? Mode,
    Given<int>? FreeEnds) : Declaration(Type)
{
    public const string Attribute = "AlignerAttribute`2";

    public override IEnumerable<FileReference> Files => Matrix?.Declaration?.Files ?? [];

    public static AlignerDeclaration Read(INamedTypeSymbol type, Compilation compilation)
    {
        var attribute = AttributeReader.On(type).First(other => other.Name == Attribute);
        return new AlignerDeclaration(
            TypeReader.Read(type),
            attribute.IsBroken,
            ReadArgument(attribute, 0, MatrixDeclaration.Read),
            ReadArgument(attribute, 1, gap => GapDeclaration.Read(gap, compilation)),
            attribute.Argument<int>("mode"),
            attribute.Argument<int>("FreeEnds"));
    }

    private static TypeArgument<TDeclaration>? ReadArgument<TDeclaration>(
        AttributeReader attribute, int index, Func<ITypeSymbol, TDeclaration?> read)
        where TDeclaration : Declaration => attribute.TypeArgument(index) is var (type, place)
        ? new(type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat), place, read(type))
        : null;
}
