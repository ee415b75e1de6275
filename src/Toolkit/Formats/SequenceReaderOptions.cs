using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>What a <see cref="SequenceReader"/> takes for a sequence.</summary>
public sealed record SequenceReaderOptions
{
    /// <summary>
    /// Characters that are letters besides A to Z, <c>*</c>, <c>-</c> and <c>.</c>: give a model's alphabet. Digits
    /// named here are not dropped as position numbers, nor is a closing <c>*</c> as a stop.
    /// </summary>
    public string ExtraLetters
    {
        get;
        init => field = value.AsSpan().ContainsAnyExceptInRange('!', '~')
            ? throw new ArgumentException("Letters are printable ASCII without spaces.", nameof(value))
            : value;
    } = "";

    /// <summary>
    /// The most letters that a record may have. The default, and the most, is <see cref="Array.MaxLength"/>.
    /// </summary>
    public int MaxLength
    {
        get;
        init => field = value >= 0
            ? Math.Min(value, Array.MaxLength)
            : throw new ArgumentOutOfRangeException(nameof(value));
    } = Array.MaxLength;

    /// <summary>
    /// Whether <c>-</c> and <c>.</c> are dropped, unless they are among the <see cref="ExtraLetters"/>.
    /// </summary>
    public bool DropGaps { get; init; }

    /// <summary>The encoding of headers that are not UTF-8. The default is Windows-1252, with a note.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>
    /// Takes a line, <c>file:line: note</c>, for each kind of thing that the reader drops or guesses.
    /// </summary>
    public Action<string>? Notify { get; init; }
}
