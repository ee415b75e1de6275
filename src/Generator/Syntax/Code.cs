using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace BioGen.Generator.Syntax;

/// <summary>Writes values as C#, the same in every culture, and keeps a user's text from becoming code.</summary>
internal static class Code
{
    /// <summary>Skips tiered compilation: a kernel's first call may be its only one.</summary>
    public const string Optimised =
        "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveOptimization)]";

    public const string Inlined =
        "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]";

    /// <summary>
    /// The shortest text that reads back as the value. A whole number has no point, so C# takes it as an integer.
    /// </summary>
    public static string Number(double value) => value switch
    {
        double.NegativeInfinity => "double.NegativeInfinity",
        double.PositiveInfinity => "double.PositiveInfinity",
        0 => "0",

        // "R" loses a digit now and then on .NET Framework, where Visual Studio may run the generator.
        _ when value.ToString("R", CultureInfo.InvariantCulture) is var text
            && double.Parse(text, CultureInfo.InvariantCulture).Equals(value) => text,
        _ => value.ToString("G17", CultureInfo.InvariantCulture),
    };

    public static string Text(string value) => SymbolDisplay.FormatLiteral(value, quote: true);

    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>Text for a comment or XML docs: on one line, with markup escaped.</summary>
    public static string Comment(string text) => string.Concat(text.Select(c => c switch
    {
        '<' => "&lt;",
        '>' => "&gt;",
        '&' => "&amp;",
        < ' ' or (>= '\u007f' and <= '\u009f') or '\u2028' or '\u2029' or >= '\ufffe' => " ",
        _ when char.IsSurrogate(c) => "?",
        _ => c.ToString(),
    }));

    /// <summary>The attribute that carries a file's text to other assemblies; nothing if there is no file.</summary>
    public static string EmbeddedFile(string? text) =>
        text is null ? "" : $"\n[global::BioGen.Kernels.EmbeddedFile({Text(text)})]";

    public static string Throw(string reason) => $"throw new global::System.InvalidOperationException({Text(reason)})";

    public static string Lines(IEnumerable<string> lines) => string.Join("\n", lines.Where(line => line.Length > 0));

    public static string Lines(int count, Func<int, string> line) => Lines(Enumerable.Range(0, count).Select(line));
}
