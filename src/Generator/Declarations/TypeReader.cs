using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BioGen.Generator.Declarations;

/// <summary>Reads what all declarations have in common: the class itself.</summary>
internal static class TypeReader
{
    private static readonly SymbolDisplayFormat OwnName = new(
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters
            | SymbolDisplayGenericsOptions.IncludeVariance,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.EscapeKeywordIdentifiers);

    public static TypeDeclaration Read(INamedTypeSymbol type)
    {
        var containers = Containers(type).Reverse().ToList();
        var space = type.ContainingNamespace is { IsGlobalNamespace: false } named ? named.ToDisplayString() : null;
        var nesting = string.Join("+", containers.Append(type).Select(part => part.MetadataName));
        return new TypeDeclaration(
            space,
            [.. containers.Select(container =>
                new ContainingType(Keyword(container), container.ToDisplayString(OwnName)))],
            type.ToDisplayString(OwnName),
            type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat),
            space is null ? nesting : $"{space}.{nesting}",
            type.DeclaringSyntaxReferences.IsEmpty ? null : FindObstacle(type, containers),
            [.. type.GetMembers().Where(IsWrittenByUser).Select(member => member.Name).Distinct()],
            [.. ModelKinds.AttributesOn(type).Select(attribute => new Given<string>(attribute.Name, attribute.Place))])
        {
            IsReachable = !type.IsGenericType && containers.Append(type).All(IsVisibleInAssembly),
        };
    }

    private static IEnumerable<INamedTypeSymbol> Containers(INamedTypeSymbol type)
    {
        for (var container = type.ContainingType; container is not null; container = container.ContainingType)
            yield return container;
    }

    private static string Keyword(INamedTypeSymbol type) => (type.TypeKind, type.IsRecord) switch
    {
        (TypeKind.Interface, _) => "interface",
        (TypeKind.Struct, true) => "record struct",
        (TypeKind.Struct, false) => "struct",
        (_, true) => "record",
        _ => "class",
    };

    private static Obstacle? FindObstacle(INamedTypeSymbol type, List<INamedTypeSymbol> containers)
    {
        foreach (var part in containers.Append(type))
        {
            if (part.IsFileLocal)
                return new Obstacle(ObstacleKind.FileLocal, part.Name);
            if (!part.DeclaringSyntaxReferences.All(IsPartial))
                return new Obstacle(ObstacleKind.NotPartial, part.Name);
        }

        ObstacleKind? kind = type switch
        {
            { IsStatic: true } => ObstacleKind.Static,
            { IsAbstract: true } => ObstacleKind.Abstract,
            { IsRecord: true } => ObstacleKind.Record,
            { Arity: > 0 } => ObstacleKind.Generic,

            // The analyzer also sees the generated part, whose base class is one of the runtime's.
            { BaseType: { SpecialType: not SpecialType.System_Object } parent } when !AttributeReader.IsOurs(parent) =>
                ObstacleKind.HasBaseClass,
            _ => null,
        };
        return kind is null ? null : new Obstacle(kind.Value, type.Name);
    }

    private static bool IsVisibleInAssembly(INamedTypeSymbol type) =>
        !type.IsFileLocal
            && type.DeclaredAccessibility is Accessibility.Public or Accessibility.Internal or Accessibility.ProtectedOrInternal;

    private static bool IsPartial(SyntaxReference part) =>
        part.GetSyntax() is TypeDeclarationSyntax syntax && syntax.Modifiers.Any(SyntaxKind.PartialKeyword);

    private static bool IsWrittenByUser(ISymbol member) => !member.IsImplicitlyDeclared
        && member.DeclaringSyntaxReferences.Any(
            part => !part.SyntaxTree.FilePath.EndsWith(TypeDeclaration.GeneratedSuffix, StringComparison.Ordinal));
}
