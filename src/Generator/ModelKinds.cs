using BioGen.Generator.Declarations;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator;

/// <summary>Every kind of declaration.</summary>
internal static class ModelKinds
{
    public static IReadOnlyList<ModelKind> All { get; } = [.. Kinds.AlignmentKinds.All, .. Kinds.MarkovKinds.All];

    /// <summary>The attributes on a class that declare a model. The first one decides its kind.</summary>
    public static IEnumerable<AttributeReader> AttributesOn(INamedTypeSymbol type) =>
        AttributeReader.On(type).Where(attribute => DeclaredBy(attribute) is not null);

    /// <summary>Null for a type that declares no model.</summary>
    public static ModelKind? Of(INamedTypeSymbol type) =>
        type.TypeKind == TypeKind.Class && AttributesOn(type).FirstOrDefault() is { } first ? DeclaredBy(first) : null;

    public static ModelKind? DeclaredBy(AttributeReader attribute) =>
        All.FirstOrDefault(kind => kind.Attributes.Contains(attribute.Name));
}
