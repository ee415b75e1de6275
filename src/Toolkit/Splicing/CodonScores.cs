using BioGen.Matrices;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Splicing;

/// <summary>Scores an amino acid against a codon of ACGT and N, with BLOSUM62 under one genetic code.</summary>
internal sealed class CodonScores
{
    /// <summary>
    /// A stop in frame is a pseudogene's, or an error of sequencing: rare, but no reason to lose the gene.
    /// </summary>
    private const double StopInFrame = -25;

    private const string Bases = "ACGTN";

    private readonly string _aminoAcids;

    public CodonScores(GeneticCode code) => _aminoAcids = code.Translate(
        string.Concat(from first in Bases from second in Bases from third in Bases select $"{first}{second}{third}"));

    public static CodonScores Standard { get; } = new(GeneticCode.Standard);

    public double Codon(ReadOnlySpan<char> aminoAcid, ReadOnlySpan<char> codon) =>
        Translate(codon) is not '*' and var encoded ? Blosum62.Default[aminoAcid[0], encoded] : StopInFrame;

    public double FirstTwoBases(ReadOnlySpan<char> aminoAcid, ReadOnlySpan<char> bases) =>
        WithAnyBase(aminoAcid, [bases[0], bases[1], 'N'], unknown: 2);

    public double LastTwoBases(ReadOnlySpan<char> aminoAcid, ReadOnlySpan<char> bases) =>
        WithAnyBase(aminoAcid, ['N', bases[0], bases[1]], unknown: 0);

    public double SenseCodon(ReadOnlySpan<char> codon) => Translate(codon) == '*' ? StopInFrame : 0;

    public double StopCodon(ReadOnlySpan<char> codon) => Translate(codon) == '*' ? 0 : double.NegativeInfinity;

    private static int IndexOf(char letter) => letter switch { 'A' => 0, 'C' => 1, 'G' => 2, 'T' => 3, _ => 4 };

    private char Translate(ReadOnlySpan<char> codon) =>
        _aminoAcids[(((IndexOf(codon[0]) * Bases.Length) + IndexOf(codon[1])) * Bases.Length) + IndexOf(codon[2])];

    /// <summary>The score of the mean odds over the base that lies beyond the intron.</summary>
    private double WithAnyBase(ReadOnlySpan<char> aminoAcid, Span<char> codon, int unknown)
    {
        var odds = 0.0;
        foreach (var letter in Alphabets.Dna)
        {
            codon[unknown] = letter;
            odds += Math.Pow(2, Codon(aminoAcid, codon) / 2) / Alphabets.Dna.Length;
        }

        return 2 * Math.Log2(odds);
    }
}
