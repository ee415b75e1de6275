using System.Collections.Immutable;
using BioGen.Generator.Analysis;
using BioGen.Generator.Declarations;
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
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSymbolAction(CheckDeclaration, SymbolKind.NamedType);
    }

    private static void CheckDeclaration(SymbolAnalysisContext context)
    {
        if (context.Symbol is not INamedTypeSymbol type || ModelKinds.Of(type) is not { } kind)
            return;

        var files = context.Options.AdditionalFiles;
        var declaration = kind.Read(type, context.Compilation);
        var problems = kind.Check(declaration, FileFinder.FindAll(declaration, files, context.CancellationToken));
        var reporter = new ProblemReporter(type, context.Compilation, files, context.CancellationToken);
        foreach (var diagnostic in problems.Select(reporter.ToDiagnostic).OfType<Diagnostic>())
            context.ReportDiagnostic(diagnostic);
    }
}
