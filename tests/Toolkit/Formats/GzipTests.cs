using System.IO.Compression;
using BioGen.Toolkit.Formats;
using static BioGen.Tests.Toolkit.Formats.Files;

namespace BioGen.Tests.Toolkit.Formats;

public class GzipTests
{
    private static readonly string Letters = new Random(3).GetString("ACGT", 600);
    private static readonly byte[] Plain = Bytes($">a\n{Letters}\n");

    [Fact]
    public void Members_and_blocks_may_end_anywhere()
    {
        byte[][] files =
        [
            [.. Gzip(Plain[..100]), .. BgzipBlock([]), .. Gzip(Plain[100..])],
            [.. BgzipBlock(Plain[..1]), .. BgzipBlock(Plain[1..]), .. BgzipBlock([])],
            [.. BgzipBlock(Plain[..9]), .. BgzipBlock([]), .. Gzip(Plain[9..])],
            Gzip(Gzip(Plain)),
        ];
        foreach (var file in files)
        {
            Assert.Equal($"a||{Letters}", Show(Read(file)));
            Assert.Equal($"a||{Letters}", Show(Read(file, drip: 1)));
        }
    }

    [Fact]
    public void A_cut_at_any_byte_is_reported()
    {
        byte[][] files =
        [
            Gzip(Plain),
            Gzip(Plain, CompressionLevel.NoCompression),
            [.. BgzipBlock(Plain[..200]), .. BgzipBlock(Plain[200..]), .. BgzipBlock([])],
        ];
        foreach (var file in files)
        {
            for (var length = 2; length < file.Length; length++)
                Assert.StartsWith(
                    "the gzip data is cut off", Assert.Throws<InvalidInputException>(() => Read(file[..length])).Cause);
        }
    }

    [Fact]
    public void A_cut_in_a_later_member_is_reported()
    {
        var (first, second) = (Gzip(Plain), Gzip(Plain));
        for (var length = 1; length < second.Length; length++)
            Assert.StartsWith(
                "the gzip data is cut off",
                Assert.Throws<InvalidInputException>(() => Read([.. first, .. second[..length]])).Cause);
    }

    [Fact]
    public void A_changed_bit_never_gives_other_letters()
    {
        for (var at = 10; at < Gzip(Plain).Length; at++)
        {
            var file = Gzip(Plain);
            file[at] ^= 1;
            Assert.Throws<InvalidInputException>(() => Read(file));
        }
    }

    [Fact]
    public void Plain_text_behind_gzip_is_not_dropped_silently() => Assert.Equal(
        "something other than gzip follows the gzip data",
        Assert.Throws<InvalidInputException>(() => Read([.. Gzip(Plain), .. Plain])).Cause);

    [Fact]
    public void A_whole_text_is_decoded_like_a_sequence_file()
    {
        byte[] file = Gzip([0xff, 0xfe, .. System.Text.Encoding.Unicode.GetBytes("é\r\n−1\r2")]);
        Assert.Equal("é\n−1\n2", TextFile.ReadAllText(new MemoryStream(file), "in"));
        Assert.Equal("é –1", TextFile.ReadAllText(new MemoryStream([0xe9, 0x20, 0x96, 0x31]), "in"));
        Assert.Throws<InvalidInputException>(() => TextFile.ReadAllText(new MemoryStream(file[..^1]), "in"));
    }
}
