namespace BioGen.Toolkit.Motifs;

/// <summary>A DNA motif of any width, to fill with <c>With</c> or <c>WithSites</c>.</summary>
[WeightMatrix(Alphabets.Dna)]
public partial class DnaMotif;

/// <summary>A protein motif of any width, to fill with <c>With</c> or <c>WithSites</c>.</summary>
[WeightMatrix(Alphabets.Protein)]
public partial class ProteinMotif;

/// <summary>Weight matrices for counts that are known only at run time.</summary>
public static class StockMotifs
{
    /// <summary>A <see cref="DnaMotif"/>, which also reads RNA, or a <see cref="ProteinMotif"/>.</summary>
    /// <param name="counts">Of the 4 bases or the 20 amino acids, in any order.</param>
    /// <param name="pseudocount">Added to each position, shared out by the background: 1, or 0 for frequencies.</param>
    /// <param name="background">In the order of <see cref="Alphabets"/>; else that of the counts, or uniform.</param>
    public static IWeightMatrix Create(
        MotifCounts counts, double? pseudocount = null, IEnumerable<double>? background = null) =>
        counts.Alphabet.Length < Alphabets.Protein.Length
            ? DnaMotif.Default.With(counts, pseudocount, background)
            : ProteinMotif.Default.With(counts, pseudocount, background);
}
