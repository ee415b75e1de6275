using System.Globalization;
using System.Text;
using BioGen.Checks;

namespace BioGen.Parsing;

/// <summary>A value of a JSON text: a string, a number, or an object's members.</summary>
internal sealed record JsonValue(
    TableWord Word, string? Text = null, double? Number = null, List<JsonMember>? Members = null);

internal sealed record JsonMember(TableWord Key, JsonValue Value);

/// <summary>
/// Reads the part of JSON that model files use, keeping each word's position. A generator cannot count on
/// System.Text.Json being there.
/// </summary>
internal sealed class JsonReader(string text)
{
    private const int MaxDepth = 8;

    private int _position;

    public JsonValue ReadAll()
    {
        var value = ReadValue(0);
        SkipBlanks();
        return _position == text.Length ? value : throw Expected("nothing more");
    }

    private JsonValue ReadValue(int depth)
    {
        if (depth < MaxDepth && Take('{'))
            return new JsonValue(new TableWord("{", _position - 1, 1), Members: ReadMembers(depth));
        if (Take('"'))
        {
            var quoted = ReadString();
            return new JsonValue(quoted, Text: quoted.Text);
        }

        var start = _position;
        while (_position < text.Length && text[_position] is (>= '0' and <= '9') or '.' or '-' or '+' or 'e' or 'E')
            _position++;
        var word = new TableWord(text.Substring(start, _position - start), start, _position - start);
        if (double.TryParse(word.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            return new JsonValue(word, Number: number);

        _position = start;
        throw Expected(depth == 0 ? "a JSON object" : "a number, a string or an object");
    }

    private List<JsonMember> ReadMembers(int depth)
    {
        var members = new List<JsonMember>();
        var keys = new HashSet<string>();
        while (!Take('}'))
        {
            var key = Take('"') ? ReadString() : throw Expected("a name in quotes");
            if (!keys.Add(key.Text))
                throw new TextErrorException($"\"{key.Text}\" is repeated", key);
            members.Add(new JsonMember(key, Take(':') ? ReadValue(depth + 1) : throw Expected("':'")));
            if (!Take(','))
                return Take('}') ? members : throw Expected("',' or '}'");
        }

        return members;
    }

    private TableWord ReadString()
    {
        var start = _position - 1;
        var value = new StringBuilder();
        while (_position < text.Length && text[_position] is not ('"' or '\n' or '\r'))
            value.Append(text[_position++] == '\\' ? ReadEscape() : text[_position - 1]);
        if (_position == text.Length || text[_position] != '"')
            throw Expected("a closing quote");
        return new TableWord(value.ToString(), start, ++_position - start);
    }

    private char ReadEscape()
    {
        if (_position < text.Length && "\"\\/bfnrt".IndexOf(text[_position]) is >= 0 and var index)
        {
            _position++;
            return "\"\\/\b\f\n\r\t"[index];
        }

        var digits = _position + 5 <= text.Length && text[_position] == 'u' ? text.Substring(_position + 1, 4) : "";
        if (!ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code))
            throw Expected("an escape such as \\\\ or \\u0041");
        _position += 5;
        return (char)code;
    }

    private bool Take(char mark)
    {
        SkipBlanks();
        var isThere = _position < text.Length && text[_position] == mark;
        _position += isThere ? 1 : 0;
        return isThere;
    }

    private void SkipBlanks()
    {
        while (_position < text.Length
            && (char.IsWhiteSpace(text[_position]) || text[_position] is '\uFEFF' or '\u001A'))
            _position++;
    }

    private TextErrorException Expected(string what) => _position < text.Length
        ? new($"Expected {what}, but found {LetterSet.Quote(text[_position])}", new TableWord("", _position, 1))
        : new($"Expected {what}, but the text ends", new TableWord("", text.Length, 0));
}
