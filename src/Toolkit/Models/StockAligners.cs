using BioGen.Matrices;

namespace BioGen.Toolkit.Models;

// Kernels for each mode and kind of gap. Only these shapes matter: Aligners.Create fills in the numbers.

[LinearGap(2)] internal sealed partial class Linear;
[AffineGap(Open = 11, Extend = 1)] internal sealed partial class Affine;
[AffineGap(Open = 4, Extend = 2), AffineGap(Open = 24, Extend = 1)] internal sealed partial class TwoPiece;

[ConcaveGap]
internal sealed partial class Concave
{
    public static double Cost(int length) => 11 + (4 * Math.Log(length));
}

[GeneralGap]
internal sealed partial class General
{
    public static double Cost(int length) => length % 3 == 0 ? 6 + length : 20 + length;
}

[Aligner<Nuc44, Linear>(AlignmentMode.Global)] internal sealed partial class GlobalLinear;
[Aligner<Nuc44, Affine>(AlignmentMode.Global)] internal sealed partial class GlobalAffine;
[Aligner<Nuc44, TwoPiece>(AlignmentMode.Global)] internal sealed partial class GlobalTwoPiece;
[Aligner<Nuc44, Concave>(AlignmentMode.Global)] internal sealed partial class GlobalConcave;
[Aligner<Nuc44, General>(AlignmentMode.Global)] internal sealed partial class GlobalGeneral;

[Aligner<Nuc44, Linear>(AlignmentMode.Local)] internal sealed partial class LocalLinear;
[Aligner<Nuc44, Affine>(AlignmentMode.Local)] internal sealed partial class LocalAffine;
[Aligner<Nuc44, TwoPiece>(AlignmentMode.Local)] internal sealed partial class LocalTwoPiece;
[Aligner<Nuc44, Concave>(AlignmentMode.Local)] internal sealed partial class LocalConcave;
[Aligner<Nuc44, General>(AlignmentMode.Local)] internal sealed partial class LocalGeneral;

[Aligner<Nuc44, Linear>(AlignmentMode.SemiGlobal)] internal sealed partial class SemiGlobalLinear;
[Aligner<Nuc44, Affine>(AlignmentMode.SemiGlobal)] internal sealed partial class SemiGlobalAffine;
[Aligner<Nuc44, TwoPiece>(AlignmentMode.SemiGlobal)] internal sealed partial class SemiGlobalTwoPiece;
[Aligner<Nuc44, Concave>(AlignmentMode.SemiGlobal)] internal sealed partial class SemiGlobalConcave;
[Aligner<Nuc44, General>(AlignmentMode.SemiGlobal)] internal sealed partial class SemiGlobalGeneral;

[Aligner<Nuc44, Linear>(AlignmentMode.Overlap)] internal sealed partial class OverlapLinear;
[Aligner<Nuc44, Affine>(AlignmentMode.Overlap)] internal sealed partial class OverlapAffine;
[Aligner<Nuc44, TwoPiece>(AlignmentMode.Overlap)] internal sealed partial class OverlapTwoPiece;
[Aligner<Nuc44, Concave>(AlignmentMode.Overlap)] internal sealed partial class OverlapConcave;
[Aligner<Nuc44, General>(AlignmentMode.Overlap)] internal sealed partial class OverlapGeneral;
