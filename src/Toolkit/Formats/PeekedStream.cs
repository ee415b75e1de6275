namespace BioGen.Toolkit.Formats;

/// <summary>Shows the first bytes of a stream that cannot seek, and then gives them again.</summary>
internal sealed class PeekedStream : ForwardStream
{
    private readonly Stream _source;
    private ReadOnlyMemory<byte> _head;

    public PeekedStream(Stream source, int count)
    {
        var head = new byte[count];
        _source = source;
        _head = head.AsMemory(0, source.ReadAtLeast(head, count, throwOnEndOfStream: false));
    }

    /// <summary>What was peeked at and is not yet read.</summary>
    public ReadOnlySpan<byte> Head => _head.Span;

    public void Skip(int count) => _head = _head[count..];

    public override int Read(Span<byte> buffer)
    {
        if (_head.IsEmpty)
            return _source.Read(buffer);

        var count = Math.Min(buffer.Length, _head.Length);
        Head[..count].CopyTo(buffer);
        Skip(count);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _source.Dispose();
        base.Dispose(disposing);
    }
}
