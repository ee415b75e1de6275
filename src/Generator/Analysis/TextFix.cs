using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis.Text;

namespace BioGen.Generator.Analysis;

/// <summary>New text for a stretch of a C# or additional file.</summary>
internal sealed record TextEdit(string Path, TextSpan Span, string Text);

/// <summary>A fix as it travels from the analyzer to the code fixes: in a diagnostic's properties.</summary>
internal sealed record TextFix(string Title, string Kind, IReadOnlyList<TextEdit> Edits)
{
    private const char Separator = '\u001f';

    public static ImmutableDictionary<string, string?> ToProperties(IEnumerable<TextFix> fixes) =>
        fixes.Select((fix, index) => (Key: Key(index), fix)).ToImmutableDictionary(
            pair => pair.Key, string? (pair) => pair.fix.Write());

    public static IEnumerable<TextFix> FromProperties(ImmutableDictionary<string, string?> properties)
    {
        for (var index = 0; properties.TryGetValue(Key(index), out var text) && text is not null; index++)
            yield return Read(text.Split(Separator));
    }

    private static string Key(int index) => "Fix" + Digits(index);

    private static string Digits(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static TextFix Read(string[] fields) => new(
        fields[0],
        fields[1],
        [
            .. Enumerable.Range(0, fields.Length / 4).Select(edit => 2 + (4 * edit)).Select(at =>
                new TextEdit(fields[at], new TextSpan(Number(fields[at + 1]), Number(fields[at + 2])), fields[at + 3])),
        ]);

    private string Write() => string.Join(
        Separator.ToString(),
        Edits.SelectMany(edit => new[] { edit.Path, Digits(edit.Span.Start), Digits(edit.Span.Length), edit.Text })
            .Prepend(Kind)
            .Prepend(Title)
            .Select(field => field.Replace(Separator, ' ')));
}
