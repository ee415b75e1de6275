using System.Globalization;
using System.Text;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Signals;

/// <summary>Reads bedGraph, wiggle, and tables of numbers, into one signal for each sequence that they name.</summary>
internal sealed class SignalReader
{
    /// <summary>How many lines are looked at to find a table's delimiter, header and first row.</summary>
    private const int HeadLines = 60;

    private readonly LineReader _lines;
    private readonly SignalOptions _options;
    private readonly CellLine _cells = new();
    private readonly Dictionary<string, (List<Window> Windows, List<double> Values)> _sequences = [];
    private (List<Window> Windows, List<double> Values) _current;
    private byte[]? _currentName;
    private string[] _columnNames = ["value"];
    private long _count;
    private int _line;

    private SignalReader(LineReader lines, SignalOptions options) => (_lines, _options) = (lines, options);

    /// <exception cref="InvalidInputException">A line is wrong, or the file holds no numbers.</exception>
    public static List<Signal> Read(Stream stream, string fileName, SignalOptions options)
    {
        using var lines = new LineReader(stream, fileName);
        var reader = new SignalReader(lines, options);
        reader.ReadAll();
        return reader._count == 0
            ? throw new InvalidInputException(fileName, 0, "the file holds no numbers")
            : Binning.Apply([.. reader._sequences.Select(each => reader.InOrder(each.Key, each.Value))], options);
    }

    private static bool StartsWithWord(ReadOnlySpan<byte> line, ReadOnlySpan<byte> word) =>
        line.TrimStart(" \t"u8) is var text && text.StartsWith(word)
            && text[word.Length..] is [(byte)' ' or (byte)'\t', ..];

    private static bool IsWiggleStep(ReadOnlySpan<byte> line) =>
        StartsWithWord(line, "variableStep"u8) || StartsWithWord(line, "fixedStep"u8);

    private static bool IsRemark(ReadOnlySpan<byte> line) => line.TrimStart(" \t\""u8) is [] or [(byte)'#', ..]
        || StartsWithWord(line, "browser"u8) || (StartsWithWord(line, "track"u8) && line.Contains((byte)'='));

    private void ReadAll()
    {
        // A table of numbers can look like several formats, so only those with a mark of their own are refused.
        if (FileRecogniser.Recognise(_lines) is var kind && (kind.HasRecords()
            || kind is FileKind.Gff or FileKind.Sam or FileKind.Vcf or FileKind.Json or FileKind.Markup))
            throw _lines.Error(
                $"this is {kind.Describe()}, but the model takes numbers; give bedGraph, wiggle or a table", 0);

        var head = new List<(byte[] Text, int Line)>();
        for (var rows = 0; rows < HeadLines && _lines.Next >= 0;)
        {
            var line = (int)_lines.Line;
            var text = _lines.ReadLine();
            if (!IsRemark(text))
                rows++;
            else if (rows == 0 && text.StartsWith("#"u8))
                head.Clear();
            else
                continue;
            head.Add((text.ToArray(), line));
        }

        var body = head.FindAll(line => !IsRemark(line.Text));
        if (body.Count == 0)
            return;

        var parse = IsWiggleStep(body[0].Text) ? StartWiggle() : StartTable(head);
        foreach (var (text, line) in head.Where(line => !IsRemark(line.Text)))
        {
            _line = line;
            parse(text);
        }

        while (_lines.Next >= 0)
        {
            _line = (int)Math.Min(_lines.Line, int.MaxValue);
            if (_lines.ReadLine() is var text && !IsRemark(text))
                parse(text);
        }

        if (_cells.HasSeenComma)
            _options.Note($"{_lines.FileName}: commas in numbers are read as decimal marks");
    }

