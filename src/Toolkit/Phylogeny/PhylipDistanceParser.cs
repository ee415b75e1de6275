using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>Streams a PHYLIP matrix. The first two rows show the shape, and rows may be wrapped.</summary>
internal sealed class PhylipDistanceParser(LineReader lines)
{
    private const int Field = PhylipParser.StrictNameLength;

    private readonly NumberRow _row = new();
    private long _line;

    private enum Shape
    {
        Square,
        Lower,
        LowerWithDiagonal,
        Upper,
        UpperWithDiagonal,
    }

    public DistanceMatrix Parse()
    {
        if (!int.TryParse(TextDecoding.GetString(NextLine()).Trim(), out var count)
            || count is < 1 or > DistanceMatrix.MaxCount)
            throw lines.Error($"the number of taxa must be from 1 to {DistanceMatrix.MaxCount}", _line);

        var (names, seen) = (new List<string>(), new Dictionary<string, long>());
        var shape = Shape.Square;
        DistanceCells? cells = null;
        for (var row = 0; row < count; row++)
        {
            var text = NextLine();
            if (text.IsEmpty)
                throw lines.Error($"{count} taxa are announced, but only {row} follow", _line);

            var (start, wanted) = (_line, Columns(shape, row, count).Count);
            var name = ReadName(text, wanted, isFirst: row == 0);
            if (!_row.IsClean && RemarkStart(text) is > 0 and var remark)
            {
                lines.Note(DistanceCells.RemarksNote, start);
                name = ReadName(text[..remark], wanted, isFirst: row == 0);
            }

            names.Add(name);
            if (!seen.TryAdd(name, start))
                throw lines.Error($"the name '{name}' is also on line {seen[name]}; the names must differ", start);

            // A lower triangle starts with no value, or with the one on its diagonal.
            if (row == 0 && (_row.Count == 0 || (_row.Count == 1 && (count != 2 || _row.Values[0] == 0))))
                shape = _row.Count == 0 ? Shape.Lower : Shape.LowerWithDiagonal;
            wanted = Columns(shape, row, count).Count;
            var mayBeUpper = row < 2 && shape == Shape.Square;
            while (_row.Count < wanted && NumberIsNext()
                && !(mayBeUpper && _row.Count == count - 1 && WordsAhead() > 1))
                _row.Append(NextLine());
            if (mayBeUpper && _row.Count == count - 1 && _row.Count > 0)
            {
                shape = row == 0 && (_row.Values[0] != 0 || WordsAhead() <= count) ? Shape.Upper
                    : row == 1 && _row.Values[0] == 0 ? Shape.UpperWithDiagonal
                    : shape;
            }

            var columns = Columns(shape, row, count);
            if (_row.Count != columns.Count)
            {
                var missing = _row.Count < columns.Count
                    ? $"; it ends before column {columns.First + _row.Count + 1}"
                    : "";
                throw lines.Error($"row {name} has {_row.Count} values, not {columns.Count}{missing}", start);
            }

            cells ??= new DistanceCells(lines.FileName, count, shape == Shape.Square, names);
            if (columns.First == 0)
                cells.SetRow(row, _row.Values, start);
            for (var index = 0; columns.First > 0 && index < columns.Count; index++)
                cells.Set(row, columns.First + index, _row.Values[index], start);
        }

        return NextLine().IsEmpty
            ? cells!.ToMatrix()
            : throw lines.Error($"the {count} rows are complete, but the file goes on", _line);
    }

    private static (int First, int Count) Columns(Shape shape, int row, int count) => shape switch
    {
        Shape.Lower => (0, row),
        Shape.LowerWithDiagonal => (0, row + 1),
        Shape.Upper => (row + 1, count - row - 1),
        Shape.UpperWithDiagonal => (row, count - row),
        _ => (0, count),
    };

