using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Declarations;

/// <summary>The additional files that a reference may mean.</summary>
/// <param name="Reference">The reference.</param>
/// <param name="Paths">One path, unless the file is not listed or the name is ambiguous.</param>
/// <param name="Text">The content of that one file, if it can be read.</param>
internal sealed record FoundFile(FileReference Reference, EquatableArray<string> Paths, string? Text);

internal static class FileFinder
{
    public static EquatableArray<FoundFile> FindAll(
        Declaration declaration, IReadOnlyList<AdditionalText> files, CancellationToken cancellation) =>
        [.. declaration.Files.Distinct().Select(reference => Find(reference, files, cancellation))];

    /// <summary>Takes the file at that path from the C# file; failing that, those whose paths end that way.</summary>
    private static FoundFile Find(
        FileReference reference, IReadOnlyList<AdditionalText> files, CancellationToken cancellation)
    {
        if (reference.EmbeddedText is not null)
            return new FoundFile(reference, [reference.Name.Value], reference.EmbeddedText);

        var beside = Normalise($"{reference.SourcePath}/../{reference.Name.Value}");
        var ending = Normalise(reference.Name.Value);
        var matches = Matching(files, path => path == beside);
        if (matches.Count == 0)
            matches = Matching(files, path => path.EndsWith(ending, StringComparison.Ordinal));

        var text = matches.Count == 1 ? matches[0].GetText(cancellation)?.ToString() : null;
        return new FoundFile(reference, [.. matches.Select(file => file.Path)], text);
    }

    private static List<AdditionalText> Matching(IReadOnlyList<AdditionalText> files, Func<string, bool> isMatch) =>
        [.. files.Where(file => isMatch(Normalise(file.Path)))
            .GroupBy(file => Normalise(file.Path))
            .Select(same => same.First())];

    private static string Normalise(string path)
    {
        var parts = new List<string>();
        foreach (var part in path.Split('/', '\\').Where(part => part is not ("" or ".")))
        {
            if (part != "..")
                parts.Add(part);
            else if (parts.Count > 0)
                parts.RemoveAt(parts.Count - 1);
        }

        return "/" + string.Join("/", parts);
    }
}
