using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>Clustal, Stockholm and SELEX: blocks in which each line has a name and a piece of its row.</summary>
internal sealed class BlockParser
{
    // A name that repeats within a block is another row.
    private readonly OrderedDictionary<(string Name, int Repeat), (StringBuilder Letters, int Line)> _rows = [];
    private readonly Dictionary<string, int> _seenInBlock = [];
    private readonly Dictionary<string, string> _descriptions = [];
    private readonly Dictionary<string, (StringBuilder Text, int Line)> _annotations = [];
    private readonly string _fileName;
    private readonly FileKind _kind;

    private BlockParser(string fileName, FileKind kind) => (_fileName, _kind) = (fileName, kind);

    /// <summary>Every alignment of a file.</summary>
    public static List<AlignedRows> Parse(List<TextLine> lines, string fileName, FileKind kind)
    {
        var (alignments, open) = (new List<AlignedRows>(), (BlockParser?)null);
        foreach (var line in lines)
        {
            var words = line.Words;
            if (words.Length == 0 || (kind == FileKind.Clustal && IsMarkup(line)))
            {
                open?._seenInBlock.Clear();
            }
            else if (open is null && words[0][0] == '#' && kind == FileKind.Clustal)
            {
                continue;
            }
            else if (kind == FileKind.Clustal && (open is null || words[0] == "CLUSTAL"))
            {
                Close();
                open = new BlockParser(fileName, kind);
            }
            else if (words is ["//"])
            {
                Close();
            }
            else if (words is ["#", "STOCKHOLM", ..] && open is { _rows.Count: > 0 })
            {
                throw new InvalidInputException(fileName, line.Number, "the alignment above lacks its closing //");
            }
            else
            {
                (open ??= new BlockParser(fileName, kind)).Add(words, line.Number);
            }
        }

        if (kind == FileKind.Stockholm && open is not null && (open._rows.Count > 0 || alignments.Count == 0))
        {
            var last = lines.FindLast(line => line.Text != "").Number;
            throw new InvalidInputException(fileName, last, "the closing // is missing; is the file cut off?");
        }

        Close();
        return alignments;

        void Close()
        {
            if (open is { _rows.Count: > 0 })
                alignments.Add(open.ToRows());
            open = null;
        }
    }

    /// <summary>The marks of conservation under a block, or a ruler.</summary>
    private static bool IsMarkup(TextLine line) =>
        char.IsWhiteSpace(line.Text[0])
            && line.Text.All(c => char.IsWhiteSpace(c) || char.IsAsciiDigit(c) || "*:.|+".Contains(c));

    private AlignedRows ToRows()
    {
        var annotations = _annotations.ToDictionary(
            each => each.Key, each => new TextLine(each.Value.Text.ToString().Trim(), each.Value.Line));
        if (int.TryParse(annotations.GetValueOrDefault("SQ").Text, out var announced) && announced != _rows.Count)
        {
            // Rows are often taken out by hand, and the closing // shows that the file is whole.
            ReadingRules.Current.Note(
                _fileName, _rows.GetAt(
                    0).Value.Line, $"#=GF SQ announces {announced} rows, but there are {_rows.Count}");
        }

        var records = _rows.Select(row => new SequenceRecord(row.Key.Name, row.Value.Letters.ToString())
        {
            Line = row.Value.Line,
            Description = _descriptions.GetValueOrDefault(row.Key.Name, ""),
        });
        return new([.. records])
        {
            Title = annotations.GetValueOrDefault("ID").Text?.Split(' ')[0] ?? "",
            Annotations = annotations,
        };
    }

    private void Add(string[] words, int line)
    {
        if (words is ["#=GF", var tag, .. var text])
        {
            _annotations.TryAdd(tag, (new StringBuilder(), line));
            _annotations[tag].Text.Append(' ').AppendJoin(' ', text);
        }
        else if (words is ["#=GS", var name, "DE", .. var rest])
        {
            _descriptions[name] = $"{_descriptions.GetValueOrDefault(name)} {string.Join(' ', rest)}".Trim();
        }
        else if (words[0][0] != '#' && !(_kind == FileKind.NamedRows && FileRecogniser.IsTableHeader(words)))
        {
            Append(words, line);
        }
    }

    private void Append(string[] words, int line)
    {
        var name = words[0];
        var hasCount = _kind == FileKind.Clustal && words.Length > 2 && words[^1].All(char.IsAsciiDigit);
        var groups = words[1..^(hasCount ? 1 : 0)];

        // EMBOSS parts the letters into groups of ten.
        if (groups.SkipLast(1).Any(group => group.Length != 10) || (groups.Length > 1 && groups[^1].Length > 10))
        {
            throw new InvalidInputException(
                _fileName, line, $"the line of {name} has more than a name and its letters; names cannot hold blanks");
        }

        var letters = string.Concat(groups).Replace('_', Msa.Gap);
        var key = (name, _seenInBlock[name] = _seenInBlock.GetValueOrDefault(name) + 1);
        _rows.TryAdd(key, (new StringBuilder(), line));
        _rows[key].Letters.Append(AlignedRows.Checked(letters, name, _fileName, line));
    }
}
