using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Declarations.Alignment;

/// <summary>The runtime's enum of the same name, member for member.</summary>
internal enum GapKind
{
    Linear,
    Affine,
    Concave,
    General,
}

/// <summary>One <c>[AffineGap]</c>, or a <c>[LinearGap]</c> with its cost as <paramref name="Extend"/>.</summary>
internal sealed record PieceDeclaration(Place Place, Given<double>? Open, Given<double>? First, Given<double>? Extend);

/// <summary>The gap attributes of a class as written.</summary>
/// <param name="Type">The class.</param>
/// <param name="Place">Its first gap attribute.</param>
/// <param name="IsBroken">Whether the compiler reports an error on one of them.</param>
/// <param name="Kind">Which attribute that is.</param>
/// <param name="Pieces">The numbers of a linear or affine gap.</param>
/// <param name="HasCost">Whether it has a usable <c>Cost</c> method.</param>
/// <param name="FirstCosts">
/// What that method gives for the lengths from 1 on, as far as is known without running it.
/// </param>
internal sealed record GapDeclaration(
    TypeDeclaration Type,
    Place Place,
    bool IsBroken,
    GapKind Kind,
    EquatableArray<PieceDeclaration> Pieces,
    bool HasCost,
    EquatableArray<double> FirstCosts) : Declaration(Type)
{
    /// <summary>In the order of <see cref="GapKind"/>.</summary>
    public static readonly string[] Attributes =
        ["LinearGapAttribute", "AffineGapAttribute", "ConcaveGapAttribute", "GeneralGapAttribute"];

    /// <summary>Null if the type declares no gap.</summary>
    public static GapDeclaration? Read(ITypeSymbol type, Compilation compilation)
    {
        if (type is not INamedTypeSymbol named
            || AttributeReader.On(named).FirstOrDefault(other => Attributes.Contains(other.Name)) is not { } first)
            return null;

        var attributes = AttributeReader.On(named).Where(attribute => attribute.Name == first.Name).ToList();
        var kind = (GapKind)Array.IndexOf(Attributes, first.Name);
        var cost = kind <= GapKind.Affine ? null : CostMethod(named);
        var costOf = cost is null ? null : CostEvaluator.Read(cost, compilation);
        return new GapDeclaration(
            TypeReader.Read(named),
            first.Place,
            attributes.Any(attribute => attribute.IsBroken),
            kind,
            kind <= GapKind.Affine ? [.. attributes.Select(ReadPiece)] : [],

            // A private method of another assembly cannot be seen, but that assembly would not have compiled without
            // it.
            cost is not null || named.DeclaringSyntaxReferences.IsEmpty,
            [.. Enumerable.Range(1, 3)
                .Select(length => costOf?.Invoke(length))
                .TakeWhile(value => value is not null)
                .Select(value => value!.Value)]);
    }

    public static IMethodSymbol? CostMethod(INamedTypeSymbol type) =>
        type.GetMembers("Cost").OfType<IMethodSymbol>().FirstOrDefault(IsCost);

    private static PieceDeclaration ReadPiece(AttributeReader attribute) => new(
        attribute.Place,
        attribute.Argument<double>("Open"),
        attribute.Argument<double>("First"),
        attribute.Argument<double>("Extend") ?? attribute.Argument<double>("cost"));

    private static bool IsCost(IMethodSymbol method) => method is
    {
        IsStatic: true,
        Arity: 0,
        ReturnType.SpecialType: SpecialType.System_Double or SpecialType.System_Single or SpecialType.System_Int32 or SpecialType.System_Int64,
        Parameters: [{ RefKind: RefKind.None, Type.SpecialType: SpecialType.System_Int32 }],
    };
}
