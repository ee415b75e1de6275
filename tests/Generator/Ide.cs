using BioGen.CodeFixes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace BioGen.Tests.Generator;

/// <summary>Applies code fixes as an editor would, to one source and at most one additional file.</summary>
internal sealed class Ide : IDisposable
{
    private const string SourcePath = "/project/File0.cs";
    private const string DataPath = "/project/data.txt";

    private readonly AdhocWorkspace _workspace = new();
    private readonly ModelFixProvider _provider = new();
    private readonly Project _project;
    private readonly IReadOnlyList<Diagnostic> _diagnostics;

    private Ide(string source, string? data)
    {
        _diagnostics = Expect.Project(source, Files(data)).Diagnostics(withHints: true);
        _project = _workspace.AddProject("User", LanguageNames.CSharp)
            .AddDocument("File0.cs", source, filePath: SourcePath).Project
            .AddAdditionalDocument("data.txt", SourceText.From(data ?? ""), filePath: DataPath).Project;
    }

    /// <summary>Asserts what the fix with that title makes of the source, and that the result compiles clean.</summary>
    public static async Task Fixes(
        string title, string before, string after, string? dataBefore = null, string? dataAfter = null)
    {
        using var ide = new Ide(before, dataBefore);
        await Check((await ide.Offer(title)).Action, after, dataAfter);
    }

    /// <summary>The same for "fix all in project", started from the fix with that title.</summary>
    public static async Task FixesAll(
        string title, string before, string after, string? dataBefore = null, string? dataAfter = null)
    {
        using var ide = new Ide(before, dataBefore);
        var (action, diagnostic) = await ide.Offer(title);
        var context = new FixAllContext(
            ide._project.Documents.Single(),
            ide._provider,
            FixAllScope.Project,
            action.EquivalenceKey,
            [diagnostic.Id],
            new Known(ide._diagnostics),
            default);
        await Check((await ide._provider.GetFixAllProvider().GetFixAsync(context))!, after, dataAfter);
    }

    public static async Task<string[]> Titles(string source)
    {
        using var ide = new Ide(source, null);
        return [.. (await ide.Offers()).Select(offer => offer.Action.Title)];
    }

    public void Dispose() => _workspace.Dispose();

    private static (string, string?)[] Files(string? data) => data is null ? [] : [(DataPath, data)];

    private async Task<(CodeAction Action, Diagnostic Diagnostic)> Offer(string title)
    {
        var offers = await Offers();
        Assert.Contains(title, offers.Select(offer => offer.Action.Title));
        return offers.First(offer => offer.Action.Title == title);
    }

    private async Task<List<(CodeAction Action, Diagnostic Diagnostic)>> Offers()
    {
        var offers = new List<(CodeAction, Diagnostic)>();
        foreach (var diagnostic in _diagnostics.Where(each => _provider.FixableDiagnosticIds.Contains(each.Id))
            .OrderBy(each => each.Location.SourceSpan))
        {
            var document = diagnostic.Location.IsInSource
                ? _project.Documents.Single()
                : _project.AdditionalDocuments.Single();
            await _provider.RegisterCodeFixesAsync(
                new CodeFixContext(document, diagnostic, (action, _) => offers.Add((action, diagnostic)), default));
        }

        return offers;
    }

    private static async Task Check(CodeAction action, string after, string? dataAfter)
    {
        var changed = (await action.GetOperationsAsync(
            default)).OfType<ApplyChangesOperation>().Single().ChangedSolution.Projects.Single();
        Assert.Equal(after, (await changed.Documents.Single().GetTextAsync()).ToString());
        Assert.Equal(dataAfter ?? "", (await changed.AdditionalDocuments.Single().GetTextAsync()).ToString());
        Expect.Quiet(after, Files(dataAfter));
    }

    private sealed class Known(IEnumerable<Diagnostic> diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(
            Project project, CancellationToken cancellationToken) =>
            Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(
            Document document, CancellationToken cancellationToken) =>
            Task.FromResult(diagnostics.Where(diagnostic => diagnostic.Location.IsInSource));

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(
            Project project, CancellationToken cancellationToken) =>
            Task.FromResult(diagnostics.Where(diagnostic => !diagnostic.Location.IsInSource));
    }
}
