using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>
/// Collects the letters of a sequence from lines of any length, without the blanks and position numbers among them.
/// </summary>
internal sealed class LetterScanner(LineReader lines, string extraLetters, int maxLength)
{
    private const string UsualLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz*-.";

    private readonly SearchValues<byte> _isLetter =
        SearchValues.Create(Encoding.ASCII.GetBytes(UsualLetters + extraLetters));
    private readonly PositionNumbers _numbers = new(lines);

    public ByteBuffer Letters { get; } = new();

    /// <summary>
    /// Whether a model has letters that are not those of DNA or proteins, so that any text may be a sequence.
    /// </summary>
    public bool HasOwnAlphabet { get; } = (extraLetters.Contains('J') && extraLetters.Contains('O')
        && !extraLetters.Contains('*'))
        || !extraLetters.All(letter => char.IsAsciiLetterUpper(letter) || "*-.?~".Contains(letter));

    /// <summary>Passes blank lines, comment lines and indentation, and returns the next byte or -1.</summary>
    public int SkipToContent()
    {
        while (true)
        {
            if (lines.Next is ';' or '#' && !_isLetter.Contains((byte)lines.Next))
                lines.ReadLine();
            else if (!lines.SkipLineEnd() && !lines.SkipBlank())
                return lines.Next;
        }
    }

    /// <summary>Reads up to the end of the file, or to a line that starts with <paramref name="stop"/>.</summary>
    public void ReadUntil(int stop)
    {
        var firstLine = lines.Line;
        _numbers.Start();
        while (SkipToContent() is >= 0 and var first && first != stop)
            ReadLines();
        _numbers.Check(Letters.Length, firstLine);
    }

    /// <summary>Reads one line of a format that mixes its letters with other lines.</summary>
    public void ReadLine()
    {
        var line = lines.Line;
        _numbers.Start();
        ReadLines(isOneLine: true);
        _numbers.Check(Letters.Length, line);
    }

    /// <summary>Adds letters that another parser has read.</summary>
    public void Take(ReadOnlySpan<byte> letters, long line)
    {
        if (letters.IndexOfAnyExcept(_isLetter) is >= 0 and var stray)
            throw lines.Error(Describe(letters[stray]), line);
        if (letters.Length > maxLength - Letters.Length)
            throw TooLong(line);
        Letters.Append(letters);
    }

    /// <summary>Drops the gaps that are no letters of the model, and returns whether there were any.</summary>
    public bool DropGaps()
    {
        if (!Letters.Span.ContainsAny((byte)'-', (byte)'.'))
            return false;

        var (row, kept) = (Letters.Span.ToArray(), 0);
        foreach (var letter in row)
        {
            if (letter is not ((byte)'-' or (byte)'.') || extraLetters.Contains((char)letter))
                row[kept++] = letter;
        }

        Letters.Length = 0;
        Letters.Append(row.AsSpan(0, kept));
        return kept < row.Length;
    }

    public void DropClosingStop()
    {
        if (Letters.Span is [.., (byte)'*'] && !extraLetters.Contains('*'))
            Letters.Length--;
    }

    /// <summary>Reads at least one line, and ends at the start of another.</summary>
    private void ReadLines(bool isOneLine = false)
    {
        var (line, atLineStart, atWordStart) = (lines.Line, Letters.Length, Letters.Length);
        while (!CopyPlainLines(isOneLine) && lines.Next is >= 0 and var next && !lines.SkipLineEnd())
        {
            // Plain lines are copied only as far as they start with a letter.
            if (lines.Line != line)
                (line, atLineStart, atWordStart) = (lines.Line, -1, -1);
            if (_isLetter.Contains((byte)next))
                continue;

            if (char.IsAsciiDigit((char)next))
                _numbers.Skip(Letters.Length, Letters.Length == atLineStart, Letters.Length != atWordStart);
            else if (!lines.SkipBlank())
                throw lines.Error(Describe(next));
            atWordStart = Letters.Length;
        }
    }

    /// <summary>
    /// The usual case, lines of nothing but letters, as far as they are at hand. Returns whether it ended a line.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool CopyPlainLines(bool isOneLine)
    {
        var text = lines.Buffered;
        var room = Letters.Room(Math.Min(text.Length, maxLength - Letters.Length));
        var (read, written, lineEnds, endsLine) = (0, 0, 0, false);
        do
        {
            var rest = text[read..];
            var length = rest.IndexOfAnyExcept(_isLetter) is >= 0 and var found ? found : rest.Length;
            if (length > maxLength - Letters.Length - written)
                throw TooLong(lines.Line + lineEnds);

            rest[..length].CopyTo(room[written..]);
            var ending = rest[length..] switch { [(byte)'\n', ..] => 1, [(byte)'\r', (byte)'\n', ..] => 2, _ => 0 };
            endsLine = ending > 0;
            (read, written, lineEnds) = (read + length + ending, written + length, lineEnds + (endsLine ? 1 : 0));
        }
        while (endsLine && !isOneLine && read < text.Length && char.IsAsciiLetter((char)text[read]));

        Letters.Length += written;
        lines.Advance(read, lineEnds);
        return endsLine;
    }

    private InvalidInputException TooLong(long line) =>
        lines.Error($"the sequence is longer than the limit of {maxLength} letters", line);

    private string Describe(int stray) => stray switch
    {
        '>' => "'>' stands inside a sequence; a FASTA header starts a line, and no text comes before the first one",
        0 => "there is a zero byte; this is not a text file, or it is damaged",
        > ' ' and < 0x7f => $"'{(char)stray}' is not a letter of a sequence",
        _ when Rune.DecodeFromUtf8(lines.Peek(4), out var rune, out _) == OperationStatus.Done =>
            $"the character U+{rune.Value:X4} is not a letter of a sequence",
        _ => $"the byte 0x{stray:X2} is not a letter of a sequence",
    };
}
