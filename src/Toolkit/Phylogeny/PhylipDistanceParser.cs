using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>Streams a PHYLIP matrix. The first row shows the shape, and rows may be wrapped.</summary>
internal sealed class PhylipDistanceParser(LineReader lines)
{
    private const int Field = PhylipParser.StrictNameLength;

    private readonly NumberRow _row = new();
    private long _line;

    public DistanceMatrix Parse()
    {
        if (!int.TryParse(TextDecoding.GetString(NextLine()).Trim(), out var count)
            || count is < 1 or > DistanceMatrix.MaxCount)
            throw lines.Error($"the number of taxa must be from 1 to {DistanceMatrix.MaxCount}", _line);

        var (names, seen, inFirstRow) = (new List<string>(), new Dictionary<string, long>(), count);
        DistanceCells? cells = null;
        for (var row = 0; row < count; row++)
        {
            var text = NextLine();
            if (text.IsEmpty)
                throw lines.Error($"{count} taxa are announced, but only {row} follow", _line);

            var (start, wanted) = (_line, Math.Min(count, inFirstRow + row));
            var name = ReadName(text, wanted, isFirst: row == 0);
            names.Add(name);
            if (!seen.TryAdd(name, start))
                throw lines.Error($"the name '{name}' is also on line {seen[name]}; the names must differ", start);

            // A triangle starts with no value, or with the one on its diagonal.
            if (row == 0 && _row.Count < 2)
                wanted = inFirstRow = _row.Count;
            while (_row.Count < wanted && NumberIsNext())
                _row.Append(NextLine());
            if (_row.Count != wanted)
            {
                var missing = _row.Count < wanted ? $"; it ends before column {_row.Count + 1}" : "";
                throw lines.Error($"row {name} has {_row.Count} values, not {wanted}{missing}", start);
            }

            cells ??= new DistanceCells(lines.FileName, count, inFirstRow == count, names);
            cells.SetRow(row, _row.Values, start);
        }

        return NextLine().IsEmpty
            ? cells!.ToMatrix()
            : throw lines.Error($"the {count} rows are complete, but the file goes on", _line);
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
        return TextDecoding.GetString(text[..end]).Trim();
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
            foreach (var letter in text)
            {
                if (letter > ' ')
                    return text;
            }
        }

        return default;
    }
}
