using BioGen.Generator.Validation;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BioGen.Tests.Generator;

/// <summary>The generator in projects that are set up otherwise than ours.</summary>
public class ProjectSettingTests
{
    private static readonly Dictionary<string, string> NoProperties = [];

    [Theory]
    [InlineData(LanguageVersion.CSharp12)]
    [InlineData(LanguageVersion.CSharp13)]
    [InlineData(LanguageVersion.Preview)]
    public void Every_kind_of_model_builds_without_a_warning(LanguageVersion language) =>
        Assert.Empty(new UserProject([Models.All, Expect.Imports], [], [], language).Diagnostics());

    [Fact]
    public void An_older_language_gets_one_error()
    {
        var project = new UserProject(
            ["[BioGen.LinearGap(2)] partial class A { } [BioGen.LinearGap(3)] partial class B { }"],
            [],
            [],
            LanguageVersion.CSharp11);
        Assert.Equal(
            "BioGen's models need C# 12 or later, but this project uses C# 11.0; raise or remove <LangVersion>",
            Assert.Single(project.Diagnostics()).GetMessage(null));
    }

    [Fact]
    public void A_class_that_is_not_partial_gets_one_error_in_the_least_language() => Assert.Equal(
        "BG0001",
        Assert.Single(
            new UserProject(["[BioGen.LinearGap(2)] class A;"], [], [], LanguageVersion.CSharp12).Diagnostics()).Id);

    [Theory]
    [InlineData("[System.Obsolete]")]
    [InlineData("[System.Obsolete(\"old\", DiagnosticId = \"LAB002\")]")]
    [InlineData("[System.Diagnostics.CodeAnalysis.Experimental(\"LAB001\")]")]
    public void What_the_user_has_silenced_stays_silent(string mark)
    {
        var source = $$"""
            #pragma warning disable CS0612, CS0618, CS8981, LAB001, LAB002
            using BioGen;
            namespace Lab;
            {{mark}} [LinearGap(2)] partial class gap;
            [Aligner<BioGen.Matrices.Blosum62, gap>(AlignmentMode.Local)] partial class Search;
            [HiddenMarkovModel("HT")] partial class Coin
            {
                public enum State { {{mark}} [Start(1), EmitsUniformly, To(Only, 1)] Only }
            }
            """;
        Assert.Empty(new UserProject([source], [], [], properties: NoProperties).Diagnostics());
        Assert.NotEmpty(new UserProject(source).Diagnostics());
    }

    [Theory]
    [InlineData("RunAnalyzers", "false", 1)]
    [InlineData("RunAnalyzersDuringBuild", "false", 1)]
    [InlineData("RunAnalyzers", "true", 0)]
    public void The_generator_reports_errors_where_the_analyzer_does_not_run(string name, string value, int count)
    {
        const string Source = """
            using BioGen;
            [HiddenMarkovModel("HT")] partial class Coin { public enum State { [Start(1), Emits(0.5, 0.6), To(A, 1)] A } }
            """;
        var found = new UserProject([Source], [], [], properties: new() { [name] = value }).Result.Diagnostics;
        Assert.Equal(count, found.Length);
        Assert.All(
            found, each => Assert.Equal((DiagnosticSeverity.Error, true), (each.Severity, each.Location.IsInSource)));
    }

    [Fact]
    public void Every_rule_is_described_and_has_no_relative_link() => Assert.All(Rule.All, rule =>
    {
        Assert.EndsWith(".", rule.Description.ToString(null));
        Assert.True(rule.HelpLinkUri is "" || rule.HelpLinkUri.StartsWith("http", StringComparison.Ordinal));
    });

    [Theory]
    [InlineData("https://example.org/lab/biogen.git",
        "https://example.org/lab/biogen/blob/HEAD/docs/diagnostics.md#bg0001")]
    [InlineData("git@example.org:lab/biogen.git", null)]
    [InlineData(null, null)]
    public void A_help_link_needs_the_web_address_of_the_repository(string? repository, string? link) =>
        Assert.Equal(link, Rule.HelpLink(repository, "BG0001"));
}
