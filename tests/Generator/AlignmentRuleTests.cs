namespace BioGen.Tests.Generator;

/// <summary>BG02xx, and what the general rules say of matrices and aligners.</summary>
public class AlignmentRuleTests
{
    private const string Gap = "[LinearGap(2)] partial class G;";

    [Theory]
    [InlineData(
        "Table = \"A C\\nA 2 -1\\nC [|-3|] 2\"",
        "BG0201",
        "C against A scores -3, but A against C scores -1, so the result depends on which sequence is the query")]
    [InlineData(
        "Table = \"A C [|A|]\\nA 1 0 0\\nC 0 1 0\"", "BG0104", "The letter 'A' is repeated; name each letter once")]
    [InlineData("Table = \"A [|C|]\\nA 1 0\"", "BG0104", "Column C has no row; add one, or remove the column")]
    [InlineData("Table = \"A C\\n[|A 1 0 0|]\\nC 0 1\"", "BG0102", "Row A has 3 numbers, but there are 2 columns")]
    [InlineData(
        "[|\"ACG\"|], Table = \"A C\\nA 1 0\\nC 0 1\"",
        "BG0006",
        "The alphabet has 'G', but the table has no row for it")]
    [InlineData(
        "\"AC\", Match = 1, Mismatch = 0, File = [|\"a\"|]",
        "BG0007",
        "The scores are given twice; keep only one of Match with Mismatch, Table and File")]
    [InlineData(
        "\"AC\", Match = [|1e10|], Mismatch = 0",
        "BG0008",
        "Match is 10000000000; it must be a finite number no further from 0 than 1e9")]
    public void A_wrong_matrix_is_reported_once_however_many_use_it(
        string arguments, string id, string message) => Expect.Diagnostic(
        id,
        message,
        $"{Matrix(arguments)} {Gap} [Aligner<S, G>(AlignmentMode.Global)] partial class A; [Aligner<S, G>(AlignmentMode.Overlap)] partial class B;");

    [Theory]
    [InlineData("Table = \"A C\\nC -1.0 2\\nA 3 \u22121\"")]
    [InlineData("\"ca\", Table = \"A C\\nA 1 -2\\nC -2 1\"")]
    [InlineData("\"AC\", Match = 1e9, Mismatch = -1e9")]
    public void Matrices_that_only_look_wrong(string arguments) => Expect.Quiet(Matrix(arguments));

    [Theory]
    [InlineData(
        "Match = 3, Mismatch = -1",
        "<[|S|], G>(AlignmentMode.Local)",
        "BG0202",
        "Random letters score 0 a pair under S, so local alignments run from end to end; lower the mismatch scores")]
    [InlineData(
        "Match = 0, Mismatch = -1",
        "<[|S|], G>(AlignmentMode.Local)",
        "BG0203",
        "S has no positive score, so every local alignment is empty")]
    [InlineData(
        "Match = 0, Mismatch = 1, IsDistance = true",
        "<S, G>([|AlignmentMode.Local|])",
        "BG0204",
        "S is a distance, so the empty alignment would always win; use SemiGlobal, or a matrix of scores")]
    [InlineData(
        "Match = 1, Mismatch = -1",
        "<[|G|], S>(AlignmentMode.Local)",
        "BG0003",
        "G is not a matrix; the first type argument is a class with [SubstitutionMatrix]")]
    [InlineData(
        "Match = 1, Mismatch = -1",
        "<S, [|int[]|]>(AlignmentMode.Local)",
        "BG0003",
        "int[] is not a gap; the second type argument is a class with [LinearGap], [AffineGap], [ConcaveGap] or [GeneralGap]")]
    [InlineData(
        "Match = 1, Mismatch = -1",
        "<S, G>(AlignmentMode.Local, FreeEnds = [|FreeEnds.QueryEnd|])",
        "BG0007",
        "Local settles its own ends; remove FreeEnds, or use it with Global")]
    public void A_wrong_aligner(string scores, string aligner, string id, string message) =>
        Expect.Diagnostic(id, message, Aligner(scores, aligner));

    [Theory]
    [InlineData("Match = 2.9, Mismatch = -1", "<S, G>(AlignmentMode.Local)")]
    [InlineData("Match = 3, Mismatch = -1", "<S, G>(AlignmentMode.Overlap)")]
    [InlineData("Match = 0.1, Mismatch = -1", "<S, G>(AlignmentMode.Local)")]
    [InlineData("Match = 0, Mismatch = -1", "<S, G>(AlignmentMode.Global, FreeEnds = FreeEnds.QueryEnd)")]
    [InlineData("Match = 0, Mismatch = 1, IsDistance = true", "<S, G>(AlignmentMode.SemiGlobal)")]
    [InlineData("Match = 1, Mismatch = -1", "<BioGen.Matrices.Pam250, G>(AlignmentMode.Local)")]
    public void Aligners_that_only_look_wrong(string scores, string aligner) => Expect.Quiet(Aligner(scores, aligner));

    [Theory]
    [InlineData("A.Default.Align(\"ACGT\", \"nu[|E|]\");")]
    [InlineData("A.Default.Prepare([\"A\", \"AC[|E|]\"]);")]
    public void A_literal_that_an_aligner_cannot_read(string statement) => Expect.Diagnostic(
        "BG0009",
        "'E' at position 2 is not in the alphabet ACGT of A, so this call will throw",
        Aligner("Match = 1, Mismatch = -1", "<S, G>(AlignmentMode.Local)", statement));

    [Theory]
    [InlineData("A.Default.With(new SubstitutionMatrix(\"XYZ\", 1, -1), G.Default).Score(\"Z\", \"Z\");")]
    [InlineData("A.Default.ScoreAligned(\"A-C\", \"AGC\");")]
    public void Literals_that_it_can(string statement) =>
        Expect.Quiet(Aligner("Match = 1, Mismatch = -1", "<S, G>(AlignmentMode.Local)", statement));

    private static string Matrix(string arguments) => $"[SubstitutionMatrix({arguments})] partial class S;";

    private static string Aligner(string scores, string aligner, string statement = "A.Default.Score(\"A\", \"C\");") =>
        $"{Matrix($"Alphabets.Dna, {scores}")} {Gap} [Aligner{aligner}] partial class A; class User {{ void Run() {{ {statement} }} }}";
}
