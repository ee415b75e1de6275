namespace BioGen.Generator.Declarations;

/// <summary>A declared class, with what it takes to reopen it and to tell whether that can work.</summary>
/// <param name="Namespace">As written in code; null for the global one.</param>
/// <param name="Containers">The types around it, outermost first.</param>
/// <param name="Name">As written in code, so with an @ before a keyword.</param>
/// <param name="FullName">Qualified from <c>global::</c>.</param>
/// <param name="MetadataName">Qualified, with arities: unique in its assembly.</param>
/// <param name="Obstacle">Why the class cannot be completed, if so.</param>
/// <param name="Members">The names of the members that the user wrote; constructors are ".ctor".</param>
/// <param name="ModelAttributes">The attributes on it that each declare a model, by metadata name.</param>
internal sealed record TypeDeclaration(
    string? Namespace,
    EquatableArray<ContainingType> Containers,
    string Name,
    string FullName,
    string MetadataName,
    Obstacle? Obstacle,
    EquatableArray<string> Members,
    EquatableArray<Given<string>> ModelAttributes)
{
    /// <summary>Ends the name of every file that the generator writes.</summary>
    public const string GeneratedSuffix = ".BioGen.g.cs";

    /// <summary>
    /// The <see cref="FullName"/> of the class that holds the user's members, also in a stub of another name.
    /// </summary>
    public string OwnerName { get; } = FullName;

    /// <summary>Whether code elsewhere in its assembly can name it just so: it is neither hidden nor generic.</summary>
    public bool IsReachable { get; init; }
}

/// <param name="Keyword">"class", "record struct" and so on.</param>
/// <param name="Name">With its type parameters.</param>
internal sealed record ContainingType(string Keyword, string Name);

/// <param name="Kind">What stands in the way.</param>
/// <param name="TypeName">The class or container that it is about.</param>
internal sealed record Obstacle(ObstacleKind Kind, string TypeName);

internal enum ObstacleKind
{
    NotPartial,
    FileLocal,
    Static,
    Abstract,
    Generic,
    Record,
    HasBaseClass,
}
