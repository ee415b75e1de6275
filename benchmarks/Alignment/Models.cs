using BioGen.Matrices;

namespace BioGen.Benchmarks.Aligners;

[SubstitutionMatrix(Alphabets.Dna, Match = 2, Mismatch = -3)] internal partial class DnaScores;
[SubstitutionMatrix(Alphabets.Dna, Match = 0, Mismatch = 1, IsDistance = true)] internal partial class UnitCosts;
[SubstitutionMatrix(Alphabets.Dna, Match = 0, Mismatch = 4, IsDistance = true)] internal partial class WfaCosts;
[AffineGap(Open = 6, Extend = 2)] internal partial class WfaGap;
[LinearGap(1)] internal partial class UnitGap;
[AffineGap(Open = 5, Extend = 2)] internal partial class DnaGap;
[AffineGap(Open = 11, Extend = 1)] internal partial class ProteinGap;
[AffineGap(Open = 10, Extend = 2), AffineGap(Open = 24, Extend = 1)] internal partial class TwoPieces;
[LinearGap(8)] internal partial class Linear8;

[ConcaveGap]
internal partial class LogGap
{
    public static double Cost(int length) => 11 + (4 * Math.Log(length));
}

[Aligner<Blosum62, ProteinGap>(AlignmentMode.Local)] internal partial class ProteinLocal;
[Aligner<Blosum62, ProteinGap>(AlignmentMode.Global)] internal partial class ProteinGlobal;
[Aligner<Blosum62, TwoPieces>(AlignmentMode.Global)] internal partial class ProteinTwoPieces;
[Aligner<Blosum62, Linear8>(AlignmentMode.Global)] internal partial class ProteinLinear;
[Aligner<DnaScores, DnaGap>(AlignmentMode.Local)] internal partial class DnaLocal;
[Aligner<DnaScores, DnaGap>(AlignmentMode.Global)] internal partial class DnaGlobal;
[Aligner<DnaScores, LogGap>(AlignmentMode.Global)] internal partial class DnaLog;
[Aligner<WfaCosts, WfaGap>(AlignmentMode.Global)] internal partial class WfaGlobal;
[Aligner<DnaScores, DnaGap>(AlignmentMode.SemiGlobal)] internal partial class DnaSemiGlobal;
[Aligner<UnitCosts, UnitGap>(AlignmentMode.Global)] internal partial class Edits;
