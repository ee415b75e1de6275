namespace BioGen.Pairwise;

/// <summary>Two sequences as codes, and how to align them. The query runs down the table's rows.</summary>
internal readonly ref struct EncodedPair(
    AlignerModel model, ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, AlignmentOptions options)
{
    public AlignerModel Model { get; } = model;

    public ReadOnlySpan<byte> Query { get; } = query;

    public ReadOnlySpan<byte> Target { get; } = target;

    public AlignmentOptions Options { get; } = options;

    public int Rows => Query.Length;

    public int Columns => Target.Length;
}
