using BioGen.Generator.Declarations;
using BioGen.Generator.Validation;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace BioGen.Generator.Analysis;

/// <summary>Finds where the places of one class stand in its source and in additional files.</summary>
internal sealed class PlaceFinder(
    INamedTypeSymbol type, Compilation compilation, IReadOnlyList<AdditionalText> files, CancellationToken cancellation)
{
    private readonly StringFinder _strings = new(compilation, cancellation);

    /// <summary>The place itself; failing that, the narrowest thing around it that is written down.</summary>
    public Location Locate(Place place)
    {
        if (place.File is not null)
            return InFile(place) ?? NameOf(type);

        var symbol = Member(place.Member) ?? type;
        if (Attribute(symbol, place) is not { } attribute)
            return NameOf(symbol);

        var values = attribute.Values(place);
        if (values.Count == 0)
            return attribute.Syntax.GetLocation();

        var inString = place.Text is { } text && values is [ExpressionSyntax value] ? _strings.Find(value, text) : null;
        return inString?.Location ?? Location.Create(values[0].SyntaxTree, Extent(values));
    }

    /// <summary>Null unless exactly that place is written down.</summary>
    public TextEdit? Edit(Replacement replacement)
    {
        var (place, text) = replacement;
        if (place.File is not null)
            return InFile(place) is { } location ? new TextEdit(place.File, location.SourceSpan, text) : null;
        if (Member(place.Member) is not { } symbol)
            return null;
        if (Attribute(symbol, place) is not { } attribute)
            return place.Attribute is not null ? null : text.Length == 0 ? RemoveMethod(symbol) : Mark(symbol, text);

        // A qualified name stays so: the file may not import the namespace.
        if (place.Argument is null && text.Length > 0 && attribute.Syntax.Name is QualifiedNameSyntax qualified)
            text = $"{qualified.Left}.{text}";

        if (place.Text is { } stretch)
        {
            return attribute.Values(place) is [ExpressionSyntax value] && _strings.Find(value, stretch) is { } found
                ? new TextEdit(
                    found.Location.SourceTree!.FilePath, found.Location.SourceSpan, found.Literal.Escape(text))
                : null;
        }

        var nodes = place.Argument is null ? [attribute.Syntax]
            : place.Element is null && attribute.Arguments(
                place.Argument) is [AttributeArgumentSyntax { NameEquals: not null }] property ? property
            : attribute.Values(place);
        return nodes.Count == 0
            ? null
            : new TextEdit(nodes[0].SyntaxTree.FilePath, text.Length == 0 ? Removal.Of(nodes) : Extent(nodes), text);
    }

    /// <summary>Of a class in several parts, the one that declares the model.</summary>
    public TypeDeclarationSyntax? DeclaringPart(ISymbol symbol) => symbol is INamedTypeSymbol named
        ? ModelKinds.AttributesOn(named).FirstOrDefault()?.Data.ApplicationSyntaxReference?.GetSyntax(cancellation)
            .FirstAncestorOrSelf<TypeDeclarationSyntax>()
        : null;

    private static TextSpan Extent(IReadOnlyList<SyntaxNode> nodes) =>
        TextSpan.FromBounds(nodes[0].SpanStart, nodes[nodes.Count - 1].Span.End);

    private static bool IsWrittenByUser(Location location) =>
        location.SourceTree is { } tree
            && !tree.FilePath.EndsWith(TypeDeclaration.GeneratedSuffix, StringComparison.Ordinal);

    /// <summary>With its comments. Where it has overloads, the name does not say which is meant.</summary>
    private TextEdit? RemoveMethod(ISymbol symbol) =>
        type.GetMembers(symbol.Name).Length == 1 && symbol.DeclaringSyntaxReferences[0].GetSyntax(
            cancellation) is MethodDeclarationSyntax method
            ? new TextEdit(method.SyntaxTree.FilePath, method.FullSpan, "")
            : null;

    /// <summary>Adds an attribute to a state, qualified if the model's own attribute is.</summary>
    private TextEdit? Mark(ISymbol symbol, string attribute)
    {
        if (symbol.DeclaringSyntaxReferences[0].GetSyntax(cancellation) is not EnumMemberDeclarationSyntax state)
            return null;

        var declaring = ModelKinds.AttributesOn(type).First().Data.ApplicationSyntaxReference?.GetSyntax(cancellation);
        var text = declaring is AttributeSyntax { Name: QualifiedNameSyntax name }
            ? $"{name.Left}.{attribute}"
            : attribute;
        return state.AttributeLists.FirstOrDefault() is { Attributes: [var first, ..] }
            ? new TextEdit(state.SyntaxTree.FilePath, new TextSpan(first.SpanStart, 0), $"{text}, ")
            : new TextEdit(state.SyntaxTree.FilePath, new TextSpan(state.SpanStart, 0), $"[{text}] ");
    }

    private Location NameOf(ISymbol symbol) =>
        DeclaringPart(symbol)?.Identifier.GetLocation() ?? symbol.Locations.First(IsWrittenByUser);

    private ISymbol? Member(string? path)
    {
        ISymbol? symbol = type;
        foreach (var name in path is null ? [] : path[0] == '.' ? [path] : path.Split('.'))
            symbol = (symbol as INamedTypeSymbol)?.GetMembers(name).FirstOrDefault(
                member => member.Locations.Any(IsWrittenByUser));
        return symbol;
    }

    private WrittenAttribute? Attribute(ISymbol symbol, Place place) =>
        place.Attribute is { } index
        && symbol.GetAttributes().ElementAtOrDefault(index) is { } data
        && data.ApplicationSyntaxReference?.GetSyntax(cancellation) is AttributeSyntax syntax
            ? new WrittenAttribute(data, syntax)
            : null;

    private Location? InFile(Place place)
    {
        var span = place.Text ?? default;
        return files.FirstOrDefault(file => file.Path == place.File)?.GetText(
            cancellation) is { } text && span.End <= text.Length
            ? Location.Create(place.File!, span, text.Lines.GetLinePositionSpan(span))
            : null;
    }
}
