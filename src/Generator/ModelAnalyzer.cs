using System.Collections.Immutable;
using BioGen.Generator.Analysis;
using BioGen.Generator.Validation;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BioGen.Generator;

/// <summary>Reports what is wrong with each declaration, by the same validation that the generator runs.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ModelAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Rule.All;

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // A declaration that another tool wrote must not fail silently.
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSymbolAction(CheckDeclaration, SymbolKind.NamedType);
        context.RegisterCompilationStartAction(start =>
            start.RegisterOperationAction(new LiteralChecker().Check, OperationKind.Invocation));
    }

    private static void CheckDeclaration(SymbolAnalysisContext context)
    {
        var (type, files) = ((INamedTypeSymbol)context.Symbol, context.Options.AdditionalFiles);
        foreach (var diagnostic in DeclarationChecker.Check(
            type, context.Compilation, files, context.CancellationToken))
            context.ReportDiagnostic(diagnostic);
    }
}
