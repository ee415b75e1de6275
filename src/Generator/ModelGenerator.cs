using System.Collections.Immutable;
using BioGen.Generator.Analysis;
using BioGen.Generator.Declarations;
using BioGen.Generator.Emit;
using BioGen.Generator.Validation;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BioGen.Generator;

/// <summary>
/// Writes the rest of each class that carries a BioGen attribute. The analyzer reports their problems, unless the
/// project turns it off.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class ModelGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var files = context.AdditionalTextsProvider.Collect();
        var settings = context.ParseOptionsProvider.Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (pair, _) => ProjectSettings.Read(pair.Left, pair.Right.GlobalOptions));
        foreach (var kind in ModelKinds.All)
        {
            foreach (var attribute in kind.Attributes)
            {
                var inputs = context.SyntaxProvider
                    .ForAttributeWithMetadataName(
                        $"BioGen.{attribute}",
                        static (node, _) => node is TypeDeclarationSyntax,
                        (target, _) => Read(kind, target))
                    .Where(static declaration => declaration is not null)
                    .Combine(files)
                    .Select(static (pair, cancellation) =>
                        (Declaration: pair.Left!, Files: FileFinder.FindAll(pair.Left!, pair.Right, cancellation)))
                    .WithTrackingName("Declarations");

                context.RegisterSourceOutput(inputs.Combine(settings), (output, input) =>
                {
                    var ((declaration, found), project) = input;
                    if (project.Language >= ProjectSettings.LeastLanguage
                        && kind.Generate(declaration, found, project.Language) is { } source)
                    {
                        output.AddSource(
                            SourceFile.HintName(declaration.Type), project.ShowsWarnings ? source : SourceFile.Silenced(
                                source));
                    }
                });
            }
        }

        // Only these projects pay for a look at the whole compilation after each edit.
        var toCheck = context.CompilationProvider.Combine(settings).Select(static (pair, _) =>
            pair.Right is { SkipsAnalyzers: true } or { Language: < ProjectSettings.LeastLanguage } ? pair.Left : null);
        context.RegisterSourceOutput(toCheck.Combine(files), static (output, input) =>
        {
            if (input.Left is CSharpCompilation compilation)
                ReportErrors(output, compilation, input.Right);
        });
    }

    private static void ReportErrors(
        SourceProductionContext output, CSharpCompilation compilation, ImmutableArray<AdditionalText> files)
    {
        var models = compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type, output.CancellationToken)
            .OfType<INamedTypeSymbol>()
            .Where(type => ModelKinds.Of(type) is not null);
        var found = compilation.LanguageVersion >= ProjectSettings.LeastLanguage
            ? models.SelectMany(type => DeclarationChecker.Check(type, compilation, files, output.CancellationToken))
            : models.Take(1).Select(type => Diagnostic.Create(
                DeclarationRules.OldLanguage,
                type.Locations[0],
                $"BioGen's models need C# 12 or later, but this project uses C# {compilation.LanguageVersion.ToDisplayString()}; "
                    + "raise or remove <LangVersion>"));
        foreach (var error in found.Where(each => each.Severity == DiagnosticSeverity.Error))
            output.ReportDiagnostic(error);
    }

    /// <summary>
    /// A class is seen once for each part and attribute; only the sighting of its first attribute counts.
    /// </summary>
    private static Declaration? Read(ModelKind kind, GeneratorAttributeSyntaxContext target) =>
        target.TargetSymbol is INamedTypeSymbol type
        && ModelKinds.Of(type) == kind
        && target.Attributes.Contains(ModelKinds.AttributesOn(type).First().Data)
            ? kind.Read(type, target.SemanticModel.Compilation)
            : null;
}
