namespace BioGen.Tests.Aligners;

public class SnapshotTests
{
    private static readonly UserProject Project = new("""
        using BioGen;
        using BioGen.Matrices;

        [SubstitutionMatrix(Alphabets.Dna, Match = 2, Mismatch = -3)] public partial class DnaScores;
        [SubstitutionMatrix(Alphabets.Dna, Match = 0, Mismatch = 1, IsDistance = true)] public partial class UnitCosts;
        [SubstitutionMatrix(Table = "A B\nA 1.5 -10\nB -10 2", Ambiguous = 0)] public partial class TableScores;
        [LinearGap(1)] public partial class Linear1;
        [AffineGap(First = 10, Extend = 0.5)] public partial class Needle;
        [AffineGap(Open = 4, Extend = 2), AffineGap(Open = 24, Extend = 1)] public partial class LongReadGap;
        [ConcaveGap] public partial class LogGap { public static double Cost(int length) => 11 + 4 * System.Math.Log(length); }
        [GeneralGap] public partial class CodonGap { public static double Cost(int length) => length % 3 == 0 ? 6 + length : 20 + length; }

        [Aligner<Blosum62, Needle>(AlignmentMode.Local)] public partial class LocalAffine;
        [Aligner<UnitCosts, Linear1>(AlignmentMode.Global)] public partial class EditDistance;
        [Aligner<DnaScores, LongReadGap>(AlignmentMode.Overlap)] public partial class TwoPieces;
        [Aligner<DnaScores, LogGap>(AlignmentMode.Global, FreeEnds = FreeEnds.QueryEnd | FreeEnds.TargetStart)] public partial class Dovetail;
        [Aligner<DnaScores, CodonGap>(AlignmentMode.SemiGlobal)] public partial class Codons;
        """);

    [Theory]
    [InlineData("TableScores")]
    [InlineData("Needle")]
    [InlineData("LocalAffine")]
    [InlineData("EditDistance")]
    [InlineData("TwoPieces")]
    [InlineData("Dovetail")]
    [InlineData("Codons")]
    public Task Generated_code(string name) =>
        Verify(Project.Generated(name)).UseDirectory("Snapshots").UseFileName(name);

    [Fact]
    public void The_declarations_are_clean() => Assert.Empty(Project.Diagnostics());
}
