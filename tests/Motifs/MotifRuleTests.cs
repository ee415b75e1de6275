namespace BioGen.Tests.Motifs;

public class MotifRuleTests
{
    private const string Two = ">M1 box\nH [1]\nT [2]\n>M2 box\nH [3]\nT [4]\n";

    [Theory]
    [InlineData("BG0601", "A count is -1, but it must lie between 0 and 1e15", """Counts = "H 1 [|-1|]\nT 2 2" """)]
    [InlineData(
        "BG0601", "The pseudocount is -1, but it must lie between 0 and 1e15", """ "HT", Pseudocount = [|-1|]""")]
    [InlineData(
        "BG0601", "Position 2 has no counts; give a pseudocount", """ "HT", Sites = ["H-"], Pseudocount = [|0|]""")]
    [InlineData(
        "BG0601", "Scores divide by the background; give a probability above 0", """ "HT", Background = [1, [|0|]]""")]
    [InlineData("BG0602", "This site has 1 letters, not 2", """ "HT", Sites = [[|"H"|], "HT", "TT"]""")]
    [InlineData("BG0603", "This motif has no 'letter-probability matrix:'", """Counts = "[|MOTIF a|]" """)]
    [InlineData(
        "BG0604", "The file holds 2 models (M1, M2); choose one with Motif = \"…\"", """File = [|"two.txt"|]""")]
    [InlineData("BG0604", "The file has no 'M3'; it holds M1, M2", """File = "two.txt", Motif = [|"M3"|]""")]
    [InlineData("BG0604", "'box' could be any of M1, M2; give a name that only one has",
        """File = "two.txt", Motif = [|"box"|]""")]
    [InlineData("BG0605",
        "Every position sums to 1; give these numbers as Frequencies, or multiply them by the number of sites",
        """Counts = "H [|0.25|]\nT 0.75" """)]
    [InlineData(
        "BG0402", "Position 1 sums to 1.45, not 1; is 0.5 meant to be 0.05?", """Frequencies = "H 0.95\nT [|0.5|]" """)]
    [InlineData("BG0102", "Row T has 1 numbers, but there are 2 columns", """Counts = "H 1 2\n[|T 2|]" """)]
    [InlineData("BG0103", "'x' in row H is not a number", """Counts = "H 1 [|x|]\nT 2 2" """)]
    [InlineData("BG0104", "The letter 'H' is repeated; name each letter once", """Counts = "H 1\n[|H|] 2" """)]
    [InlineData("BG0006", "'X' is not in the alphabet HT", """ "HT", Sites = ["H[|X|]"]""")]
    [InlineData("BG0006", "The alphabet is AB, but the table has HT", """ [|"AB"|], Counts = "H 1\nT 2" """)]
    [InlineData("BG0007", "Give only one of Counts, Frequencies, File, Sites and Width",
        """ "HT", Sites = ["H"], Width = [|1|]""")]
    [InlineData("BG0007", "Motif chooses from a file; give File too", """ "HT", Motif = [|"a"|]""")]
    [InlineData("BG0008", "The motif has 1001 positions; it may have 1 to 1000", """ "HT", Width = [|1001|]""")]
    public void A_mistake_gets_one_diagnostic_and_uses_still_bind(string id, string message, string arguments) =>
        Expect.Diagnostic(id, message, Source(arguments), ("/project/two.txt", Two));

    [Theory]
    [InlineData("""Counts = "H 1 0\nT 0 1" """)]
    [InlineData("""Counts = "H 0.25 2\nT 0.75 1", Pseudocount = 0""")]
    [InlineData(""" "TH", Frequencies = "H 0.333\nT 0.667", Background = [0.4, 0.6]""")]
    [InlineData(""" "HT", Sites = ["H-", "t."]""")]
    [InlineData(""" "HT", Width = 1000""")]
    [InlineData("""File = "two.txt", Motif = "M2" """)]
    public void A_near_miss_is_quiet(string arguments) => Expect.Quiet(Source(arguments), ("/project/two.txt", Two));

    [Fact]
    public void An_error_in_a_file_is_marked_there() => Expect.Diagnostic(
        "BG0603",
        "The matrix has 1 rows, but w= says 2",
        Source("""File = "a.meme" """),
        ("/project/a.meme", "MOTIF a\r\n[|letter-probability matrix: w= 2|]\r\n1 0 0 0\r\n"));

    [Fact]
    public void A_literal_is_checked_against_the_alphabet() => Expect.Diagnostic(
        "BG0009",
        "'X' at position 1 is not in the alphabet HT of M, so this call will throw",
        """[WeightMatrix("HT")] partial class M { static object F() => M.Default.Scan("H[|X|]", 0); }""");

    [Fact]
    public void A_declared_file_gives_its_numbers_and_keeps_its_names_as_text()
    {
        var project = Expect.Project(
            Source(""" "TH", File = "a.txt", Pseudocount = 0"""), ("/project/a.txt", ">\"*/ </b>\\\nH [3 0]\nT [1 4]"));
        var matrix = project.Defaults<IWeightMatrix>()("M");
        Assert.Equal(("\"*/", "</b>\\"), (matrix.Counts.Name, matrix.Counts.Description));
        Assert.Equal([0.25, 0.75, 1, 0], matrix.Probabilities);
        Assert.Equal([new MotifHit(1, 3, false, matrix.MaxBits)], matrix.Scan("HHTT", 1));
    }

    [Theory]
    [InlineData("Sites", """Alphabets.Dna, Sites = ["TATAA", "TACAA"]""")]
    [InlineData("AnyWidth", "Alphabets.Protein")]
    public Task The_generated_code(string name, string arguments) =>
        Verifier.Verify(Expect.Project(Source(arguments)).Generated("M"))
            .UseDirectory("Snapshots").UseFileName($"Motif{name}").DisableRequireUniquePrefix();

    private static string Source(string arguments) =>
        $"[WeightMatrix({arguments})] partial class M; class Use {{ double F() => M.Default.ThresholdBits(0.1); }}";
}
