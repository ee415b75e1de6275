using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Validation;

/// <summary>Makes descriptors. A rule covers a kind of mistake; each problem brings its own message.</summary>
internal static class Rule
{
    public static DiagnosticDescriptor Error(string id, string title) => Create(id, title, DiagnosticSeverity.Error);

    public static DiagnosticDescriptor Warning(string id, string title) => Create(id, title, DiagnosticSeverity.Warning);

    public static DiagnosticDescriptor Info(string id, string title) => Create(id, title, DiagnosticSeverity.Info);

    private static DiagnosticDescriptor Create(string id, string title, DiagnosticSeverity severity) =>
        new(id, title, "{0}", "BioGen", severity, isEnabledByDefault: true);
}
