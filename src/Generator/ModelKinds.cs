using BioGen.Generator.Declarations;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator;

/// <summary>Every kind of declaration.</summary>
internal static class ModelKinds
{
    public static IReadOnlyList<ModelKind> All { get; } =
        [.. Kinds.AlignmentKinds.All, new Kinds.AutomatonKind(), .. Kinds.MarkovKinds.All, .. Kinds.FamilyKinds.All];

    /// <summary>The attributes on a class that declare a model. The first one decides its kind.</summary>
    public static IEnumerable<AttributeReader> AttributesOn(INamedTypeSymbol type) =>
        AttributeReader.On(type).Where(attribute => DeclaredBy(attribute) is not null);

    /// <summary>Null for a type that declares no model.</summary>
    public static ModelKind? Of(INamedTypeSymbol type) =>
        type.TypeKind == TypeKind.Class && AttributesOn(type).FirstOrDefault() is { } first && HasOwnName(type)
            ? DeclaredBy(first)
            : null;

    public static ModelKind? DeclaredBy(AttributeReader attribute) =>
        All.FirstOrDefault(kind => kind.Attributes.Contains(attribute.Name));

    /// <summary>
    /// While it is typed, a name may be missing or taken; two files of one name would end all generation.
    /// </summary>
    private static bool HasOwnName(INamedTypeSymbol type) => type.Name.Length > 0
        && (type.IsFileLocal || ((INamespaceOrTypeSymbol)type.ContainingSymbol)
            .GetTypeMembers(type.Name, type.Arity)
            .Count(other => !other.IsFileLocal) == 1)
        && (type.ContainingType is null || HasOwnName(type.ContainingType));
}
