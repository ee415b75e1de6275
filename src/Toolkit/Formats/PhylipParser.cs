using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>
/// PHYLIP does not say whether it is interleaved, nor whether names end at a blank or after ten characters. Each
/// reading is tried against the counts in the first line; if none fits, the one that got furthest gives the message.
/// </summary>
internal sealed class PhylipParser
{
    public const int StrictNameLength = 10;

    private readonly List<TextLine> _lines;
    private readonly string _fileName;
    private readonly int _count;
    private readonly int _length;

    private PhylipParser(List<TextLine> lines, string fileName)
    {
        (_lines, _fileName) = (lines.FindAll(line => line.Text.Length > 0), fileName);
        var (header, words) = (_lines[0], _lines[0].Words);
        _lines.RemoveAt(0);
        if (!int.TryParse(words[0], out _count) || !int.TryParse(words[1], out _length) || _count > _lines.Count)
            throw new InvalidInputException(
                fileName, header.Number, $"{words[0]} rows are announced, but only {_lines.Count} lines follow");
    }

    /// <summary>Each alignment of a file; the replicates of a bootstrap follow one another.</summary>
    public static List<AlignedRows> ParseAll(List<TextLine> lines, string fileName)
    {
        var first = lines.FindIndex(line => FileRecogniser.IsPhylipHeader(line.Text));
        if (first < 0)
            throw new InvalidInputException(fileName, 0, "the line with the numbers of rows and columns is missing");

        var count = lines[first].Words[0];
        var starts = lines.Index()
            .Where(each => FileRecogniser.IsPhylipHeader(each.Item.Text) && each.Item.Words[0] == count)
            .Select(each => each.Index)
            .ToList();

        // Where names and states are all digits, a row may look like a first line.
        if (!lines.Exists(line => line.Text.Any(char.IsAsciiLetter)))
            starts = [first];

        return [.. starts.Zip(starts.Skip(1).Append(lines.Count), (start, end) =>
            new AlignedRows(new PhylipParser(lines[start..end], fileName).Parse()))];
    }

    private List<SequenceRecord> Parse()
    {
        if (_count == 0)
            return [];

        (int Whole, InvalidInputException? Error) closest = (-1, null);
        foreach (var (isStrict, isInterleaved) in new[] { (false, true), (true, true), (false, false), (true, false) })
        {
            var rows = Split(isStrict, isInterleaved, out var used);
            if (FindError(rows, used) is not { } error)
                return [.. rows.Select(row => new SequenceRecord(row.Name, Resolve(row, rows[0])) { Line = row.Line })];

            var whole = rows.Count(row => row.Letters.Length == _length);
            if (whole > closest.Whole)
                closest = (whole, error);
        }

        throw closest.Error!;
    }

    /// <summary>A dot stands for the letter of the first row, if that has none itself.</summary>
    private static string Resolve(Row row, Row first) =>
        AlignedRows.Resolve(row.Letters.ToString(), first.Letters.ToString(), '.');

    private List<Row> Split(bool isStrict, bool isInterleaved, out int used)
    {
        var rows = new List<Row>();
        for (used = 0; used < _lines.Count; used++)
        {
            var text = _lines[used].Text;
            var open = isInterleaved ? (used < _count ? null : rows[used % _count]) : rows.LastOrDefault();
            if (open is null || open.Letters.Length >= _length)
            {
                if (rows.Count == _count)
                    break;

                var word = _lines[used].Words[0];
                var end = isStrict
                    ? Math.Min(StrictNameLength, text.Length)
                    : text.IndexOf(word, StringComparison.Ordinal) + word.Length;
                rows.Add(open = new Row(text[..end].Trim(), _lines[used].Number, new StringBuilder()));
                text = text[end..];
            }

            foreach (var letter in text.Where(letter => !char.IsWhiteSpace(letter)))
                open.Letters.Append(letter);
        }

        return rows;
    }

    private InvalidInputException? FindError(List<Row> rows, int used)
    {
        foreach (var (name, line, letters) in rows)
        {
            if (letters.Length != _length)
                return new(
                    _fileName, line, $"{name} has {letters.Length} columns, but the first line announces {_length}");
            foreach (var letter in letters.ToString().Where(letter => !TextLine.IsRowLetter(letter)))
                return new(_fileName, line, $"'{letter}' in {name} is neither a letter nor a gap");
        }

        return rows.Count < _count
            ? new(_fileName, _lines[^1].Number, $"there are {rows.Count} rows, but the first line announces {_count}")
            : used < _lines.Count
                ? new(_fileName, _lines[used].Number, $"the {_count} rows are complete, but the file goes on")
            : null;
    }

    private sealed record Row(string Name, int Line, StringBuilder Letters);
}
