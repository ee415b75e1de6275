using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Validation;

/// <summary>Makes descriptors. A rule covers a kind of mistake; each problem brings its own message.</summary>
internal static class Rule
{
    private static readonly Lazy<ImmutableArray<DiagnosticDescriptor>> Declared = new(() =>
    [
        .. typeof(Rule).Assembly.GetTypes()
            .Where(type => type.Name.EndsWith("Rules", StringComparison.Ordinal))
            .SelectMany(type => type.GetFields(BindingFlags.Public | BindingFlags.Static))
            .Select(member => member.GetValue(null))
            .OfType<DiagnosticDescriptor>()
            .OrderBy(rule => rule.Id, StringComparer.Ordinal),
    ]);

    /// <summary>The public fields of every class whose name ends in "Rules".</summary>
    public static ImmutableArray<DiagnosticDescriptor> All => Declared.Value;

    public static DiagnosticDescriptor Error(string id, string title) => Create(id, title, DiagnosticSeverity.Error);

    public static DiagnosticDescriptor Warning(string id, string title) =>
        Create(id, title, DiagnosticSeverity.Warning);

    public static DiagnosticDescriptor Info(string id, string title) => Create(id, title, DiagnosticSeverity.Info);

    /// <summary>Never shown: it only carries a fix.</summary>
    public static DiagnosticDescriptor Hidden(string id, string title) => Create(id, title, DiagnosticSeverity.Hidden);

    private static DiagnosticDescriptor Create(string id, string title, DiagnosticSeverity severity) =>
        new(
            id,
            title,
            "{0}",
            "BioGen",
            severity,
            isEnabledByDefault: true,
            helpLinkUri: $"docs/diagnostics.md#{id.ToLowerInvariant()}");
}
