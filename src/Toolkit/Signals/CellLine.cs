using System.Globalization;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Signals;

/// <summary>One line of a table, cut into cells. It is used again for each line, so a row allocates nothing.</summary>
internal sealed class CellLine
{
    /// <summary>Stands for any run of blanks.</summary>
    public const byte Blanks = (byte)' ';

    private static readonly string[] MissingMarks =
        ["", ".", "-", "?", "NA", "N/A", "#N/A", "<NA>", "NaN", "-NaN", "null", "None"];

    private readonly List<Range> _cells = [];
    private byte[] _text = [];

    public int Count => _cells.Count;

    /// <summary>Whether some number so far was written with a comma.</summary>
    public bool HasSeenComma { get; private set; }

    public bool IsBlank => _cells.TrueForAll(cell => cell.Start.Equals(cell.End));

    /// <summary>The cells up to the last that is not empty.</summary>
    public int FilledCount => _cells.FindLastIndex(cell => !cell.Start.Equals(cell.End)) + 1;

    /// <summary>Without blanks and quotes around it; empty past the end of the line.</summary>
    public ReadOnlySpan<byte> this[int column] => column < Count ? _text.AsSpan(_cells[column]) : [];

    public CellLine Split(ReadOnlySpan<byte> line, byte delimiter)
    {
        if (_text.Length < line.Length)
            _text = new byte[2 * line.Length];
        line.CopyTo(_text);
        _cells.Clear();
        for (int index = 0, start = 0, quotes = 0; index <= line.Length; index++)
        {
            var next = index < line.Length ? line[index] : delimiter;
            quotes += next == '"' ? 1 : 0;
            var isMark = next == delimiter || (delimiter == Blanks && next == '\t');
            if (!isMark || (quotes % 2 == 1 && index < line.Length))
                continue;
            if (delimiter != Blanks || index > start)
                Add(start, index);
            start = index + 1;
        }

        return this;
    }

    public string Text(int column) => TextDecoding.GetString(this[column]).Trim('\ufeff', '\u00a0', '\u200b');

    /// <summary>NaN for a mark of a missing value; null if it is neither that nor a number.</summary>
    public double? Number(int column)
    {
        if (double.TryParse(this[column], NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            return number;

        var text = Text(column);
        if (MissingMarks.Contains(text, StringComparer.OrdinalIgnoreCase))
            return double.NaN;
        if (text.TrimStart('+', '-').Equals("inf", StringComparison.OrdinalIgnoreCase))
            return text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;

        var local = Sheet.ToNumber(text);
        HasSeenComma |= local is not null && text.Contains(',');
        return local;
    }

    /// <summary>A whole number from 0, which R may write as 1e+05 and a spreadsheet as 100,000; or else null.</summary>
    public long? Coordinate(int column) =>
        double.TryParse(
            this[column], NumberStyles.Float | NumberStyles.AllowThousands, CultureInfo.InvariantCulture,
            out var number)
        && double.IsInteger(number) && number is >= 0 and < 1e15
        && (this[column].LastIndexOf((byte)',') is var comma && (comma < 0 || comma == this[column].Length - 4))
            ? (long)number
            : null;

    private void Add(int start, int end)
    {
        while (start < end && _text[start] is (byte)' ' or (byte)'\t' or (byte)'"')
            start++;
        while (start < end && _text[end - 1] is (byte)' ' or (byte)'\t' or (byte)'"' or 0x1A)
            end--;
        _cells.Add(start..end);
    }
}
