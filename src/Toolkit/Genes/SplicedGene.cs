using System.Text;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Genes;

/// <summary>The coding part of an exon. Positions are on the forward strand.</summary>
/// <param name="Start">Its first position.</param>
/// <param name="End">The position after its last.</param>
public readonly record struct CodingExon(int Start, int End)
{
    /// <summary>The probability of exactly this exon, given the sequence. Null unless it was predicted.</summary>
    public double? Posterior { get; init; }

    /// <summary>The number of bases.</summary>
    public int Length => End - Start;
}

/// <summary>A coding sequence in one or more exons, with its stop codon.</summary>
/// <param name="Exons">At least one, from left to right whatever the strand.</param>
/// <param name="IsReverse">Whether it is read from the other strand, and so from its last exon down.</param>
public sealed record SplicedGene(IReadOnlyList<CodingExon> Exons, bool IsReverse)
{
    /// <summary>False if its 5′ end is missing.</summary>
    public bool HasStartCodon { get; init; } = true;

    /// <summary>False if its 3′ end is missing.</summary>
    public bool HasStopCodon { get; init; } = true;

    /// <summary>The bases before its first whole codon: 0, 1 or 2.</summary>
    public int Phase { get; init; }

    /// <summary>The first position of its leftmost exon.</summary>
    public int Start => Exons[0].Start;

    /// <summary>The position after its rightmost exon.</summary>
    public int End => Exons[^1].End;

    /// <summary>Its exons' bases, joined in the direction of reading.</summary>
    /// <param name="contig">The sequence that it lies in.</param>
    public string Bases(ReadOnlySpan<byte> contig)
    {
        var bases = new StringBuilder();
        foreach (var exon in Exons)
            bases.Append(Encoding.ASCII.GetString(contig[exon.Start..exon.End]));
        return IsReverse ? Nucleotides.ReverseComplement(bases.ToString()) : bases.ToString();
    }

    /// <summary>Its whole codons in the standard code, without the stop.</summary>
    /// <param name="contig">The sequence that it lies in.</param>
    public string Protein(ReadOnlySpan<byte> contig)
    {
        var bases = Bases(contig);
        var protein = GeneticCode.Standard.Translate(bases.AsSpan(Math.Min(Phase, bases.Length)));
        return HasStopCodon && protein.Length > 0 ? protein[..^1] : protein;
    }

    /// <summary>Each exon's phase as GFF3 has it, from left to right.</summary>
    internal int[] Phases()
    {
        var (phases, next) = (new int[Exons.Count], Phase);
        for (var done = 0; done < phases.Length; done++)
        {
            var index = IsReverse ? phases.Length - 1 - done : done;
            (phases[index], next) = (next, (next + 3 - (Exons[index].Length % 3)) % 3);
        }

        return phases;
    }
}
