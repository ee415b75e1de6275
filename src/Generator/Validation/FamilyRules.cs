using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Validation;

/// <summary>BG06xx for weight matrices and profile HMMs.</summary>
internal static class FamilyRules
{
    public static readonly DiagnosticDescriptor BadCount = Rule.Error("BG0601", "A count or a background is not valid");
    public static readonly DiagnosticDescriptor NotAligned = Rule.Error("BG0602", "The sequences are not aligned");
    public static readonly DiagnosticDescriptor BadFormat = Rule.Error("BG0603", "The text breaks its format");
    public static readonly DiagnosticDescriptor UnclearChoice = Rule.Error(
        "BG0604", "It is unclear which model is meant");
    public static readonly DiagnosticDescriptor NotCounts = Rule.Warning("BG0605", "Counts look like frequencies");
}
