using Microsoft.CodeAnalysis.Text;

namespace BioGen.Generator.Declarations;

/// <summary>
/// A path from a declared class to a part of it. Unlike a location it stays equal when the code around it moves, so
/// it does not defeat caching. With nothing set, it means the class's name.
/// </summary>
internal sealed record Place
{
    public static Place Class { get; } = new();

    /// <summary>A member, dotted where nested: "Cost", "State", "State.Fair".</summary>
    public string? Member { get; init; }

    /// <summary>An index into the attributes of the class or member.</summary>
    public int? Attribute { get; init; }

    /// <summary>The name of a parameter, property or type parameter of that attribute.</summary>
    public string? Argument { get; init; }

    /// <summary>An index into that argument, where it is an array or <c>params</c>.</summary>
    public int? Element { get; init; }

    /// <summary>The path of an additional file, which then stands in for everything above.</summary>
    public string? File { get; init; }

    /// <summary>A stretch of the string argument's value, or of the file's text.</summary>
    public TextSpan? Text { get; init; }

    public Place Within(int start, int length) => this with { Text = new TextSpan(start, length) };
}

/// <summary>A value written in a declaration, with where it stands.</summary>
internal sealed record Given<T>(T Value, Place Place);
