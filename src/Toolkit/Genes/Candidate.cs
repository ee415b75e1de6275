namespace BioGen.Toolkit.Genes;

/// <summary>A frame with one of its starts, and its log-odds in nats.</summary>
internal sealed record Candidate(FrameStrand Strand, Frame Frame, int Start, double Score)
{
    public int Left { get; } = Strand.Place(Start, Frame.End).Left;

    public int Right { get; } = Strand.Place(Start, Frame.End).Right;

    public int Length => Right - Left;

    public bool IsReverse { get; } = Strand.IsReverse;

    public Range Part => Start..Frame.End;

    public double GcContent => (Strand.Codes.AsSpan(Part).CountAny<byte>(1, 2) + 0.0) / Length;

    public Gene ToGene() => Strand.ToGene(Frame, Start) with { ScoreBits = Score / Math.Log(2) };
}
