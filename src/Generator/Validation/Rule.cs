using System.Collections.Immutable;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Validation;

/// <summary>Makes descriptors. A rule covers a kind of mistake; each problem brings its own message.</summary>
internal static class Rule
{
    /// <summary>The SDK records the <c>RepositoryUrl</c> that the packer gives.</summary>
    private static readonly string? Repository = typeof(Rule).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .FirstOrDefault(each => each.Key == "RepositoryUrl")?.Value;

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

    /// <summary>Null without a web address, since Roslyn drops any other link.</summary>
    public static string? HelpLink(string? repository, string id) =>
        Uri.TryCreate(repository, UriKind.Absolute, out var address) && address.Scheme is "https" or "http"
            ? $"{Regex.Replace(repository, @"(\.git)?/*$", "")}/blob/HEAD/docs/diagnostics.md#{id.ToLowerInvariant()}"
            : null;

    private static DiagnosticDescriptor Create(string id, string title, DiagnosticSeverity severity) =>
        new(
            id,
            title,
            "{0}",
            "BioGen",
            severity,
            isEnabledByDefault: true,
            new RuleDescription(id),
            HelpLink(Repository, id));
}
