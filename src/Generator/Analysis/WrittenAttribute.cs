using BioGen.Generator.Declarations;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BioGen.Generator.Analysis;

/// <summary>An attribute's syntax, searched by the names of its parameters.</summary>
internal sealed record WrittenAttribute(AttributeData Data, AttributeSyntax Syntax)
{
    /// <summary>The arguments given for a parameter or property, with their names: several for <c>params</c>.</summary>
    public IReadOnlyList<SyntaxNode> Arguments(string name)
    {
        var all = Syntax.ArgumentList?.Arguments ?? default;
        if (all.FirstOrDefault(argument =>
            (argument.NameEquals?.Name ?? argument.NameColon?.Name)?.Identifier.ValueText == name) is { } named)
            return [named];
        if (Parameter(name) is not { } parameter)
            return [];

        var rest = all.Skip(parameter.Ordinal).TakeWhile(argument => argument is { NameEquals: null, NameColon: null });
        return [.. parameter.IsParams ? rest : rest.Take(1)];
    }

    /// <summary>
    /// The expressions, or the type argument, that a place names. Empty where it names the attribute.
    /// </summary>
    public IReadOnlyList<SyntaxNode> Values(Place place)
    {
        if (place.Argument is null)
            return [];
        if (TypeArgument(place.Argument) is { } type)
            return [type];

        List<SyntaxNode> values =
            [.. Arguments(place.Argument).Select(argument => ((AttributeArgumentSyntax)argument).Expression)];
        if (place.Element is not { } index)
            return values;

        var elements = values is [var only] ? ElementsOf(only) ?? values : values;
        return index < elements.Count ? [elements[index]] : [];
    }

    private static IReadOnlyList<SyntaxNode>? ElementsOf(SyntaxNode array) => array switch
    {
        CollectionExpressionSyntax collection =>
            [.. collection.Elements.Select(each =>
                each is ExpressionElementSyntax one ? one.Expression : (SyntaxNode)each)],
        ArrayCreationExpressionSyntax creation => creation.Initializer?.Expressions,
        ImplicitArrayCreationExpressionSyntax creation => creation.Initializer.Expressions,
        _ => null,
    };

    private IParameterSymbol? Parameter(string name) =>
        Data.AttributeConstructor?.Parameters.FirstOrDefault(parameter => parameter.Name == name);

    private TypeSyntax? TypeArgument(string name) =>
        Data.AttributeClass?.TypeParameters.FirstOrDefault(parameter => parameter.Name == name) is { } parameter
        && ((Syntax.Name as QualifiedNameSyntax)?.Right ?? Syntax.Name) is GenericNameSyntax generic
            ? generic.TypeArgumentList.Arguments.ElementAtOrDefault(parameter.Ordinal)
            : null;
}
