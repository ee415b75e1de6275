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
    private long _digits;

    public ByteBuffer Letters { get; } = new();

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
        _digits = 0;
        while (SkipToContent() is >= 0 and var first && first != stop)
            ReadLines(stop);

        // Without its numbers, a table or a file of qualities would pass for a sequence.
        if (_digits > (Letters.Length == 0 ? 0 : Letters.Length + 20L))
            throw lines.Error(
                "this is numbers rather than a sequence; digits are letters only for a model whose alphabet has them",
                firstLine);
    }

    public void DropClosingStop()
    {
        if (Letters.Span is [.., (byte)'*'] && !extraLetters.Contains('*'))
            Letters.Length--;
    }

    /// <summary>Reads at least one line, and ends at the start of another.</summary>
    private void ReadLines(int stop)
    {
        while (!CopyPlainLines(stop) && lines.Next is >= 0 and var next && !lines.SkipLineEnd())
        {
            if (next is >= '0' and <= '9' && !_isLetter.Contains((byte)next))
            {
                lines.Advance(1);
                _digits++;
            }
            else if (!_isLetter.Contains((byte)next) && !lines.SkipBlank())
            {
                throw lines.Error(Describe(next));
            }
        }
    }

    /// <summary>
    /// The usual case, lines of nothing but letters, as far as they are at hand. Returns whether it ended a line.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool CopyPlainLines(int stop)
    {
        var text = lines.Buffered;
        var room = Letters.Room(Math.Min(text.Length, maxLength - Letters.Length));
        var (read, written, lineEnds, endsLine) = (0, 0, 0, false);
        do
        {
            var rest = text[read..];
            var length = rest.IndexOfAnyExcept(_isLetter) is >= 0 and var found ? found : rest.Length;
            if (length > maxLength - Letters.Length - written)
                throw lines.Error(
                    $"the sequence is longer than the limit of {maxLength} letters", lines.Line + lineEnds);

            rest[..length].CopyTo(room[written..]);
            var ending = rest[length..] switch { [(byte)'\n', ..] => 1, [(byte)'\r', (byte)'\n', ..] => 2, _ => 0 };
            endsLine = ending > 0;
            (read, written, lineEnds) = (read + length + ending, written + length, lineEnds + (endsLine ? 1 : 0));
        }
        while (endsLine && read < text.Length && text[read] >= 'A' && text[read] <= 'z' && text[read] != stop);

        Letters.Length += written;
        lines.Advance(read, lineEnds);
        return endsLine;
    }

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
