using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Validation;

/// <summary>A rule's paragraph in the manual, which the assembly carries. It is read when an IDE asks for it.</summary>
internal sealed class RuleDescription(string id) : LocalizableString
{
    private static readonly Lazy<string> Manual = new(() =>
    {
        using var page = new StreamReader(typeof(Rule).Assembly.GetManifestResourceStream("diagnostics.md"));
        return page.ReadToEnd().Replace("\r\n", "\n");
    });

    protected override string GetText(IFormatProvider? formatProvider)
    {
        var paragraph = Regex.Match(Manual.Value, $@"### {id}\n\n\*\*(.*?)\n\n", RegexOptions.Singleline);
        return Regex.Replace(paragraph.Groups[1].Value, @"\A\w+: |\*\*|\[([^\]]*)\]\([^)]*\)", "$1").Replace('\n', ' ')
            .Trim();
    }

    protected override int GetHash() => id.GetHashCode();

    protected override bool AreEqual(object? other) => other is RuleDescription same && same.Is(id);

    private bool Is(string other) => other == id;
}
