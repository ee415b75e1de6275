namespace BioGen.Tests.Motifs;

/// <summary>The −10 box of 242 E. coli promoters (Staden 1988).</summary>
[WeightMatrix(Frequencies = """
    A 0.04 0.88 0.26 0.59 0.49 0.03
    C 0.09 0.03 0.11 0.13 0.22 0.05
    G 0.07 0.01 0.12 0.16 0.12 0.02
    T 0.80 0.08 0.51 0.13 0.18 0.89
    """)]
public partial class Pribnow;

[WeightMatrix(Alphabets.Dna, Sites = ["TAGAAT", "TATCAT", "AATAAT", "TATAGT", "TAGAAC", "TTTAAT"])]
public partial class SixBoxes;

[WeightMatrix(Alphabets.Dna)]
public partial class AnyDna;

[WeightMatrix("UGCA", Width = 7)]
public partial class SevenBases;

[WeightMatrix(Alphabets.Dna, Width = 32)]
public partial class WidestUnrolled;

[WeightMatrix(Alphabets.Protein)]
public partial class AnyProtein;

[WeightMatrix(Alphabets.Protein, Width = 5)]
public partial class FiveResidues;

[WeightMatrix("HT", Width = 3)]
public partial class Tosses;

[WeightMatrix("abcdefghijklmnopqrstuvwxyz0123456789")]
public partial class Words;
