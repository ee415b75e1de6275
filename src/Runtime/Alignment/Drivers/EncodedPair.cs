namespace BioGen.Pairwise;

/// <summary>The cell after so many letters of the query and of the target.</summary>
internal readonly record struct Cell(int Row, int Column);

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

    /// <summary>The factor that makes scores whole. A part keeps that of its pair, so that both round alike.</summary>
    public double Scale
    {
        get => field > 0 ? field : Model.ScaleFor(Rows, Columns);
        init;
    }

    /// <summary>A rectangle of the table, whose alignments run from corner to corner except at the table's ends.</summary>
    public EncodedPair Part(Cell from, Cell to, bool isFirst, bool isLast, double scale) =>
        new(Model.Anchored(!isFirst, !isLast), Query[from.Row..to.Row], Target[from.Column..to.Column], Options)
        {
            Scale = scale,
        };
}
