using BioGen.Matrices;

namespace BioGen.Tests.Aligners;

[SubstitutionMatrix(Alphabets.Dna, Match = 2, Mismatch = -3)] public partial class DnaScores;
[SubstitutionMatrix(Alphabets.Dna, Match = 0, Mismatch = 1, IsDistance = true)] public partial class UnitCosts;
[SubstitutionMatrix(
    "abcdefghijklmnopqrstuvwxyz", Match = 0, Mismatch = 1, IsDistance = true)]
public partial class SpellingCosts;

[LinearGap(1)] public partial class Linear1;
[LinearGap(8)] public partial class Linear8;
[AffineGap(Open = 5, Extend = 2)] public partial class DnaGap;
[AffineGap(Open = 11, Extend = 1)] public partial class BlastGap;

[AffineGap(Open = 4, Extend = 2), AffineGap(Open = 24, Extend = 1)] public partial class LongReadGap;

[ConcaveGap]
public partial class LogGap
{
    public static double Cost(int length) => 11 + (4 * Math.Log(length));
}

[GeneralGap]
public partial class CodonGap
{
    public static double Cost(int length) => length % 3 == 0 ? 6 + length : 20 + length;
}

[Aligner<DnaScores, DnaGap>(AlignmentMode.Global)] public partial class DnaGlobal;
[Aligner<DnaScores, DnaGap>(AlignmentMode.Local)] public partial class DnaLocal;
[Aligner<DnaScores, DnaGap>(AlignmentMode.SemiGlobal)] public partial class ReadMapper;
[Aligner<DnaScores, DnaGap>(AlignmentMode.Overlap)] public partial class DnaOverlap;
[Aligner<DnaScores, LongReadGap>(AlignmentMode.Global)] public partial class TwoPieceGlobal;
[Aligner<DnaScores, LongReadGap>(AlignmentMode.Global, FreeEnds = FreeEnds.TargetStart)] public partial class TwoPieceSuffix;
[Aligner<Nuc44, BlastGap>(AlignmentMode.Global)] public partial class NucGlobal;
[Aligner<DnaScores, LogGap>(AlignmentMode.Local)] public partial class LocalLog;
[Aligner<DnaScores, LogGap>(AlignmentMode.Global)] public partial class DnaLog;
[Aligner<DnaScores, CodonGap>(AlignmentMode.Global)] public partial class DnaCodon;
[Aligner<Blosum62, BlastGap>(AlignmentMode.Local)] public partial class ProteinSearch;
[Aligner<Blosum50, Linear8>(AlignmentMode.Global)] public partial class TextbookGlobal;
[Aligner<Blosum50, Linear8>(AlignmentMode.Local)] public partial class TextbookLocal;
[Aligner<UnitCosts, Linear1>(AlignmentMode.Global)] public partial class Edits;
[Aligner<UnitCosts, Linear1>(AlignmentMode.SemiGlobal)] public partial class EditSearch;
[Aligner<UnitCosts, Linear1>(AlignmentMode.Global, FreeEnds = FreeEnds.TargetEnd)] public partial class PrefixEdits;
[Aligner<SpellingCosts, Linear1>(AlignmentMode.Global)] public partial class Spelling;
