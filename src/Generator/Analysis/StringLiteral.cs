using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace BioGen.Generator.Analysis;

/// <summary>Knows where each character of a raw, verbatim or ordinary string literal's value was written.</summary>
internal sealed class StringLiteral
{
    private readonly SyntaxToken _token;
    private readonly string _text;
    private readonly List<TextSpan> _characters = [];

    public StringLiteral(SyntaxToken token)
    {
        _token = token;
        _text = token.Text.Substring(0, Math.Max(token.Text.LastIndexOf('"') + 1, 1));
        if (token.Kind() is SyntaxKind.MultiLineRawStringLiteralToken or SyntaxKind.Utf8MultiLineRawStringLiteralToken)
            ReadLines();
        else
            ReadEscapes();
    }

    private bool IsRaw => _text.StartsWith("\"\"\"", StringComparison.Ordinal);

    private bool IsVerbatim => _text[0] == '@';

    /// <summary>Where a stretch of the value stands in the file; null if the literal is half typed.</summary>
    public TextSpan? Find(TextSpan stretch)
    {
        if (_characters.Count != _token.ValueText.Length || _characters.Count == 0 || stretch.End > _characters.Count)
            return null;

        var end = stretch.End == 0 ? _characters[0].Start : _characters[stretch.End - 1].End;
        var start = stretch.IsEmpty ? end : _characters[stretch.Start].Start;
        return new TextSpan(_token.SpanStart + start, end - start);
    }

    /// <summary>The text as it must be written inside this literal.</summary>
    public string Escape(string text) =>
        IsRaw ? text
        : IsVerbatim ? text.Replace("\"", "\"\"")
        : SymbolDisplay.FormatLiteral(text, quote: false).Replace("\"", "\\\"");

    private void ReadEscapes()
    {
        var quotes = IsRaw ? _text.TakeWhile(c => c == '"').Count() : 1;
        for (var at = IsVerbatim ? 2 : quotes; at < _text.Length - quotes;)
        {
            var length = IsRaw ? 1 : IsVerbatim ? (_text[at] == '"' ? 2 : 1) : EscapeLength(at);
            var isSurrogatePair = length == 10 && string.CompareOrdinal(_text, at + 2, "0000", 0, 4) != 0;
            _characters.AddRange(Enumerable.Repeat(new TextSpan(at, length), isSurrogatePair ? 2 : 1));
            at += length;
        }
    }

    private int EscapeLength(int at) => _text[at] != '\\' ? 1 : _text[at + 1] switch
    {
        'u' => 6,
        'U' => 10,
        'x' => 2 + _text.Substring(at + 2, Math.Min(4, _text.Length - at - 2)).TakeWhile(Uri.IsHexDigit).Count(),
        _ => 2,
    };

    /// <summary>
    /// The value is the lines between the quotes, less the closing line's indentation and the last break.
    /// </summary>
    private void ReadLines()
    {
        var lines = SourceText.From(_text).Lines;
        var indentation = lines[lines.Count - 1].ToString().TakeWhile(c => c != '"').Count();
        for (var index = 1; index < lines.Count - 1; index++)
        {
            var line = lines[index];
            var end = index == lines.Count - 2 ? line.End : line.EndIncludingLineBreak;
            for (var at = Math.Min(line.Start + indentation, line.End); at < end; at++)
                _characters.Add(new TextSpan(at, 1));
        }
    }
}