    private Action<ReadOnlySpan<byte>> StartWiggle()
    {
        if (_options.Count != 1 || _options.Columns.Count > 0)
            throw _lines.Error(
                $"a wiggle file has one column and no choice of them, and the model takes {_options.Count}", 0);

        var (next, step, span) = (0L, 0L, 1L);
        return line =>
        {
            _cells.Split(line, CellLine.Blanks);
            if (IsWiggleStep(line))
            {
                var isFixed = _cells[0][0] == 'f';
                Select(Encoding.UTF8.GetBytes(Setting("chrom") ?? throw Error("the line lacks chrom=")));
                (next, step) = isFixed ? (Positive("start", null) - 1, Positive("step", 1)) : (0, 0);
                span = Positive("span", 1);
                return;
            }

            if (_cells.Count != (step > 0 ? 1 : 2))
                throw Error(step > 0
                    ? "a line after fixedStep holds one value"
                    : "a line after variableStep holds a position and a value");
            var start = step > 0 ? (next += step) - step : OneBased(0, "column 1");
            Add(start, start + span);
            AddValue(_cells.Count - 1, step > 0 ? "column 1" : "column 2");
        };
    }

    private string? Setting(string key) => Enumerable.Range(1, _cells.Count - 1).Select(_cells.Text)
        .FirstOrDefault(cell => cell.StartsWith($"{key}=", StringComparison.Ordinal))?[(key.Length + 1)..].Trim('"');

    private long Positive(string key, long? usual) => Setting(key) is not { } text
        ? usual ?? throw Error($"the line lacks {key}=")
        : double.TryParse(text, CultureInfo.InvariantCulture, out var value) && double.IsInteger(value)
            && value is >= 1 and <= 1e10
            ? (long)value
            : throw Error($"{key}= takes a whole number from 1, not '{text}'");

    /// <summary>Removes titles and the header from <paramref name="head"/>.</summary>
    private Action<ReadOnlySpan<byte>> StartTable(List<(byte[] Text, int Line)> head)
    {
        var delimiter = FindDelimiter([.. head.Select(line => line.Text).Where(text => !IsRemark(text))]);
        var first = head.FindIndex(line => !IsRemark(line.Text) && IsRow(_cells.Split(line.Text, delimiter)));
        if (first < 0)
            throw _lines.Error("there is no row of numbers; give bedGraph, wiggle or a table", head[^1].Line);

        var above = head[..first].FindLast(line => !_cells.Split(line.Text, delimiter).IsBlank);
        var width = _cells.Split(head[first].Text, delimiter).FilledCount;
        var names = new CellLine().Split(above.Text.AsSpan().TrimStart("# "u8), delimiter);
        var isHeader = names.FilledCount >= Math.Max(1, width - 1)
            && (above.Text[0] != '#' || names.FilledCount == width);
        var titles = head[..first].Count(line => !IsRemark(line.Text) && !_cells.Split(line.Text, delimiter).IsBlank)
            - (isHeader && !IsRemark(above.Text) ? 1 : 0);
        if (titles > 0)
            _options.Note($"{_lines.FileName}: {titles} line{(titles == 1 ? "" : "s")} above the table passed over");

        var layout = new TableLayout(
            isHeader ? [.. Enumerable.Range(0, names.FilledCount).Select(names.Text)] : [],
            _cells.Split(head[first].Text, delimiter),
            _options,
            cause => _lines.Error(cause, isHeader ? above.Line : head[first].Line));
        head.RemoveRange(0, first);
        _columnNames = [.. layout.Values.Select(layout.Describe)];
        var (startName, endName) = (layout.Describe(Math.Max(0, layout.Start)), layout.Describe(
            Math.Max(0, layout.End)));
        if (layout.Sequence < 0)
            Select(Encoding.UTF8.GetBytes(Path.GetFileName(_lines.FileName).Split('.')[0]));
        return line => ReadRow(line, delimiter, layout, startName, endName);
    }

    /// <summary>A header has names, and may have some numbers among them; a row has at least as many numbers.</summary>
    private bool IsRow(CellLine cells)
    {
        var numbers = Enumerable.Range(0, cells.FilledCount)
            .Count(column => !cells[column].IsEmpty && cells.Number(column) is not null);
        return numbers > 0 && (numbers >= _options.Count || 2 * numbers >= cells.FilledCount)
            && (cells.FilledCount <= 3 || 4 * numbers >= cells.FilledCount || numbers > _options.Count);
    }

