using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Validation.Automata;

/// <summary>BG07xx, for alignment automata.</summary>
internal static class AutomatonRules
{
    public static readonly DiagnosticDescriptor NoInitialOrFinal =
        Rule.Error("BG0701", "No state is initial, or none is final");
    public static readonly DiagnosticDescriptor NoPath = Rule.Error("BG0702", "No path leads to a final state");
    public static readonly DiagnosticDescriptor UnusedState = Rule.Warning("BG0703", "No path uses a state");
    public static readonly DiagnosticDescriptor EmptyCycle =
        Rule.Error("BG0704", "Steps that take nothing form a cycle");
    public static readonly DiagnosticDescriptor BadMethod = Rule.Error("BG0705", "By names no method that fits");
    public static readonly DiagnosticDescriptor WideWindow = Rule.Error("BG0706", "A method sees too many letters");
    public static readonly DiagnosticDescriptor BadTrack = Rule.Error("BG0707", "A track's name cannot be a parameter");
    public static readonly DiagnosticDescriptor IdleWidening =
        Rule.Warning("BG0708", "No method sees the widened letters");
}
