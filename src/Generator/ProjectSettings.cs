using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BioGen.Generator;

/// <summary>What generation needs to know of the user's project. <c>build/BioGen.props</c> passes it on.</summary>
/// <param name="Language">The version of C#.</param>
/// <param name="SkipsAnalyzers">Whether the analyzer does not run, so that the generator must report errors.</param>
/// <param name="ShowsWarnings">Whether generated code may raise warnings, as it does in BioGen's own build.</param>
internal sealed record ProjectSettings(LanguageVersion Language, bool SkipsAnalyzers, bool ShowsWarnings)
{
    public const LanguageVersion LeastLanguage = LanguageVersion.CSharp12;

    public static ProjectSettings Read(ParseOptions syntax, AnalyzerConfigOptions options)
    {
        bool? Flag(string name) =>
            options.TryGetValue($"build_property.{name}", out var text) && bool.TryParse(text, out var flag)
                ? flag
                : null;

        var runsAnalyzers = Flag("RunAnalyzers")
            ?? (Flag("DesignTimeBuild") == true || Flag("RunAnalyzersDuringBuild") != false);
        return new(((CSharpParseOptions)syntax).LanguageVersion, !runsAnalyzers, Flag("BioGenShowWarnings") == true);
    }
}
