using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Declarations;

/// <summary>
/// One BioGen attribute, whose arguments read as absent while they are half typed or of the wrong type.
/// </summary>
internal sealed class AttributeReader(ISymbol owner, AttributeData data, Place place)
{
    /// <summary>The metadata name without its namespace, such as "AlignerAttribute`2".</summary>
    public string Name => data.AttributeClass!.MetadataName;

    public Place Place => place;

    public AttributeData Data => data;

    /// <summary>Whether the compiler reports an error on it already, so that another would only be noise.</summary>
    public bool IsBroken => data.AttributeConstructor is null
        || data.ConstructorArguments.Concat(data.NamedArguments.Select(named => named.Value)).Any(HasError);

    /// <param name="symbol">A class, or a member of one.</param>
    /// <param name="member">That member's path from the class; see <see cref="Place.Member"/>.</param>
    public static IEnumerable<AttributeReader> On(ISymbol symbol, string? member = null) => symbol.GetAttributes()
        .Select((data, index) => new AttributeReader(symbol, data, new Place { Member = member, Attribute = index }))
        .Where(attribute => attribute.Data.AttributeClass is { } type && IsOurs(type));

    public static bool IsOurs(INamedTypeSymbol type) => type.ContainingAssembly?.Name == "BioGen";

    /// <summary>A constructor parameter or a property; an enum reads as its underlying type.</summary>
    public Given<T>? Argument<T>(string name) =>
        Find(name) is { Kind: not TypedConstantKind.Array, Value: T value } ? new(value, PlaceOf(name)) : null;

    public EquatableArray<Given<T>> Elements<T>(string name) =>
        Find(name) is { Kind: TypedConstantKind.Array, IsNull: false } array
            && array.Values.All(item => item.Value is T)
            ? [.. array.Values.Select((item, i) => new Given<T>((T)item.Value!, PlaceOf(name) with { Element = i }))]
            : [];

    /// <summary>An array with its own place; null where it is not given, unlike one that is empty.</summary>
    public Given<EquatableArray<Given<T>>>? List<T>(string name) =>
        Find(name) is { Kind: TypedConstantKind.Array, IsNull: false } ? new(Elements<T>(name), PlaceOf(name)) : null;

    /// <summary>Null where the type does not exist, which the compiler reports.</summary>
    public (ITypeSymbol Type, Place Place)? TypeArgument(int index) =>
        data.AttributeClass!.TypeArguments[index] is { TypeKind: not TypeKind.Error } type
            ? (type, PlaceOf(data.AttributeClass.TypeParameters[index].Name))
            : null;

    public FileReference? File(string name = "File")
    {
        if (Argument<string>(name) is not { } file)
            return null;

        var embedded = data.ApplicationSyntaxReference is null
            ? On(owner).FirstOrDefault(other => other.Name == "EmbeddedFileAttribute")?.Argument<string>("text")
            : null;
        return new FileReference(file, data.ApplicationSyntaxReference?.SyntaxTree.FilePath ?? "", embedded?.Value);
    }

    private static bool HasError(TypedConstant constant) => constant.Kind == TypedConstantKind.Error
        || (constant is { Kind: TypedConstantKind.Array, IsNull: false } && constant.Values.Any(HasError));

    private Place PlaceOf(string argument) => place with { Argument = argument };

    private TypedConstant? Find(string name)
    {
        foreach (var named in data.NamedArguments.Where(named => named.Key == name))
            return named.Value;

        var parameter = data.AttributeConstructor?.Parameters.FirstOrDefault(parameter => parameter.Name == name);
        return parameter?.Ordinal < data.ConstructorArguments.Length
            ? data.ConstructorArguments[parameter.Ordinal]
            : null;
    }
}
