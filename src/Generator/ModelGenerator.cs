using BioGen.Generator.Declarations;
using BioGen.Generator.Emit;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BioGen.Generator;

/// <summary>
/// Writes the rest of each class that carries a BioGen attribute. The analyzer reports their problems.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class ModelGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var files = context.AdditionalTextsProvider.Collect();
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

                context.RegisterSourceOutput(inputs, (output, input) =>
                {
                    if (kind.Generate(input.Declaration, input.Files) is { } source)
                        output.AddSource(SourceFile.HintName(input.Declaration.Type), source);
                });
            }
        }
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
