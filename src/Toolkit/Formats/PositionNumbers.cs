namespace BioGen.Toolkit.Formats;

/// <summary>Passes the numbers among a sequence's letters, and checks that they are positions.</summary>
internal sealed class PositionNumbers(LineReader lines)
{
    private const int LongestLook = 200;

    private long _digits;
    private long? _origin;
    private (long Line, string Number)? _stray;
    private long? _misfitLine;

    public void Start() => (_digits, _origin, _stray, _misfitLine) = (0, null, null, null);

    /// <summary>Passes the number that is next.</summary>
    /// <param name="letters">How many letters the sequence has so far.</param>
    /// <param name="startsLine">Whether no letter comes before it on its line.</param>
    /// <param name="followsLetter">Whether it touches the letter before it.</param>
    public void Skip(int letters, bool startsLine, bool followsLetter)
    {
        var text = lines.Peek(LongestLook);
        var length = text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and var found ? found : text.Length;
        var number = long.TryParse(text[..length], out var value) ? value : 0;
        var rest = text[length..];
        var precedesLetter = rest is [> (byte)' ' and < 0x80, ..];
        var endsLine = rest.TrimStart(" \t0123456789"u8) is [] or [(byte)'\r' or (byte)'\n' or 0x1a, ..];
        var isInMargin = !followsLetter && !precedesLetter && (startsLine || endsLine);
        var isRuler = startsLine && endsLine && number % 10 < 2 && number > 0;

        // An excerpt keeps the numbers of the whole, so the first one in a margin may be any.
        if (isInMargin && !isRuler && number >= letters)
            _origin ??= number - letters + (startsLine ? 0 : 1);

        // A number counts the letter after it or the one before it.
        var fits = number - letters - (_origin ?? 1) is 0 or -1 && !(followsLetter && precedesLetter);
        if (!isInMargin && !(fits && number > 0))
            _stray ??= (lines.Line, lines.Decode(text[..Math.Min(length, 20)]));
        else if (!fits && !isRuler)
            _misfitLine ??= lines.Line;

        _digits += length;
        lines.Advance(length);
    }

    /// <summary>Gives the verdict on a sequence that has ended.</summary>
    public void Check(int letters, long firstLine)
    {
        const string Hint = "digits are letters only for a model whose alphabet has them";

        // Without its numbers, a table or a file of qualities would pass for a sequence.
        if (_digits > (letters == 0 ? 0 : letters + 20L))
            throw lines.Error($"this is numbers rather than a sequence; {Hint}", firstLine);
        if (_stray is var (strayLine, stray))
            throw lines.Error($"'{stray}' stands among the letters and is no position number; {Hint}", strayLine);
        if (_misfitLine is { } line)
            lines.Note("the position numbers do not match the letters; are some missing?", line);
    }
}
