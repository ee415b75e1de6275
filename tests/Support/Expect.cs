using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace BioGen.Tests.Support;

/// <summary>
/// Asserts all that compiler and analyzer say about a source, in which <c>[|</c> and <c>|]</c> mark a diagnostic's
/// span. Marks may stand in additional files too. <c>System</c> and <c>BioGen</c> are imported.
/// </summary>
public static class Expect
{
    public const string Imports = "global using System; global using BioGen;";

    /// <summary>There is this diagnostic on the marked span, and nothing else: no further error, no warning.</summary>
    public static void Diagnostic(
        string id, string message, string source, params (string Path, string? Text)[] files) =>
        Diagnostics([(id, message)], source, files);

    /// <summary>There is no diagnostic at all.</summary>
    public static void Quiet(string source, params (string Path, string? Text)[] files) =>
        Diagnostics([], source, files);

    /// <summary>There are these diagnostics, one for each mark in order, and nothing else.</summary>
    public static void Diagnostics(
        (string Id, string Message)[] expected, string source, params (string Path, string? Text)[] files)
    {
        var marks = files.Prepend((Path: "/project/File0.cs", Text: source))
            .SelectMany(file => Marks(file.Text ?? "").Select(span => (file.Path, Span: span)))
            .ToList();
        if (marks.Count != expected.Length)
            throw new ArgumentException($"There are {marks.Count} marks for {expected.Length} diagnostics.");

        var project = Project(source, files);
        string Show(string id, string? path, TextSpan span, string message)
        {
            var text = project.Output.SyntaxTrees.FirstOrDefault(tree => tree.FilePath == path)?.GetText()
                ?? project.Files.FirstOrDefault(file => file.Path == path)?.GetText();
            return $"  {id} on `{text?.ToString(span)}` at {path}{span}: {message}";
        }

        var wanted = expected.Zip(marks, (each, mark) => Show(each.Id, mark.Path, mark.Span, each.Message))
            .Order()
            .ToList();
        var found = project.Diagnostics()
            .Select(each => Show(
                each.Id,
                each.Location.GetLineSpan().Path,
                each.Location.SourceSpan,
                each.GetMessage(CultureInfo.InvariantCulture)))
            .Order()
            .ToList();
        if (!wanted.SequenceEqual(found))
            throw new InvalidOperationException(
                $"Expected:\n{string.Join('\n', wanted)}\nFound:\n{string.Join('\n', found.Take(10))}");
    }

    /// <summary>The project that a marked source stands for.</summary>
    public static UserProject Project(string source, params (string Path, string? Text)[] files) =>
        new(
            [Unmark(source), Imports],
            [.. files.Select(file => (file.Path, file.Text is null ? null : Unmark(file.Text)))],
            []);

    private static string Unmark(string text) => text.Replace("[|", "").Replace("|]", "");

    private static IEnumerable<TextSpan> Marks(string text)
    {
        for (var start = text.IndexOf("[|", StringComparison.Ordinal);
            start >= 0;
            start = text.IndexOf("[|", start + 2, StringComparison.Ordinal))
        {
            var end = text.IndexOf("|]", start + 2, StringComparison.Ordinal);
            yield return new TextSpan(Unmark(text[..start]).Length, end - start - 2);
        }
    }
}
