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
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSymbolAction(CheckDeclaration, SymbolKind.NamedType);
        context.RegisterCompilationStartAction(start =>
            start.RegisterOperationAction(new LiteralChecker().Check, OperationKind.Invocation));
    }

    private static void CheckDeclaration(SymbolAnalysisContext context)
    {
        if (context.Symbol is not INamedTypeSymbol type || ModelKinds.Of(type) is not { } kind)
            return;

        var files = context.Options.AdditionalFiles;
        var declaration = kind.Read(type, context.Compilation);
        var findings = new Findings(FileFinder.FindAll(declaration, files, context.CancellationToken));
        if (kind.Check(declaration, findings))
        {
            kind.Inspect(declaration, type, context.Compilation, findings);
            if (kind.HasKernels && context.Compilation.Options.OptimizationLevel == OptimizationLevel.Debug)
                findings.Report(DeclarationRules.NotOptimised, Place.Class, NotOptimised(type));
        }

        var reporter = new ProblemReporter(type, context.Compilation, files, context.CancellationToken);
        foreach (var diagnostic in findings.Problems.Select(reporter.ToDiagnostic).OfType<Diagnostic>())
            context.ReportDiagnostic(diagnostic);
    }

    private static string NotOptimised(INamedTypeSymbol type) =>
        $"The kernels of {type.Name} are compiled without optimisation and run 10 to 20 times slower; "
        + "build with -c Release, or set <Optimize>true</Optimize> in this project";
}
