using System.Text;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Genes;

/// <summary>An open reading frame with its stop codon. Positions are on the forward strand.</summary>
/// <param name="Start">Its first position.</param>
/// <param name="End">The position after its last.</param>
/// <param name="IsReverse">Whether it is read from the other strand, and so from <paramref name="End"/> down.</param>
public sealed record Gene(int Start, int End, bool IsReverse)
{
    /// <summary>False if it begins beyond the contig, or within a run of N.</summary>
    public bool HasStartCodon { get; init; } = true;

    /// <summary>False if it ends beyond the contig, or within a run of N.</summary>
    public bool HasStopCodon { get; init; } = true;

    /// <summary>
    /// The evidence for it, as weighted log-odds; good neighbours can carry a negative one. 0 if not scored.
    /// </summary>
    public double ScoreBits { get; init; }

    /// <summary>The number of bases, a multiple of 3.</summary>
    public int Length => End - Start;

    /// <summary>Its bases, in the direction of reading.</summary>
    /// <param name="contig">The sequence that it was found in.</param>
    public string Bases(ReadOnlySpan<byte> contig)
    {
        var bases = Encoding.ASCII.GetString(contig[Start..End]);
        return IsReverse ? Nucleotides.ReverseComplement(bases) : bases;
    }

    /// <summary>Its protein, with M for any start codon and without the stop.</summary>
    /// <param name="contig">The sequence that it was found in.</param>
    /// <param name="code">The code that it was found with.</param>
    public string Protein(ReadOnlySpan<byte> contig, GeneticCode code)
    {
        var protein = code.Translate(Bases(contig).AsSpan(0, Length - (HasStopCodon ? 3 : 0)));
        return HasStartCodon ? $"M{protein.AsSpan(1)}" : protein;
    }
}
