namespace BioGen.Toolkit.Formats;

/// <summary>The growing letters, qualities or header of one record.</summary>
internal sealed class ByteBuffer
{
    private const int LargestCopied = 1 << 20;

    private byte[] _bytes = [];

    public int Length { get; set; }

    public ReadOnlySpan<byte> Span => _bytes.AsSpan(0, Length);

    /// <summary>
    /// At least that much room behind the content, which the caller adds to <see cref="Length"/> once filled.
    /// </summary>
    public Span<byte> Room(int count)
    {
        if (count > _bytes.Length - Length)
        {
            // Uninitialised, so that the pages which are never written take no memory.
            var size = Math.Clamp(2L * _bytes.Length, Length + count, Array.MaxLength);
            var larger = GC.AllocateUninitializedArray<byte>((int)size);
            Span.CopyTo(larger);
            _bytes = larger;
        }

        return _bytes.AsSpan(Length);
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Room(bytes.Length));
        Length += bytes.Length;
    }

    /// <summary>
    /// The content, for keeping. A chromosome is handed over rather than copied, and is not written to again.
    /// </summary>
    public ReadOnlyMemory<byte> Take()
    {
        if (Length <= LargestCopied)
            return Span.ToArray();

        var content = _bytes.AsMemory(0, Length);
        (_bytes, Length) = ([], 0);
        return content;
    }
}
