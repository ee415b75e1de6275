using System.Reflection;

namespace BioGen.Tests.Profiles;

public class ProfileRuleTests
{
    private const string Saved = """
        HMMER3/f
        NAME  coin
        LENG  1
        STATS LOCAL MSV -5 0.7
        HMM   H T
              m->m m->i m->d i->m i->i d->m d->d
              0.69315 0.69315
              0 * * 0 * 0 *
          1   0.28768 1.38629
              0.69314 0.69314
              0.0 * * 0 * 0 *
        //

        """;

    [Theory]
    [InlineData("BG0602", "Row b has 1 columns, not 2", """ "HT", Alignment = "a HT\n[|b|] H\nc T-" """)]
    [InlineData("BG0602", "Row 2 has 3 columns, not 2", """ "HT", Alignment = "HT\n[|HTT|]" """)]
    [InlineData("BG0602", "Row b has 0 columns, not 2", """ "HT", Alignment = ">a x\nH\nT\n[|>b|]" """)]
    [InlineData("BG0602", "The alignment has no letters", """ "HT", Alignment = [|"--"|]""")]
    [InlineData("BG0603", "Another alignment follows; give each a file of its own",
        """ "HT", Alignment = "a H\n[|//|]\nb T" """)]
    [InlineData(
        "BG0604", "The file holds 2 models (coin, coin); choose one with Profile = \"…\"", """File = [|"two.hmm"|]""")]
    [InlineData("BG0006", "'X' is not in the alphabet HT", """ "HT", Alignment = "a H[|X|]" """)]
    [InlineData("BG0006", "The alphabet is AB, but the profile has HT", """ [|"AB"|], File = "one.hmm" """)]
    [InlineData("BG0007", "Give only one of Alignment and File", """Alignment = "H", File = [|"one.hmm"|]""")]
    [InlineData("BG0007", "Profile chooses from a HMMER3 file", """ "HT", Profile = [|"a"|]""")]
    [InlineData("BG0007", "The mode is Local or WholeModel", """ "HT", Mode = [|(ProfileMode)7|]""")]
    public void A_mistake_gets_one_diagnostic_and_uses_still_bind(string id, string message, string arguments) =>
        Expect.Diagnostic(
            id, message, Source(arguments), ("/project/one.hmm", Saved), ("/project/two.hmm", Saved + Saved));

    [Theory]
    [InlineData(
        "BG0603", "Only HMMER3's format is read; convert this file with hmmconvert", "HMMER3/f", "[|HMMER2.0|]")]
    [InlineData("BG0603", "The emissions of node 1 sum to 0.8415, not 1", "0.28768 1.38629", "[|0.28768 2.39150|]")]
    [InlineData("BG0603", "The match transitions of node 1 sum to 2, not 1", "0.0 * *", "[|0.0 0 *|]")]
    [InlineData("BG0603", "Node 1 has 1 insert emissions, not 2", "0.69314 0.69314", "[|0.69314|]")]
    [InlineData(
        "BG0603", "Node 1 of 1 should be here, with 2 emissions", "1   0.28768 1.38629", "[|2 0.28768 1.38629|]")]
    [InlineData("BG0603", "The profile is cut off after this line", "0.0 * * 0 * 0 *\n//", "[|0.0 * * 0 * 0 *|]")]
    [InlineData("BG0103", "'0,7' is not a number", "0.7", "[|0,7|]")]
    [InlineData("BG0008", "The profile has 10001 nodes; it may have 1 to 10000", "LENG  1", "LENG  [|10001|]")]
    public void An_error_in_a_file_is_marked_there(string id, string message, string right, string wrong) =>
        Expect.Diagnostic(id, message, Source("""File = "a.hmm" """), ("/project/a.hmm", Saved.Replace(right, wrong)));

    [Theory]
    [InlineData(""" "TH", File = "one.hmm", Profile = "coin" """)]
    [InlineData(""" "HT", Alignment = "h.T*", Mode = ProfileMode.WholeModel""")]
    [InlineData(""" "HT", Alignment = "# STOCKHOLM 1.0\na HT\nb H-\n#=GC RF xx\n\na T\nb T\n//" """)]
    [InlineData(""" "HT", Alignment = "CLUSTAL W\n\na HT 2\nb H- 1\n  * " """)]
    public void A_near_miss_is_quiet(string arguments) => Expect.Quiet(Source(arguments), ("/project/one.hmm", Saved));

    [Fact]
    public void A_class_with_a_length_refuses_another()
    {
        var project = Expect.Project(
            """[ProfileHmm(File = "a.hmm")] partial class M { static object F() => Default.WithAlignment(["HH"]); }""",
            ("/project/a.hmm", Saved));
        var call = project.Load().GetType("M")!.GetTypeInfo().GetDeclaredMethod("F")!.CreateDelegate<Func<object>>();
        Assert.Equal("The profile has 2 nodes; M has 1.", Assert.Throws<ArgumentException>(call).Message);
    }

    [Theory]
    [InlineData("File", """File = "one.hmm" """)]
    [InlineData("Alignment", """Alphabets.Dna, Alignment = "AC-T\nACGT", Mode = ProfileMode.WholeModel""")]
    public Task The_generated_code(string name, string arguments) =>
        Verifier.Verify(Expect.Project(Source(arguments), ("/project/one.hmm", Saved)).Generated("M"))
            .UseDirectory("Snapshots").UseFileName($"Profile{name}").DisableRequireUniquePrefix();

    private static string Source(string arguments) =>
        $"[ProfileHmm({arguments})] partial class M; class Use {{ int F() => M.Default.Length; }}";
}
