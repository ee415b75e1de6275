using System.Text.Unicode;

namespace BioGen.Toolkit.Formats;

/// <summary>
/// Reads the lines of any text format, whatever its compression, encoding and line ends, and keeps count of them for
/// error messages. A parser takes whole lines, or scans <see cref="Buffered"/> where a line may be huge.
/// </summary>
internal sealed class LineReader(Stream source, string fileName, ReadingRules? rules = null) : IDisposable
{
    /// <summary>The limit for lines that are read whole, such as headers. Lines of sequence have none.</summary>
    public const int MaxLineLength = 16 << 20;

    private readonly ReadingRules _rules = rules ?? ReadingRules.Current;
    private readonly HashSet<string> _notes = [];
    private Stream? _text;
    private byte[] _buffer = GC.AllocateUninitializedArray<byte>(1 << 16);
    private int _start;
    private int _end;
    private long _decoded;
    private long? _length;
    private bool _hasEnded;

    public string FileName => fileName;

    /// <summary>The one-based line that the next byte is on.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>About how much of the file has been read, from 0 to 1; null for a pipe.</summary>
    public double? Progress => (_length ??= source.CanSeek ? source.Length : 0) is > 0 and var length && _decoded > 0
        ? (double)source.Position / length * (_decoded - (_end - _start)) / _decoded
        : null;

    /// <summary>The bytes at hand, valid until the next call; empty only at the end of the file.</summary>
    public ReadOnlySpan<byte> Buffered => _start < _end || Fill() ? _buffer.AsSpan(_start, _end - _start) : default;

    /// <summary>The next byte, or -1 at the end of the file.</summary>
    public int Next => _start < _end || Fill() ? _buffer[_start] : -1;

    public static FileStream OpenFile(string path) =>
        new(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0,
            FileOptions.SequentialScan);

    /// <summary>The next bytes; fewer than asked only at the end of the file.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        while (_end - _start < count && Fill())
            continue;
        return _buffer.AsSpan(_start, Math.Min(count, _end - _start));
    }

    /// <summary>Passes bytes at hand, among which are <paramref name="lineEnds"/> whole line ends.</summary>
    public void Advance(int count, int lineEnds = 0)
    {
        _start += count;
        Line += lineEnds;
    }

    /// <summary>Passes an LF, CR or CRLF, if one is next.</summary>
    public bool SkipLineEnd()
    {
        var first = Next;
        if (first is not ('\r' or '\n'))
            return false;

        Advance(1, lineEnds: 1);
        if (first == '\r' && Next == '\n')
            Advance(1);
        return true;
    }

    /// <summary>
    /// Passes one blank within a line, if one is next: also the unseen ones that come with pasted or joined text.
    /// </summary>
    public bool SkipBlank()
    {
        var length = Next is > ' ' and < 0x80 ? 0 : Peek(3) switch
        {
            [(byte)' ' or (byte)'\t' or (byte)'\v' or (byte)'\f' or 0x1a or 0xa0, ..] => 1,
            [0xc2, 0xa0, ..] => 2,
            [0xef, 0xbb, 0xbf] or [0xe2, 0x80, (>= 0x80 and <= 0x8b) or 0xaf] => 3,
            _ => 0,
        };
        Advance(length);
        return length > 0;
    }

    /// <summary>The rest of the line without its end, valid until the next call.</summary>
    public ReadOnlySpan<byte> ReadLine()
    {
        var length = 0;
        while (true)
        {
            var found = _buffer.AsSpan(_start + length, _end - _start - length).IndexOfAny((byte)'\n', (byte)'\r');
            length = found < 0 ? _end - _start : length + found;
            if (length > MaxLineLength)
                throw Error($"the line is longer than the limit of {MaxLineLength >> 20} MB");
            if (found >= 0 || !Fill())
                break;
        }

        // With the whole line end at hand, passing it cannot move the line.
        Peek(length + 2);
        var line = _buffer.AsSpan(_start, length);
        _start += length;
        SkipLineEnd();
        return line;
    }

    /// <summary>The rest of the file, with LF line ends.</summary>
    public string ReadToEnd(int maxBytes)
    {
        var text = Peek(maxBytes + 1);
        if (text.Length > maxBytes)
            throw Error($"the file is larger than the limit of {maxBytes >> 20} MB", line: 0);
        if (text.Contains((byte)0))
            throw Error("this is not a text file", line: 0);

        _start = _end;
        return Decode(text, line: 0).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>Text that may be shown, with a note if its encoding has to be guessed.</summary>
    public string Decode(ReadOnlySpan<byte> text, long? line = null)
    {
        if (_rules.Encoding is null && !Utf8.IsValid(text))
            Note("the text is not UTF-8, and is read as Windows-1252; --encoding names another", line);
        return TextDecoding.GetString(text, _rules.Encoding);
    }

    /// <summary>Tells the user of something that was dropped or guessed, the first time in this file.</summary>
    public void Note(string message, long? line = null)
    {
        if (_notes.Add(message))
            _rules.Note(fileName, line ?? Line, message);
    }

    public InvalidInputException Error(string cause, long? line = null) => new(fileName, line ?? Line, cause);

    public void Dispose() => (_text ?? source).Dispose();

    private bool Fill()
    {
        if (_hasEnded)
            return false;

        if (_start > 0)
        {
            _buffer.AsSpan(_start, _end - _start).CopyTo(_buffer);
            (_start, _end) = (0, _end - _start);
        }

        if (_end == _buffer.Length)
            Array.Resize(ref _buffer, 2 * _buffer.Length);

        try
        {
            var count = (_text ??= TextDecoding.Open(source)).Read(_buffer.AsSpan(_end));
            _end += count;
            _decoded += count;
            _hasEnded = count == 0;
            return count > 0;
        }
        catch (InvalidDataException failure)
        {
            throw Error(failure.Message, Line + _buffer.AsSpan(0, _end).Count((byte)'\n'));
        }
    }
}
