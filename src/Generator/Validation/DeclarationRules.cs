using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Validation;

/// <summary>
/// The rules that apply to every kind of declaration: BG00xx for classes and calls, BG01xx for tables and files.
/// </summary>
internal static class DeclarationRules
{
    public static readonly DiagnosticDescriptor NotPartial = Rule.Error("BG0001", "The class is not partial");
    public static readonly DiagnosticDescriptor UnsupportedShape = Rule.Error(
        "BG0002", "The class cannot be generated");
    public static readonly DiagnosticDescriptor WrongTypeArgument = Rule.Error(
        "BG0003", "A type argument is of the wrong kind");
    public static readonly DiagnosticDescriptor MemberClash = Rule.Error(
        "BG0004", "A member clashes with a generated one");
    public static readonly DiagnosticDescriptor BadAlphabet = Rule.Error("BG0005", "The alphabet is not valid");
    public static readonly DiagnosticDescriptor AlphabetMismatch = Rule.Error("BG0006", "Alphabets do not match");
    public static readonly DiagnosticDescriptor BadArguments = Rule.Error(
        "BG0007", "Arguments are missing or conflict");
    public static readonly DiagnosticDescriptor PastLimit = Rule.Error("BG0008", "The model is past a limit");
    public static readonly DiagnosticDescriptor UnknownLetter = Rule.Warning(
        "BG0009", "A literal sequence has a letter outside the alphabet");
    public static readonly DiagnosticDescriptor NotOptimised = Rule.Info(
        "BG0010", "Kernels are compiled without optimisation");
    public static readonly DiagnosticDescriptor OldLanguage = Rule.Error("BG0011", "The version of C# is too old");

    public static readonly DiagnosticDescriptor MissingFile = Rule.Error("BG0101", "The file cannot be found");
    public static readonly DiagnosticDescriptor RaggedTable = Rule.Error("BG0102", "The table is not rectangular");
    public static readonly DiagnosticDescriptor UnreadableNumber = Rule.Error("BG0103", "A number cannot be read");
    public static readonly DiagnosticDescriptor BadLabels = Rule.Error(
        "BG0104", "A label is repeated, missing or unknown");
}
