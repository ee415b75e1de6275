using System.Buffers;
using System.Globalization;
using System.Text;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>Keeps the open brackets on a stack of its own, so that depth costs no call stack.</summary>
internal sealed class NewickParser(string text, string fileName, int start = 0)
{
    private static readonly SearchValues<char> WordEnds = SearchValues.Create("(),:;[\r\n");

    private readonly List<string> _comments = [];
    private int _position = start;

    public static double? ToNumber(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number) ? number : null;

    public List<Tree> Parse()
    {
        var trees = new List<Tree>();
        while (ParseOne() is { } tree)
            trees.Add(tree);
        return trees;
    }

    /// <summary>The next tree; null at the end.</summary>
    public Tree? ParseOne()
    {
        if (Next() is null)
            return null;

        var tree = ReadTree();
        return Take(';') || Next() is not { } stray
            ? tree
            : throw Error($"'{stray}' follows the end of the tree; is a '(' or a ';' missing?");
    }

    private Tree ReadTree()
    {
        var open = new Stack<List<Tree>>();
        while (true)
        {
            while (Take('('))
                open.Push([]);

            _comments.Clear();
            var node = ReadNode([]);
            while (open.Count > 0 && Take(')'))
                node = ReadNode([.. open.Pop(), node]);
            if (open.Count == 0)
                return node;
            if (!Take(','))
            {
                throw Error(Next() is null or ';'
                    ? $"the tree ends with {open.Count} '(' still open"
                    : $"a ',' or ')' must come before '{Next()}'");
            }

            open.Peek().Add(node);
        }
    }

    private Tree ReadNode(List<Tree> children)
    {
        var isQuoted = Next() == '\'';
        var label = isQuoted ? ReadQuoted() : ReadWord();
        double? length = null;
        if (Take(':') && ReadWord() is var word)
            length = ToNumber(word) ?? throw Error($"'{word}' is not a branch length");

        Next();
        var support = children.Count > 0 && !isQuoted ? ToNumber(label) : null;
        var node = new Tree(support is null ? label : "", children)
        {
            Length = length,
            Support = support,
            Comment = string.Join(' ', _comments),
        };
        _comments.Clear();
        return node;
    }

    private string ReadWord()
    {
        Next();
        var rest = text.AsSpan(_position);
        var word = rest.IndexOfAny(WordEnds) is >= 0 and var end ? rest[..end] : rest;
        _position += word.Length;
        return word.Trim().ToString();
    }

    private string ReadQuoted()
    {
        var name = new StringBuilder();
        while (true)
        {
            var end = text.IndexOf('\'', _position + 1);
            name.Append(end >= 0 ? text[(_position + 1)..end] : throw Error("the quote is never closed"));
            if ((_position = end + 1) == text.Length || text[_position] != '\'')
                return name.ToString();
            name.Append('\'');
        }
    }

    private bool Take(char mark)
    {
        var isNext = Next() == mark;
        _position += isNext ? 1 : 0;
        return isNext;
    }

    /// <summary>Passes blanks and comments, which may nest; null at the end.</summary>
    private char? Next()
    {
        for (; _position < text.Length; _position++)
        {
            if (text[_position] == '[')
                ReadComment();
            else if (!char.IsWhiteSpace(text[_position]) && text[_position] is not ('\ufeff' or '\u001a'))
                return text[_position];
        }

        return null;
    }

    private void ReadComment()
    {
        var end = _position;
        for (var depth = 1; depth > 0;)
        {
            depth += ++end == text.Length
                ? throw Error("the comment is never closed")
                : text[end] switch { '[' => 1, ']' => -1, _ => 0 };
        }

        _comments.Add(text[(_position + 1)..end]);
        _position = end;
    }

    private InvalidInputException Error(string cause)
    {
        var before = text.AsSpan(0, _position);
        return new(fileName, before.Count('\n') + 1, $"at column {_position - before.LastIndexOf('\n')}, {cause}");
    }
}
