using System.Collections.Concurrent;
using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Validation;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace BioGen.Generator.Analysis;

/// <summary>Finds the constant sequences of one compilation that a declared model would refuse when it runs.</summary>
internal sealed class LiteralChecker
{
    private readonly ConcurrentDictionary<ISymbol, LetterSet?> _alphabets = new(SymbolEqualityComparer.Default);

    public void Check(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (!AttributeReader.IsOurs(call.TargetMethod.ContainingType) || DeclaredModel(call.Instance) is not { } model
            || IsMeantToThrow(call))
            return;

        var sequences = call.Arguments.Where(
            argument => argument.Parameter?.Name is "sequence" or "sequences" or "query" or "target" or "targets");
        foreach (var (syntax, text) in sequences.SelectMany(argument => Constants(argument.Value)))
        {
            if (_alphabets.GetOrAdd(model, _ => AlphabetOf(model, context)) is not { } letters)
                return;

            var position = text.TakeWhile(
                letter => letters.IndexOf(letter) >= 0 || letters.Meanings(letter).Length > 0).Count();
            if (position == text.Length)
                continue;

            // A named constant may suit other models, so then it is this use of it that is at fault.
            var letter = new StringFinder(context.Compilation, context.CancellationToken).Find(
                syntax, new TextSpan(position, 1))?.Location;
            context.ReportDiagnostic(Diagnostic.Create(
                DeclarationRules.UnknownLetter,
                letter?.SourceTree == syntax.SyntaxTree && syntax.Span.Contains(letter.SourceSpan)
                    ? letter
                    : syntax.GetLocation(),
                $"{LetterSet.Quote(text[position])} at position {position} is not in the alphabet {letters.Letters} of {model.Name}, so this call will throw"));
        }
    }

    private static LetterSet? AlphabetOf(INamedTypeSymbol model, OperationAnalysisContext context) =>
        ModelKinds.Of(model) is { } kind && kind.Read(model, context.Compilation) is var declaration
            ? kind.Alphabet(
                declaration,
                FileFinder.FindAll(declaration, context.Options.AdditionalFiles, context.CancellationToken))
            : null;

    /// <summary>
    /// Only <c>Default</c>, itself or in a variable that holds nothing else: <c>With</c> can change the alphabet.
    /// </summary>
    private static INamedTypeSymbol? DeclaredModel(IOperation? instance) => Unconverted(instance) switch
    {
        IPropertyReferenceOperation { Property: { Name: "Default", IsStatic: true } property } =>
            property.ContainingType,
        ILocalReferenceOperation local when OnlyValue(local) is IPropertyReferenceOperation value =>
            DeclaredModel(value),
        _ => null,
    };

    private static IOperation? OnlyValue(ILocalReferenceOperation use)
    {
        bool IsIt(ILocalSymbol local) => SymbolEqualityComparer.Default.Equals(local, use.Local);

        var body = Ancestors(use).Last().Descendants().ToList();
        var isOnlyRead = body.OfType<ILocalReferenceOperation>().Where(each => IsIt(each.Local)).All(each =>
            each.Parent is IInvocationOperation or IMemberReferenceOperation or IConversionOperation or IArgumentOperation { Parameter.RefKind: RefKind.None });
        return isOnlyRead ? Unconverted(
            body.OfType<IVariableDeclaratorOperation>().FirstOrDefault(each => IsIt(each.Symbol))?.Initializer?.Value)
                : null;
    }

    /// <summary>A test of the exception, or code that catches just that one.</summary>
    private static bool IsMeantToThrow(IOperation call) => Ancestors(call).Any(outer => outer switch
    {
        IInvocationOperation assertion => assertion.TargetMethod.Name.StartsWith("Throw", StringComparison.Ordinal),
        ITryOperation guarded => guarded.Catches.Any(clause => clause.ExceptionType.Name == "InvalidSymbolException"),
        _ => false,
    });

    private static IEnumerable<IOperation> Ancestors(IOperation operation)
    {
        for (var outer = operation.Parent; outer is not null; outer = outer.Parent)
            yield return outer;
    }

    private static IOperation? Unconverted(IOperation? value) =>
        value is IConversionOperation conversion ? Unconverted(conversion.Operand) : value;

    private static IEnumerable<(ExpressionSyntax Syntax, string Text)> Constants(IOperation? value) =>
        Unconverted(value) switch
        {
            { ConstantValue: { HasValue: true, Value: string text }, Syntax: ExpressionSyntax syntax } =>
                [(syntax, text)],
            IUtf8StringOperation { Syntax: ExpressionSyntax syntax } bytes => [(syntax, bytes.Value)],
            ICollectionExpressionOperation collection => collection.Elements.SelectMany(Constants),
            IArrayCreationOperation { Initializer: { } array } => array.ElementValues.SelectMany(Constants),
            _ => [],
        };
}
