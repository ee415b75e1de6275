using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace BioGen.Generator.Analysis;

/// <summary>Edits to a class itself, laid out like the code around them.</summary>
internal static class ClassEdits
{
    /// <summary>Makes every part of the class, and of the types around it, partial.</summary>
    public static IEnumerable<TextEdit> AddPartial(INamedTypeSymbol type, CancellationToken cancellation)
    {
        for (var each = type; each is not null; each = each.ContainingType)
        {
            var parts = each.DeclaringSyntaxReferences.Select(
                part => part.GetSyntax(cancellation)).OfType<TypeDeclarationSyntax>();
            foreach (var part in parts.Where(part => !part.Modifiers.Any(SyntaxKind.PartialKeyword)))
                yield return new TextEdit(
                    part.SyntaxTree.FilePath, new TextSpan(part.Keyword.SpanStart, 0), "partial ");
        }
    }

    /// <summary>Adds a one-line member at the end of a class, which may have no body yet.</summary>
    public static TextEdit AddMember(TypeDeclarationSyntax type, string member, CancellationToken cancellation)
    {
        var text = type.SyntaxTree.GetText(cancellation);
        var firstLine = text.Lines[0];
        var newLine = firstLine.EndIncludingLineBreak - firstLine.End == 2 ? "\r\n" : "\n";
        var margin = string.Concat(
            text.Lines.GetLineFromPosition(type.Keyword.SpanStart).ToString().TakeWhile(char.IsWhiteSpace));
        var line = newLine + margin + (margin.Contains('\t') ? "\t" : "    ") + member + newLine + margin;

        int Before(SyntaxToken token)
        {
            var at = token.SpanStart;
            while (at > 0 && char.IsWhiteSpace(text[at - 1]))
                at--;
            return at;
        }

        var (open, close) = type.OpenBraceToken.Span.IsEmpty
            ? (type.SemicolonToken, type.SemicolonToken)
            : (type.OpenBraceToken, type.CloseBraceToken);
        if (close.Span.IsEmpty)
            return new TextEdit(
                type.SyntaxTree.FilePath,
                new TextSpan(type.Span.End, 0),
                open.Span.IsEmpty ? $" {{{line}}}" : line + "}");

        return Before(close) <= open.Span.End
            ? new TextEdit(
                type.SyntaxTree.FilePath,
                TextSpan.FromBounds(Before(open), close.Span.End),
                $"{newLine}{margin}{{{line}}}")
            : new TextEdit(
                type.SyntaxTree.FilePath, TextSpan.FromBounds(Before(close), close.SpanStart), newLine + line);
    }
}