    /// <summary>Where a word of text follows the distances of a line; 0 if none does.</summary>
    private static int RemarkStart(ReadOnlySpan<byte> text)
    {
        var (hasDistance, nameEnd) = (false, RelaxedEnd(text));
        foreach (var range in text[nameEnd..].SplitAny(" \t"u8))
        {
            var word = TextDecoding.GetString(text[nameEnd..][range]);
            if (LooksLikeDistance(word))
                hasDistance = true;
            else if (hasDistance && word is [var first, ..] && (char.IsLetter(first) || first is '#' or '(' or '['))
                return nameEnd + range.Start.Value;
        }

        return 0;
    }

    /// <summary>A relaxed name ends at a tab if it is text up to there, else at a blank.</summary>
    private static int RelaxedEnd(ReadOnlySpan<byte> text)
    {
        var end = 0;
        while (end < text.Length && text[end] <= ' ')
            end++;
        while (end < text.Length && text[end] > ' ')
            end++;
        if (text[end..].IndexOf((byte)'\t') is not (> 0 and var tab))
            return end;

        var rest = TextDecoding.GetString(text.Slice(end, tab)).Trim();
        return LooksLikeDistance(rest) ? end : end + tab;
    }

    /// <summary>The 12 of "Strain 12" does not.</summary>
    private static bool LooksLikeDistance(string word) => word is "0" or "?" or "-" or "NA" or "nan" or "NaN"
        || (word.AsSpan().ContainsAny('.', ',') && Sheet.ToNumber(word) is not null);

    /// <summary>
    /// Reads the name, and the numbers after it. It is strict only if the relaxed reading does not fit.
    /// </summary>
    private string ReadName(ReadOnlySpan<byte> text, int wanted, bool isFirst)
    {
        var end = RelaxedEnd(text);
        _row.Start(text[end..]);
        if (!(_row.IsClean && _row.Count == wanted) && HasStrictName(text, end, isFirst))
            _row.Start(text[(end = Math.Min(Field, text.Length))..]);
        return lines.Decode(text[..end], _line).Trim();
    }

    private bool HasStrictName(ReadOnlySpan<byte> text, int relaxedEnd, bool isFirst)
    {
        var (field, rest) = (Math.Min(Field, text.Length), new NumberRow());
        rest.Start(text[field..]);
        var words = TextDecoding.GetString(text[..field]).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (!rest.IsClean || words.Skip(1).Any(LooksLikeDistance))
            return false;

        // One word that fills the field may touch its first value.
        if (words.Length < 2)
            return relaxedEnd > Field && text[Field..relaxedEnd].Contains((byte)'.');

        // A name may end in a whole number, if the field ends at a blank.
        var isWhole = text.Length <= Field || text[Field - 1] == ' ' || text[Field] == ' ';
        return !_row.IsClean || (isWhole && words.Length == 2 && (text.Length >= Field || isFirst));
    }

    /// <summary>The words on the next line that is not blank.</summary>
    private int WordsAhead()
    {
        var ahead = lines.Peek(1 << 20).TrimStart(" \t\r\n"u8);
        var end = ahead.IndexOfAny("\r\n"u8);
        return new TextLine(TextDecoding.GetString(end < 0 ? ahead : ahead[..end]), 0).Words.Length;
    }

    private bool NumberIsNext()
    {
        var ahead = lines.Peek(256).TrimStart(" \t\r\n"u8);
        var end = ahead.IndexOfAny(" \t\r\n"u8);
        return !double.IsNaN(NumberRow.ToNumber(end < 0 ? ahead : ahead[..end]));
    }

    /// <summary>The next line that is not blank; empty at the end of the file.</summary>
    private ReadOnlySpan<byte> NextLine()
    {
        while (lines.Next >= 0)
        {
            _line = lines.Line;
            var text = lines.ReadLine();
            if (_row.Count == 0 && text is [(byte)'#', (byte)' ' or (byte)'#', ..])
                continue;

            foreach (var letter in text)
            {
                if (letter > ' ')
                    return text;
            }
        }

        return default;
    }
}
