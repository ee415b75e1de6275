using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Splicing;

/// <summary>A stretch of one strand of a genome.</summary>
/// <param name="Record">The index of its record.</param>
/// <param name="Start">Where it starts on the forward strand.</param>
/// <param name="End">Where it ends on the forward strand.</param>
/// <param name="IsReverse">Whether it is read from the other strand.</param>
internal sealed record Locus(int Record, int Start, int End, bool IsReverse)
{
    public Locus OtherStrand => this with { IsReverse = !IsReverse };

    public ReadOnlyMemory<byte> Letters(ReadOnlyMemory<byte> record) =>
        IsReverse ? Nucleotides.OtherStrand(record.Span[Start..End]) : record[Start..End];

    public (int Start, int End) ToForward(int start, int end) =>
        IsReverse ? (End - end, End - start) : (Start + start, Start + end);
}
