using System.Text;
using System.Text.Unicode;

namespace BioGen.Toolkit.Formats;

/// <summary>Turns a text file, however it was saved, into bytes in which ASCII is ASCII.</summary>
internal static class TextDecoding
{
    private const int HeadLength = 16;

    /// <summary>Unpacks gzip, drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8.</summary>
    /// <exception cref="InvalidDataException">It is not text.</exception>
    public static Stream Open(Stream source)
    {
        var stream = new PeekedStream(source, HeadLength);

        // Web servers sometimes compress a .gz once more.
        for (var layer = 0; layer < 2 && stream.Head is [0x1f, 0x8b, ..]; layer++)
            stream = new PeekedStream(new WholeGzipStream(stream), HeadLength);
        if (BinaryKind(stream.Head) is { } kind)
            throw new InvalidDataException($"this is {kind}");

        var encoding = stream.Head switch
        {
            [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xff, 0xfe, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        if (stream.Head.StartsWith(encoding.Preamble))
            stream.Skip(encoding.Preamble.Length);
        return encoding == Encoding.UTF8 ? stream : Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8);
    }

    /// <summary>UTF-8 where it is valid; else the user's encoding, or Windows-1252, which covers Latin-1.</summary>
    public static string GetString(ReadOnlySpan<byte> text, Encoding? other = null) =>
        (Utf8.IsValid(text) ? Encoding.UTF8 : other ?? ReadingRules.Current.Encoding ?? Windows1252()).GetString(text);

    /// <summary>The encoding of a name or a code page, such as shift_jis or cp1251; null if there is none.</summary>
    public static Encoding? Named(string name)
    {
        var pages = CodePagesEncodingProvider.Instance;
        var digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            return int.TryParse(digits, out var page) && page > 0
                ? pages.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : pages.GetEncoding(name.Replace(' ', '-')) ?? Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static Encoding Windows1252() => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private static string? BinaryKind(ReadOnlySpan<byte> head) => head switch
    {
        [0x1f, 0x8b, ..] => "gzip within gzip within gzip; unpack it first",
        [0x42, 0x5a, 0x68, _, 0x31, 0x41, 0x59, 0x26, ..] => "a bzip2 file; pipe it through bzcat",
        [0xfd, 0x37, 0x7a, 0x58, 0x5a, ..] => "an xz file; pipe it through xzcat",
        [0x28, 0xb5, 0x2f, 0xfd, ..] => "a zstd file; pipe it through zstdcat",
        [0x50, 0x4b, 3, 4, ..] => "a zip archive or an Office document; unpack it, or save it as plain text",
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "an Office document; save it as plain text",
        [0x42, 0x41, 0x4d, 1, ..] or [0x43, 0x52, 0x41, 0x4d, < 8, ..] =>
            "a BAM or CRAM file; convert it with samtools fastq",
        [0x43, 0x27, 0x41, 0x1a, ..] => "a 2bit file; convert it with twoBitToFa",
        _ when head.StartsWith(@"{\rtf"u8) || head.StartsWith("%PDF-"u8) =>
            "a formatted document; save it as plain text",
        _ => null,
    };
}
