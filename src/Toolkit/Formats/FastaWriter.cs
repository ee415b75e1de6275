using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>Writes FASTA with LF line ends.</summary>
/// <param name="output">Where to write.</param>
/// <param name="lineLength">The letters on each line; 0 puts all on one.</param>
public sealed class FastaWriter(TextWriter output, int lineLength = 60)
{
    private readonly int _lineLength = lineLength >= 0
        ? lineLength
        : throw new ArgumentOutOfRangeException(nameof(lineLength));

    /// <summary>Writes one record.</summary>
    public void Write(SequenceRecord record)
    {
        var name = record.Name.Any(c => char.IsWhiteSpace(c) || char.IsControl(c))
            ? Fields.Name(record.Name)
            : record.Name;
        output.Write($">{name}{(record.Description.Length > 0 ? " " : "")}{Fields.OneLine(record.Description)}\n");
        for (var rest = record.Letters.Span; !rest.IsEmpty;)
        {
            var length = _lineLength == 0 ? rest.Length : Math.Min(_lineLength, rest.Length);
            WriteAscii(output, rest[..length]);
            output.Write('\n');
            rest = rest[length..];
        }
    }

    internal static void WriteAscii(TextWriter output, ReadOnlySpan<byte> letters)
    {
        Span<char> piece = stackalloc char[256];
        while (!letters.IsEmpty)
        {
            var length = Encoding.Latin1.GetChars(letters[..Math.Min(piece.Length, letters.Length)], piece);
            output.Write(piece[..length]);
            letters = letters[length..];
        }
    }
}
