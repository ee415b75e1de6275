using System.Collections.Immutable;
using System.Composition;
using BioGen.Generator.Analysis;
using BioGen.Generator.Validation;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace BioGen.CodeFixes;

/// <summary>Offers the fixes that the analyzer worked out and attached to its diagnostics.</summary>
[Shared]
[ExportCodeFixProvider(
    LanguageNames.CSharp,
    DocumentKinds = [nameof(TextDocumentKind.Document), nameof(TextDocumentKind.AdditionalDocument)])]
public sealed class ModelFixProvider : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => [.. Rule.All.Select(rule => rule.Id)];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => new FixEverywhere();

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var solution = context.TextDocument.Project.Solution;
        foreach (var diagnostic in context.Diagnostics)
        {
            foreach (var fix in TextFix.FromProperties(diagnostic.Properties))
            {
                var action = CodeAction.Create(
                    fix.Title, cancellation => Editor.ApplyAsync(solution, [fix], cancellation), fix.Kind);
                context.RegisterCodeFix(action, diagnostic);
            }
        }

        return Task.CompletedTask;
    }
}
