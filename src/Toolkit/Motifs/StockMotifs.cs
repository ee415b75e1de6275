namespace BioGen.Toolkit.Motifs;

/// <summary>A DNA motif of any width, to fill with <c>With</c> or <c>WithSites</c>.</summary>
[WeightMatrix(Alphabets.Dna)]
public partial class DnaMotif;

/// <summary>A protein motif of any width, to fill with <c>With</c> or <c>WithSites</c>.</summary>
[WeightMatrix(Alphabets.Protein)]
public partial class ProteinMotif;
