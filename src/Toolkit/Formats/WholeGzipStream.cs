using System.Buffers.Binary;
using System.IO.Compression;

namespace BioGen.Toolkit.Formats;

/// <summary>Decompresses gzip of any number of members, and throws if it is cut off.</summary>
/// <remarks>
/// <see cref="GZipStream"/> takes a cut for the end, unless a switch is set for the whole process. So one more member
/// is fed to it after the file: that comes out intact only if the file ended between members.
/// </remarks>
internal sealed class WholeGzipStream : ForwardStream
{
    private const string CutOff = "the gzip data is cut off; fetch or compress the file again";

    private readonly Members _members;
    private readonly GZipStream _gzip;
    private bool _hasEnded;

    public WholeGzipStream(Stream source)
    {
        _members = new Members(source);
        _gzip = new GZipStream(_members, CompressionMode.Decompress);
    }

    private static ReadOnlySpan<byte> LastWords => "the file is whole"u8;

    public override int Read(Span<byte> buffer)
    {
        if (_hasEnded || buffer.IsEmpty)
            return 0;

        bool isWhole;
        try
        {
            // The decompressor asks for input only when it has no output left, so a read never mixes file and last
            // words.
            var count = _gzip.Read(buffer);
            if (count > 0 && !_members.IsPastFile)
                return count;

            Span<byte> rest = stackalloc byte[LastWords.Length + 1];
            rest = rest[.._gzip.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false)];
            isWhole = LastWords.SequenceEqual([.. buffer[..count], .. rest]) && !_members.LacksClosingBlock;
        }
        catch (InvalidDataException)
        {
            throw new InvalidDataException(
                _members.IsPastFile ? CutOff : "the gzip data is damaged; fetch or compress the file again");
        }

        _hasEnded = isWhole;
        return isWhole
            ? 0
            : throw new InvalidDataException(
                _members.IsPastFile ? CutOff : "something other than gzip follows the gzip data");
    }

    protected override void Dispose(bool disposing)
    {
        _gzip.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>
    /// The file and then the last words. It follows bgzip's blocks, between which a cut leaves valid gzip.
    /// </summary>
    private sealed class Members(Stream file) : ForwardStream
    {
        private const int BlockHeaderSize = 18;
        private const int EmptyBlockSize = 28;

        private PeekedStream? _block;
        private MemoryStream? _lastWords;
        private long _leftInBlock;

        public bool IsPastFile => _lastWords is not null;

        public bool LacksClosingBlock { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            if (_lastWords is not null)
                return _lastWords.Read(buffer);
            if (_leftInBlock == 0)
                StartBlock();

            var count = _block!.Read(buffer[..(int)Math.Min(buffer.Length, _leftInBlock)]);
            _leftInBlock -= count;
            if (count > 0)
                return count;

            _lastWords = new MemoryStream();
            using (var gzip = new GZipStream(_lastWords, CompressionLevel.Fastest, leaveOpen: true))
                gzip.Write(LastWords);
            _lastWords.Position = 0;
            return _lastWords.Read(buffer);
        }

        protected override void Dispose(bool disposing)
        {
            file.Dispose();
            base.Dispose(disposing);
        }

        private void StartBlock()
        {
            _block = new PeekedStream(file, BlockHeaderSize);
            var header = _block.Head;
            var isBgzip =
                header is [0x1f, 0x8b, 8, 4, .., (byte)'B', (byte)'C', 2, 0, _, _] && header.Length == BlockHeaderSize;
            _leftInBlock = isBgzip
                ? Math.Max(BinaryPrimitives.ReadUInt16LittleEndian(header[^2..]) + 1, BlockHeaderSize)
                : long.MaxValue;
            if (!header.IsEmpty)
                LacksClosingBlock = isBgzip && _leftInBlock != EmptyBlockSize;
        }
    }
}
