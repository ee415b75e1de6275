using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using OxyPlot;

namespace BioGen.Toolkit.Plots;

/// <summary>
/// Writes a PNG with a palette. OxyPlot's own encoder does not compress, which makes a dot plot 100 times as large.
/// </summary>
internal static class Png
{
    /// <summary>From each pixel's place in the palette, row by row from the top.</summary>
    public static byte[] Encode(byte[] pixels, int width, IEnumerable<OxyColor> palette)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            foreach (var row in pixels.Chunk(width))
                zlib.Write([0, .. row]);
        }

        return
        [
            0x89, .. "PNG\r\n\u001a\n"u8,
            .. Chunk([.. "IHDR"u8, .. Word((uint)width), .. Word((uint)(pixels.Length / width)), 8, 3, 0, 0, 0]),
            .. Chunk([.. "PLTE"u8, .. palette.SelectMany(colour => new[] { colour.R, colour.G, colour.B })]),
            .. Chunk([.. "IDAT"u8, .. packed.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] typeAndData) =>
        [.. Word((uint)typeAndData.Length - 4), .. typeAndData, .. Word(Crc32.HashToUInt32(typeAndData))];

    private static byte[] Word(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
