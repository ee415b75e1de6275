using System.Text.RegularExpressions;

namespace BioGen.Tests.Toolkit.Manual;

/// <summary>The README, or a page of the manual.</summary>
internal sealed class Page(string name)
{
    public static TheoryData<string> Names =>
    [
        .. Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Append("README.md"),
    ];

    public string Text { get; } = File.ReadAllText(Path.Combine(Repository.Root, name));

    public IEnumerable<string> Blocks(string language) =>
        Regex.Matches(Text, $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value);

    /// <summary>As GitHub makes them from the headings.</summary>
    public IEnumerable<string> Anchors => Regex.Matches(Text, "^#+ (.*)", RegexOptions.Multiline)
        .Select(heading =>
            Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-'));
}
