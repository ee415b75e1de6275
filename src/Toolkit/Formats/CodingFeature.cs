using BioGen.Toolkit.Genes;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Formats;

/// <summary>A CDS as a file gives it, before it is checked against the sequence.</summary>
/// <param name="line">Where it begins.</param>
internal sealed class CodingFeature(long line)
{
    public long Line => line;

    /// <summary>Zero-based and half-open, in the direction of reading.</summary>
    public List<(int Start, int End, bool IsReverse)> Parts { get; } = [];

    /// <summary>The bases before the first whole codon.</summary>
    public int Phase { get; set; }

    public bool IsLeftCut { get; set; }

    public bool IsRightCut { get; set; }

    /// <summary>Why it is no gene, in words that follow a count.</summary>
    public string? Defect { get; set; }

    public (int Start, int End) Span =>
        Parts.Count == 0 ? (0, 0) : (Parts.Min(part => part.Start), Parts.Max(part => part.End));

    public string? FindDefect() => Defect
        ?? (Parts.Exists(part => part.IsReverse != Parts[0].IsReverse) ? "with parts on both strands"
            : Exons().Zip(Exons().Skip(1)).Any(pair => pair.First.End > pair.Second.Start)
                ? "with parts that overlap or are out of order"
            : null);

    /// <summary>The letters decide whether it has its stop codon, since formats and programs differ in that.</summary>
    public SplicedGene ToGene(ReadOnlySpan<byte> contig)
    {
        var isReverse = Parts[0].IsReverse;
        var (isStartCut, isStopCut) = isReverse ? (IsRightCut, IsLeftCut) : (IsLeftCut, IsRightCut);
        var exons = new List<CodingExon>();
        foreach (var exon in Exons())
        {
            if (exons.Count > 0 && exons[^1].End == exon.Start)
                exons[^1] = exons[^1] with { End = exon.End };
            else
                exons.Add(exon);
        }

        var gene = new SplicedGene(exons, isReverse) { Phase = Phase, HasStartCodon = !isStartCut && Phase == 0 };
        if (isStopCut || EndsWithStop(gene, contig))
            return gene with { HasStopCodon = !isStopCut };

        var longer = gene with
        {
            Exons = isReverse
                ? [exons[0] with { Start = gene.Start - 3 }, .. exons[1..]]
                : [.. exons[..^1], exons[^1] with { End = (int)Math.Min(int.MaxValue, gene.End + 3L) }],
        };
        return longer.Start >= 0 && longer.End <= contig.Length && EndsWithStop(longer, contig)
            ? longer
            : gene with { HasStopCodon = false };
    }

    private static bool EndsWithStop(SplicedGene gene, ReadOnlySpan<byte> contig)
    {
        foreach (var exon in gene.Exons)
        {
            if (!Nucleotides.AreAll(contig[exon.Start..exon.End]))
                return false;
        }

        var bases = gene.Bases(contig);
        return bases.Length - gene.Phase is >= 3 and var length && length % 3 == 0
            && GeneticCode.Standard.Translate(bases.AsSpan(^3)) == "*";
    }

    /// <summary>From left to right, if the parts are in order.</summary>
    private IEnumerable<CodingExon> Exons() =>
        (Parts[0].IsReverse ? Enumerable.Reverse(Parts) : Parts).Select(part => new CodingExon(part.Start, part.End));
}
