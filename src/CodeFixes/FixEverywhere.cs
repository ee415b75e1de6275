using BioGen.Generator.Analysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace BioGen.CodeFixes;

/// <summary>
/// Applies one kind of fix throughout a scope. Roslyn's batch fixer would leave out additional files.
/// </summary>
internal sealed class FixEverywhere : FixAllProvider
{
    public override async Task<CodeAction?> GetFixAsync(FixAllContext context)
    {
        var fixes = (await DiagnosticsAsync(context).ConfigureAwait(false))
            .Select(diagnostic =>
                TextFix.FromProperties(diagnostic.Properties)
                    .FirstOrDefault(fix => fix.Kind == context.CodeActionEquivalenceKey))
            .OfType<TextFix>()
            .ToList();
        return fixes.Count == 0
            ? null
            : CodeAction.Create(
                fixes[0].Kind, cancellation => Editor.ApplyAsync(context.Solution, fixes, cancellation));
    }

    private static async Task<IEnumerable<Diagnostic>> DiagnosticsAsync(FixAllContext context)
    {
        if (context is { Scope: FixAllScope.Document, Document: { } document })
            return await context.GetDocumentDiagnosticsAsync(document).ConfigureAwait(false);

        var projects = context.Scope == FixAllScope.Solution
            ? context.Solution.Projects.Where(project => project.Language == LanguageNames.CSharp)
            : [context.Project];
        var all = await Task.WhenAll(projects.Select(context.GetAllDiagnosticsAsync)).ConfigureAwait(false);
        return all.SelectMany(diagnostics => diagnostics);
    }
}
