using BioGen;

namespace Splicing;

[SubstitutionMatrix(Alphabets.Dna, Match = 2, Mismatch = -3)]
internal partial class Bases;

[LinearGap(2)]
internal partial class LinearCost;

[AffineGap(Open = 5, Extend = 2)]
internal partial class AffineCost;

[ConcaveGap]
internal partial class LogarithmicCost
{
    public static double Cost(int length) => 11 + (4 * Math.Log(length));
}

[Aligner<Bases, LinearCost>(AlignmentMode.SemiGlobal)]
internal partial class Linear;

[Aligner<Bases, AffineCost>(AlignmentMode.SemiGlobal)]
internal partial class Affine;

[Aligner<Bases, LogarithmicCost>(AlignmentMode.SemiGlobal)]
internal partial class Logarithmic;
