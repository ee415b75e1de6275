using System.IO.Compression;
using System.Text;
using BioGen.Toolkit.Formats;

namespace BioGen.Tests.Toolkit.Formats;

/// <summary>Makes files in memory, and reads them.</summary>
internal static class Files
{
    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Gzip(byte[] content, CompressionLevel level = CompressionLevel.Optimal)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, level))
            gzip.Write(content);
        return packed.ToArray();
    }

    /// <summary>One block of bgzip: a gzip member whose header gives its size. An empty one closes a file.</summary>
    public static byte[] BgzipBlock(byte[] content)
    {
        var body = content.Length == 0 ? [3, 0, 0, 0, 0, 0, 0, 0, 0, 0] : Gzip(content)[10..];
        return
        [
            0x1f, 0x8b, 8, 4, 0, 0, 0, 0, 0, 0xff, 6, 0, (byte)'B', (byte)'C', 2, 0,
            .. BitConverter.GetBytes((ushort)(body.Length + 17)), .. body,
        ];
    }

    /// <param name="file">The file.</param>
    /// <param name="drip">The most that one read gives, as a pipe may.</param>
    /// <param name="options">The reader's options.</param>
    public static List<SequenceRecord> Read(byte[] file, int drip = int.MaxValue, SequenceReaderOptions? options = null)
    {
        using var reader = new SequenceReader(new Pipe(file, drip), "in.txt", options);
        var records = new List<SequenceRecord>();
        while (reader.Read() is { } record)
            records.Add(record);
        return records;
    }

    public static string Show(IEnumerable<SequenceRecord> records) => string.Join(' ', records.Select(record =>
        $"{record.Name}|{record.Description}|{record}{(record.Qualities.IsEmpty ? "" : "|")}{Encoding.ASCII.GetString(record.Qualities.Span)}"));

    private sealed class Pipe(byte[] content, int drip) : ForwardStream
    {
        private readonly MemoryStream _content = new(content);

        public override int Read(Span<byte> buffer) => _content.Read(buffer[..Math.Min(drip, buffer.Length)]);
    }
}
