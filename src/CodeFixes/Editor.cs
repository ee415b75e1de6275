using BioGen.Generator.Analysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace BioGen.CodeFixes;

/// <summary>Makes the edits of fixes in a solution's C# and additional files.</summary>
internal static class Editor
{
    public static async Task<Solution> ApplyAsync(
        Solution solution, IEnumerable<TextFix> fixes, CancellationToken cancellation)
    {
        foreach (var edits in CompatibleEdits(fixes).GroupBy(edit => edit.Path))
        {
            var changes = edits.OrderBy(edit => edit.Span)
                .Select(edit => new TextChange(edit.Span, edit.Text))
                .ToList();

            // A file has a document in each project, and for each target framework, that includes it.
            foreach (var id in solution.GetDocumentIdsWithFilePath(edits.Key))
            {
                if ((solution.GetDocument(id) ?? solution.GetAdditionalDocument(id)) is not { } document)
                    continue;

                var text = (await document.GetTextAsync(cancellation).ConfigureAwait(false)).WithChanges(changes);
                solution = document is Document
                    ? solution.WithDocumentText(id, text)
                    : solution.WithAdditionalDocumentText(id, text);
            }
        }

        return solution;
    }

    /// <summary>
    /// An edit that several fixes share is made once; a fix that collides with an earlier one is left out whole.
    /// </summary>
    private static HashSet<TextEdit> CompatibleEdits(IEnumerable<TextFix> fixes)
    {
        var taken = new HashSet<TextEdit>();
        foreach (var fix in fixes)
        {
            var added = fix.Edits.Where(edit => !taken.Contains(edit)).ToList();
            if (!added.Any(edit => taken.Any(other => other.Span.OverlapsWith(edit.Span) && other.Path == edit.Path)))
                taken.UnionWith(added);
        }

        return taken;
    }
}
