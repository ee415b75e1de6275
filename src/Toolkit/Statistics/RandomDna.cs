using BioGen.Toolkit.Sequences;
using MathNet.Numerics.Distributions;

namespace BioGen.Toolkit.Statistics;

/// <summary>What to expect of DNA whose bases are drawn independently.</summary>
/// <param name="gcContent">The share of G and C, from 0 to 1.</param>
public sealed class RandomDna(double gcContent = 0.5)
{
    /// <summary>The share of G and C.</summary>
    public double GcContent { get; } = gcContent is >= 0 and <= 1
        ? gcContent
        : throw new ArgumentOutOfRangeException(nameof(gcContent), "GC content is a share from 0 to 1.");

    /// <summary>The chance that a word starts at a given position. It may hold IUPAC codes.</summary>
    public double WordProbability(string word)
    {
        Nucleotides.Check(Nucleotides.ToBytes(word));
        double ChanceOf(char code) => Alphabets.Dna
            .Where(letter => (Nucleotides.Bases(code) & Nucleotides.Bases(letter)) != 0)
            .Sum(letter => (letter is 'G' or 'C' ? GcContent : 1 - GcContent) / 2);
        return word.Aggregate(1.0, (chance, code) => chance * ChanceOf(code));
    }

    /// <summary>
    /// The chance of just that many stops among some codons. With none, they are an open reading frame.
    /// </summary>
    /// <param name="stops">How many stop codons.</param>
    /// <param name="codons">Among how many.</param>
    /// <param name="code">By default, the standard code.</param>
    public double StopCodonProbability(int stops, int codons, GeneticCode? code = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(stops);
        ArgumentOutOfRangeException.ThrowIfNegative(codons);
        return Binomial.PMF(Codons.Stops(code ?? GeneticCode.Standard).Sum(WordProbability), codons, stops);
    }
}
