using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Validation.Alignment;

/// <summary>BG02xx for matrices and aligners, BG03xx for gaps.</summary>
internal static class AlignmentRules
{
    public static readonly DiagnosticDescriptor Asymmetric = Rule.Warning("BG0201", "The matrix is not symmetric");
    public static readonly DiagnosticDescriptor ExpectedScore = Rule.Warning(
        "BG0202", "A local aligner's expected score is not negative");
    public static readonly DiagnosticDescriptor NoPositiveScore = Rule.Warning(
        "BG0203", "A local aligner has no positive score");
    public static readonly DiagnosticDescriptor LocalDistance = Rule.Error(
        "BG0204", "A local aligner cannot minimise a distance");

    public static readonly DiagnosticDescriptor NegativeCost = Rule.Error("BG0301", "A gap cost is negative");
    public static readonly DiagnosticDescriptor OpenOrFirst = Rule.Error(
        "BG0302", "Exactly one of Open and First is needed");
    public static readonly DiagnosticDescriptor FirstBelowExtend = Rule.Error("BG0303", "First is below Extend");
    public static readonly DiagnosticDescriptor UselessPiece = Rule.Warning("BG0304", "A piece is never the cheapest");
    public static readonly DiagnosticDescriptor MissingCost = Rule.Error("BG0305", "The gap has no Cost method");
    public static readonly DiagnosticDescriptor NotConcave = Rule.Error("BG0306", "The cost is not concave");
    public static readonly DiagnosticDescriptor SlowGap = Rule.Warning(
        "BG0307", "A general gap could be of a faster kind");
    public static readonly DiagnosticDescriptor AffineCost = Rule.Info("BG0308", "A concave gap is a straight line");
    public static readonly DiagnosticDescriptor OtherConvention = Rule.Hidden(
        "BG0309", "The gap can be written in the other convention");
}
