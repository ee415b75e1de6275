using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace BioGen.Generator.Analysis;

/// <summary>Traces a stretch of a constant string back to its literal, through sums and named constants.</summary>
internal sealed class StringFinder(Compilation compilation, CancellationToken cancellation)
{
    private readonly Dictionary<ExpressionSyntax, StringLiteral> _literals = [];

    /// <summary>Null where no one literal of this project holds all of the stretch.</summary>
    public (StringLiteral Literal, Location Location)? Find(ExpressionSyntax value, TextSpan stretch)
    {
        if (value is not LiteralExpressionSyntax { Token.Value: string } written)
            return Narrow(value, stretch) is ({ } part, var within) ? Find(part, within) : null;

        if (!_literals.TryGetValue(value, out var literal))
            _literals[value] = literal = new StringLiteral(written.Token);
        return literal.Find(stretch) is { } span ? (literal, Location.Create(value.SyntaxTree, span)) : null;
    }

    private (ExpressionSyntax?, TextSpan) Narrow(ExpressionSyntax value, TextSpan stretch)
    {
        if (value is ParenthesizedExpressionSyntax parenthesized)
            return (parenthesized.Expression, stretch);
        if (!compilation.ContainsSyntaxTree(value.SyntaxTree))
            return default;

        var semantics = compilation.GetSemanticModel(value.SyntaxTree);
        if (value is BinaryExpressionSyntax sum
            && semantics.GetConstantValue(sum.Left, cancellation).Value is string left)
        {
            return stretch.End <= left.Length ? (sum.Left, stretch)
                : stretch.Start >= left.Length ? (sum.Right, new TextSpan(stretch.Start - left.Length, stretch.Length))
                : default;
        }

        var symbol = semantics.GetSymbolInfo(value, cancellation).Symbol;
        return symbol is IFieldSymbol { HasConstantValue: true } or ILocalSymbol { HasConstantValue: true }
            && symbol.DeclaringSyntaxReferences
                .FirstOrDefault()?.GetSyntax(cancellation) is VariableDeclaratorSyntax constant
            && compilation.ContainsSyntaxTree(constant.SyntaxTree)
                ? (constant.Initializer?.Value, stretch)
                : default;
    }
}
