using System.Text.RegularExpressions;
using BioGen.Generator;
using Microsoft.CodeAnalysis;

namespace BioGen.Tests.Generator;

/// <summary>Keeps docs/diagnostics.md true.</summary>
public class DocumentationTests
{
    private const string Imports = "using BioGen.Matrices;\n";

    private static readonly Dictionary<string, DiagnosticDescriptor> Rules = new ModelAnalyzer().SupportedDiagnostics
        .ToDictionary(rule => rule.Id);

    private static readonly Dictionary<string, string> Entries = File
        .ReadAllText(Path.Combine(Repository.Root, "docs", "diagnostics.md"))
        .Split("\n### ").Skip(1).ToDictionary(entry => entry[..6], entry => entry[6..].Trim());

    public static TheoryData<string> Ids => [.. Rules.Keys];

    [Fact]
    public void Every_rule_has_an_entry_and_every_entry_a_rule() => Assert.Equal(Rules.Keys, Entries.Keys);

    [Theory]
    [MemberData(nameof(Ids))]
    public void The_wrong_example_breaks_just_that_rule_and_the_right_one_none(string id)
    {
        var (rule, entry) = (Rules[id], Entries[id]);
        Assert.Matches($@"^\*\*{rule.DefaultSeverity}\w*: {Regex.Escape(rule.Title.ToString(null))}\.\*\*", entry);

        // The rules about project settings have no example in C#.
        if (id is "BG0010" or "BG0011")
            return;

        var files = Regex.Matches(entry, @"`(\S+)`, listed[^\n]*\s+```text\n(.*?)```", RegexOptions.Singleline)
            .Select(file => ($"/project/{file.Groups[1]}", (string?)file.Groups[2].Value)).ToArray();
        var examples = Regex.Matches(entry, "```csharp\n(.*?)```", RegexOptions.Singleline)
            .Select(block => Imports + block.Groups[1].Value)
            .ToList();
        Assert.Equal(2, examples.Count);
        var found = Expect.Project(examples[0], files)
            .Diagnostics(withHints: rule.DefaultSeverity == DiagnosticSeverity.Hidden);
        Assert.Equal([id], found.Select(diagnostic => diagnostic.Id));
        Expect.Quiet(examples[1], files);
    }
}
