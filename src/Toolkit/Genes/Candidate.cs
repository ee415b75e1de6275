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

    /// <summary>
    /// A start codon one or two bases from the end most likely lies inside a gene that was cut there.
    /// </summary>
    public Gene ToGene() => Strand.ToGene(Frame, Start) with
    {
        HasStartCodon = Start is not (1 or 2) && Strand.IsStartCodon(Start),
        ScoreBits = Score / Math.Log(2),
    };
}
