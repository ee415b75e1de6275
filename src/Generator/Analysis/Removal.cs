using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace BioGen.Generator.Analysis;

/// <summary>What must go with neighbouring items of a list, so that the rest is still C#.</summary>
internal static class Removal
{
    public static TextSpan Of(IReadOnlyList<SyntaxNode> items)
    {
        var (first, last) = (items[0].GetFirstToken(), items[items.Count - 1].GetLastToken());
        var (before, after) = (first.GetPreviousToken(), last.GetNextToken());
        if (before.IsKind(SyntaxKind.CommaToken))
            return TextSpan.FromBounds(before.SpanStart, last.Span.End);
        if (after.IsKind(SyntaxKind.CommaToken))
            return TextSpan.FromBounds(first.SpanStart, after.GetNextToken().SpanStart);
        if (items[0].Parent is not AttributeListSyntax list)
            return TextSpan.FromBounds(first.SpanStart, last.Span.End);

        // Up to the next token or comment, which then takes over the list's indentation.
        var text = list.SyntaxTree.GetText();
        var end = list.Span.End;
        while (end < text.Length && char.IsWhiteSpace(text[end]))
            end++;
        return TextSpan.FromBounds(list.SpanStart, end);
    }
}
