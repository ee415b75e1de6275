using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>A word of NEXUS, without its quotes, and where it starts in the text.</summary>
internal readonly record struct NexusWord(string Text, int Line, int Start)
{
    public bool Is(string keyword) => Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);
}

/// <summary>The words after a command's name, and the place of its semicolon in the text.</summary>
internal sealed record NexusCommand(NexusWord Name, List<NexusWord> Words, int End)
{
    /// <summary>What follows <c>key=</c>; empty for a bare key, and null without the key.</summary>
    public string? this[string key] => Words.FindIndex(word => word.Is(key)) is >= 0 and var index
        ? Words[(index + 1)..] is [{ Text: "=" }, var value, ..] ? value.Text : ""
        : null;

    public bool Has(string key) => this[key] is { } value && !value.Equals("no", StringComparison.OrdinalIgnoreCase);
}

/// <summary>The commands between <c>BEGIN</c> and <c>END</c>.</summary>
internal sealed record NexusBlock(NexusWord Name, List<NexusCommand> Commands)
{
    /// <summary>The first command of that name, or one without words.</summary>
    public NexusCommand this[string name] => Commands.Find(command => command.Name.Is(name)) ?? new(Name, [], 0);
}

/// <summary>The blocks and commands of NEXUS (Maddison, Swofford and Maddison 1997), without their meaning.</summary>
internal sealed class NexusFile
{
    private readonly List<NexusBlock> _blocks = [];
    private int _position;
    private int _line = 1;

    public NexusFile(string text, string fileName)
    {
        (Text, FileName) = (text, fileName);
        NextWord();
        NexusBlock? open = null;
        while (NextCommand() is { } command)
        {
            if (command.Name.Is("begin") && command.Words is [var name, ..])
                _blocks.Add(open = new(name, []));
            else if (command.Name.Is("end") || command.Name.Is("endblock"))
                open = null;
            else
                open?.Commands.Add(command);
        }

        // A sampler that is still running has not closed its block of trees.
        if (open is not null)
            ReadingRules.Current.Note(fileName, open.Name.Line, "this block has no END; is the file cut off?");
    }

    public string Text { get; }

    public string FileName { get; }

    public IEnumerable<NexusBlock> Blocks(params string[] names) => _blocks.Where(block => names.Any(block.Name.Is));

    /// <summary>The names that a block lists, or else the nearest block of taxa above it.</summary>
    public List<string> TaxaOf(NexusBlock block) =>
        _blocks[..(_blocks.IndexOf(block) + 1)]
            .FindLast(each => (each == block || each.Name.Is("taxa")) && each["taxlabels"].Words.Count > 0)
            ?["taxlabels"].Words.ConvertAll(word => word.Text) ?? [];

    /// <summary>A count from a block's <c>DIMENSIONS</c>; null if it gives none.</summary>
    public int? Dimension(NexusBlock block, string name) => block["dimensions"][name] is not { } value ? null
        : int.TryParse(value, out var count) && count > 0 ? count
        : throw Error(block["dimensions"].Name, $"{name.ToUpperInvariant()} is '{value}', not a count");

    public InvalidInputException Error(NexusWord place, string cause) => new(FileName, place.Line, cause);

    private NexusCommand? NextCommand()
    {
        var words = new List<NexusWord>();
        while (NextWord() is { } word)
        {
            if (Text[word.Start] != ';')
                words.Add(word);
            else if (words.Count > 0)
                return new(words[0], words[1..], word.Start);
        }

        return words.Count == 0 ? null
            : throw Error(words[0], $"the command {words[0].Text} lacks its ';'; is the file cut off?");
    }

    private NexusWord? NextWord()
    {
        while (_position < Text.Length && (Text[_position] == '[' || IsBlank(Text[_position])))
        {
            if (Text[_position] == '[')
                SkipComment();
            else
                Take();
        }

        if (_position == Text.Length)
            return null;

        var (start, line) = (_position, _line);
        var first = Take();
        if (first is '\'' or '"')
            return new(ReadQuoted(first, line), line, start);

        while (first is not (';' or '=' or ',') && _position < Text.Length
            && Text[_position] is not (';' or '=' or ',' or '[') && !IsBlank(Text[_position])
            && !(Text[_position] == '\'' && Text[_position - 1] == '('))
        {
            _position++;
        }

        return new(Text[start.._position], line, start);
    }

    private static bool IsBlank(char c) => char.IsWhiteSpace(c) || c is '\ufeff' or '\u200b' or '\u001a';

    private char Take()
    {
        _line += Text[_position] == '\n' ? 1 : 0;
        return Text[_position++];
    }

    private string ReadQuoted(char quote, int line)
    {
        var word = new StringBuilder();
        while (_position < Text.Length)
        {
            var next = Take();
            if (next == quote && (_position == Text.Length || Text[_position] != quote))
                return word.ToString();
            word.Append(next == quote ? Take() : next);
        }

        throw new InvalidInputException(FileName, line, "the quote is never closed");
    }

    private void SkipComment()
    {
        var (depth, line) = (0, _line);
        do
        {
            depth += _position < Text.Length
                ? Take() switch { '[' => 1, ']' => -1, _ => 0 }
                : throw new InvalidInputException(FileName, line, "the comment is never closed");
        }
        while (depth > 0);
    }
}
