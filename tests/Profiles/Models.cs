namespace BioGen.Tests.Profiles;

[ProfileHmm(Alphabets.Dna)]
public partial class LocalDna;

[ProfileHmm("TGCA", Mode = ProfileMode.WholeModel)]
public partial class WholeDna;

[ProfileHmm(Alphabets.Protein)]
public partial class LocalProtein;

[ProfileHmm(Alphabets.Protein, Alignment = """
    YKCPECGKSFSQKSDLVKHQRTH
    FQCRICMRNFSRSDHLTTHIRTH
    YVC--CGKAFRRSSHLKRHERIH
    """)]
public partial class Finger;

[AffineGap(Open = 11, Extend = 1)]
public partial class UsualGap;

[Aligner<Matrices.Blosum62, UsualGap>(AlignmentMode.Local)]
public partial class Pairs;
