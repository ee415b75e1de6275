using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Genes;

/// <summary>A part of a contig between runs of N, which no gene leaves.</summary>
internal sealed record Stretch(FrameStrand[] Strands)
{
    private const int GapLength = 10;

    public static List<Stretch> Of(ReadOnlySpan<byte> dna, GeneticCode code, int minLength)
    {
        var (codes, roles, stretches) = (Symbols.Dna.Encode(dna), FrameStrand.Roles(code), new List<Stretch>());
        Span<byte> gap = stackalloc byte[GapLength];
        gap.Fill(Symbols.Dna.Unknown);
        for (var end = 0; codes.AsSpan(end).IndexOfAnyExcept(Symbols.Dna.Unknown) is >= 0 and var skipped;)
        {
            var start = end + skipped;
            end = codes.AsSpan(start).IndexOf(gap) is >= 0 and var length ? start + length : codes.Length;
            var forward = codes.AsSpan(start..end).TrimEnd(Symbols.Dna.Unknown).ToArray();
            stretches.Add(new([
                new(forward, start, isReverse: false, roles, minLength),
                new(Symbols.ReverseComplement(forward), start, isReverse: true, roles, minLength)]));
        }

        return stretches;
    }
}