    /// <summary>A comma is the last choice, since it may be a decimal mark.</summary>
    private byte FindDelimiter(List<byte[]> lines)
    {
        bool Cuts(byte mark) => 2 * lines.Count(line => _cells.Split(line, mark).Count > 1) > lines.Count;
        foreach (var mark in "\t;|"u8)
        {
            if (Cuts(mark))
                return mark;
        }

        var hasBareBlanks = 2 * lines.Count(line =>
            _cells.Split(line, CellLine.Blanks).Count > 1 && !_cells[0].Contains((byte)',')
            && _cells.Number(_cells.Count - 1) is not null) > lines.Count;
        var isOneColumn = _options is { Count: 1, Columns: [] } && !lines[0].Contains((byte)',')
            && lines.Skip(1).All(line => _cells.Split(line, (byte)'\t').Number(0) is not null);
        return Cuts((byte)',') && !hasBareBlanks && !isOneColumn ? (byte)','
            : Cuts(CellLine.Blanks) ? CellLine.Blanks
            : (byte)'\t';
    }

    private void ReadRow(ReadOnlySpan<byte> line, byte delimiter, TableLayout layout, string startName, string endName)
    {
        if (_cells.Split(line, delimiter).IsBlank)
            return;
        if (_cells.Count < layout.Width || (_cells.Count > layout.Width && _cells.FilledCount > layout.Width))
            throw Error($"the line has {_cells.FilledCount} cells, but the table has {layout.Width} columns");
        if (layout.Sequence >= 0)
            Select(_cells[layout.Sequence] is [_, ..] name ? name : throw Error(
                $"{layout.Describe(layout.Sequence)} names no sequence"));

        var start = layout.Start < 0 ? _current.Windows.Count
            : layout.IsOneBased ? OneBased(layout.Start, startName)
            : Coordinate(layout.Start, startName);
        Add(start, layout.End < 0 ? start + 1 : Coordinate(layout.End, endName));
        for (var column = 0; column < layout.Values.Length; column++)
            AddValue(layout.Values[column], _columnNames[column]);
    }

    private long Coordinate(int column, string name) =>
        _cells.Coordinate(column) ?? throw Error($"'{_cells.Text(column)}' in {name} is no position");

    private long OneBased(int column, string name) => Coordinate(column, name) is > 0 and var position
        ? position - 1
        : throw Error($"the positions in {name} count from 1; call the column start if they count from 0");

    private void Select(ReadOnlySpan<byte> name)
    {
        if (_currentName is not null && name.SequenceEqual(_currentName))
            return;

        _currentName = name.ToArray();
        var text = _lines.Decode(name, _line);
        _current = _sequences.TryGetValue(text, out var known) ? known : _sequences[text] = ([], []);
    }

    private void Add(long start, long end)
    {
        if (end <= start || end - start > int.MaxValue)
            throw Error($"the stretch from {start} to {end} is {(end <= start ? "empty" : "too long")}");
        _current.Windows.Add(new(start, (int)(end - start), _line));
    }

    private void AddValue(int column, string name)
    {
        if (++_count > Signal.MaxValues)
            throw Error($"the file is past the limit of {Signal.MaxValues} numbers; split it by chromosome");
        _current.Values.Add(_cells.Number(column) ?? throw Error(
            $"'{_cells.Text(column)}' in {name} is not a number; write NA for a missing one"));
    }

    private Signal InOrder(string name, (List<Window> Windows, List<double> Values) read)
    {
        var (windows, values, columns) = (read.Windows.ToArray(), read.Values.ToArray(), _columnNames.Length);
        if (Enumerable.Range(1, Math.Max(0, windows.Length - 1))
            .Any(index => windows[index].Start < windows[index - 1].Start))
        {
            int[] order = [.. Enumerable.Range(0, windows.Length).OrderBy(index => read.Windows[index].Start)];
            windows = Array.ConvertAll(order, index => read.Windows[index]);
            values = [.. order.SelectMany(index => read.Values.GetRange(index * columns, columns))];
        }

        for (var index = 1; index < windows.Length; index++)
        {
            if (windows[index].Start == windows[index - 1].Start)
                throw _lines.Error(
                    $"this position of {name} is on line {windows[index - 1].Line} too; give one track at a time",
                    windows[index].Line);
        }

        return new(_lines.FileName, name, _columnNames, windows, values);
    }

    private InvalidInputException Error(string cause) => _lines.Error(cause, _line);
}
