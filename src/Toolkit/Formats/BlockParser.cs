using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>Clustal and Stockholm: blocks in which each line has a name and a piece of its row.</summary>
/// <param name="fileName">What to call the file in messages.</param>
/// <param name="format">Which of the two.</param>
/// <param name="family">Gets <see cref="Msa.Family"/>.</param>
internal sealed class BlockParser(string fileName, MsaFormat format, Dictionary<string, TextLine>? family = null)
{
    // A name that repeats within a block is another row.
    private readonly OrderedDictionary<(string Name, int Repeat), (StringBuilder Letters, int Line)> _rows = [];
    private readonly Dictionary<string, int> _seenInBlock = [];
    private readonly Dictionary<string, string> _descriptions = [];
    private string _title = "";

    public (List<SequenceRecord> Records, string Title) Parse(List<TextLine> lines)
    {
        var isClosed = false;
        foreach (var line in lines.SkipWhile(line => line.Text.Length == 0).Skip(1))
        {
            var words = line.Words;
            if (words.Length == 0 || (format == MsaFormat.Clustal && IsMarkup(line)))
                _seenInBlock.Clear();
            else if (isClosed || words[0] == "CLUSTAL")
                throw new InvalidInputException(
                    fileName, line.Number, "a second alignment starts here; give one to a file");
            else if (words is ["//"])
                isClosed = true;
            else if (words[0][0] == '#')
                Annotate(words, line.Number);
            else
                Append(words, line.Number);
        }

        if (format == MsaFormat.Stockholm && !isClosed)
            throw new InvalidInputException(
                fileName,
                lines.FindLast(line => line.Text != "").Number,
                "the closing // is missing; is the file cut off?");

        var records = _rows.Select(row => new SequenceRecord(row.Key.Name, row.Value.Letters.ToString())
        {
            Line = row.Value.Line,
            Description = _descriptions.GetValueOrDefault(row.Key.Name, ""),
        });
        return ([.. records], _title);
    }

    /// <summary>The marks of conservation under a block, or a ruler.</summary>
    private static bool IsMarkup(TextLine line) =>
        char.IsWhiteSpace(line.Text[0])
            && line.Text.All(c => char.IsWhiteSpace(c) || char.IsAsciiDigit(c) || "*:.|+".Contains(c));

    private void Annotate(string[] words, int line)
    {
        if (words is ["#=GF", "ID", var title, ..])
            _title = title;
        else if (words is ["#=GF", "AC" or "DE" or "GA", _, ..])
            family?[words[1]] = new($"{family.GetValueOrDefault(words[1]).Text} {string.Join(' ', words[2..])}".Trim(), line);
        else if (words is ["#=GS", var name, "DE", .. var rest])
            _descriptions[name] = $"{_descriptions.GetValueOrDefault(name)} {string.Join(' ', rest)}".Trim();
    }

    private void Append(string[] words, int line)
    {
        var name = words[0];
        var hasCount = format == MsaFormat.Clustal && words.Length > 2 && words[^1].All(char.IsAsciiDigit);
        if (words.Length > (hasCount ? 3 : 2))
            throw new InvalidInputException(
                fileName, line, $"the line of {name} has more than a name and its letters; names cannot hold blanks");

        var letters = words.Length > 1 ? words[1] : "";
        foreach (var letter in letters.Where(letter => !TextLine.IsRowLetter(letter)))
            throw new InvalidInputException(fileName, line, $"'{letter}' in {name} is neither a letter nor a gap");

        var key = (name, _seenInBlock[name] = _seenInBlock.GetValueOrDefault(name) + 1);
        _rows.TryAdd(key, (new StringBuilder(), line));
        _rows[key].Letters.Append(letters);
    }
}
