using BioGen.Tests.Toolkit.Cli;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Profiles;
using BioGen.Toolkit.Sequences;

namespace BioGen.Tests.Toolkit.Families;

public sealed class ProfileCommandTests : IDisposable
{
    private const string Search = "profile search ~/g.hmm Data/globin-relatives.fasta";

    private readonly Sandbox _box = new();

    public ProfileCommandTests() => _box.Run("profile build Data/globin-family.fasta -o ~/g.hmm").Succeeded();

    public void Dispose() => _box.Dispose();

    [Fact]
    public void A_built_profile_finds_distant_members_and_no_stranger()
    {
        var hits = _box.Run($"{Search} --evalue 1e-3 --threads 1").Succeeded();
        Assert.Contains("P91600_CHITU", hits.Rows.Select(row => row[1]));
        Assert.DoesNotContain("HGLB_SCHJA", hits.Output);
        Assert.Equal(
            hits.Output, _box.Run($"{Search} --evalue 1e-3 --threads 3 --no-filter").Output[..hits.Output.Length]);
        Assert.All(_box.Run($"{Search} --mode whole-model").Succeeded().Rows, row => Assert.Equal("1", row[9]));
    }

    [Fact]
    public void A_Stockholm_family_keeps_its_accession_description_and_cut_offs()
    {
        const string Family = "# STOCKHOLM 1.0\n#=GF AC PF1.2\n#=GF DE A small\n#=GF DE one\n#=GF GA 25.0 20.5;\na WCHY\n//\n";
        var text = _box.With("f.sto", Family).Run("profile build ~/f.sto").Succeeded().Output;
        var profile = ProfileParameters.Parse(text)[0];
        Assert.Equal(("f", "PF1.2", "A small one"), (profile.Name, profile.Accession, profile.Description));
        Assert.Equal((25.0, 20.5), profile.GatheringBits!.Value);
        _box.With("f.sto", Family.Replace("20.5", "high")).Run("profile build ~/f.sto").Failed(1, "f.sto:5: #=GF GA");
    }

    [Fact]
    public void A_profile_of_DNA_says_how_long_a_domain_can_be()
    {
        // After the first node, one path in ten inserts, and each inserted letter is the last with probability 1/2.
        double[] inserting = [0.9, 0.1, 0, 0.5, 0.5, 1, 0], straight = [1, 0, 0, 1, 0, 1, 0];
        var profile = new ProfileParameters("ACGT", [1, 0, 0, 0, 0, 1, 0, 0], [.. straight, .. inserting, .. straight]);
        Assert.Contains(
            $"\nMAXL  {2 + Math.Ceiling(Math.Log2(0.1 / 1e-7))}\n", StockProfiles.Create(profile).ToHmmer());
        Assert.DoesNotContain("MAXL", _box.Read("g.hmm"));
    }

    [Fact]
    public void Format_3a_is_read_with_its_statistics()
    {
        var lines = _box.Read("g.hmm").Replace("HMMER3/f", "HMMER3/a").Split('\n')
            .Where(line => !line.Contains("STATS"));
        var text = string.Join('\n', lines)
            .Replace("ALPH", "STATS LOCAL VLAMBDA 0.7\nSTATS LOCAL VMU -9.5\nSTATS LOCAL FTAU -4\nALPH");
        Assert.Equal(new ProfileStatistics(-9.5, -9.5, -4, 0.7), ProfileParameters.Parse(text)[0].Statistics);
    }

    [Fact]
    public void Each_profile_of_a_file_is_searched_and_domains_are_listed()
    {
        var member = Repository.Sequence("HBB_HUMAN.fasta");
        _box.With("db.fa", $">twice\n{member}{member}*\n>empty\n>twice\n{member}\n");
        _box.With("two.hmm", _box.Read("g.hmm") + _box.Read("g.hmm").Replace("globin-family", "again\nGA 1e3 0"));
        var rows = _box.Run("profile search ~/two.hmm ~/db.fa --format domains").Succeeded().Rows;
        Assert.Equal(["1/2", "2/2", "1/1", "1/2", "2/2", "1/1"], rows.Select(row => $"{row[5]}/{row[6]}"));
        Assert.Equal("again", rows[^1][0]);
        Assert.Contains($"{member[30..40]}", _box.Run("profile search ~/g.hmm ~/db.fa --format alignments").Output);
        _box.Run("profile search ~/two.hmm ~/db.fa --gathering").Failed(1, "globin-family has no line GA");
        _box.With("strict.hmm", _box.Read("g.hmm").Replace("LENG", "GA 300 0\nLENG"));
        Assert.Equal("2", Assert.Single(_box.Run("profile search ~/strict.hmm ~/db.fa --gathering").Rows)[6]);
    }

    [Fact]
    public void Each_copy_in_long_DNA_is_found_once_on_its_strand()
    {
        var random = new Random(1);
        var element = random.GetString(Alphabets.Dna, 120);
        var (genome, expected) = ("", new List<(int, bool)>());
        for (var copy = 0; copy < 60; copy++)
        {
            genome += random.GetString(Alphabets.Dna, random.Next(50, 900));
            expected.Add((genome.Length, copy % 3 == 0));
            genome += copy % 3 == 0 ? Nucleotides.ReverseComplement(element) : element;
        }

        var profile = StockProfiles.Create(ProfileParameters.FromAlignment(Alphabets.Dna, [element]));
        var hits = new ProfileSearch(profile) { MaxEValue = 1e-6 }.Run([new SequenceRecord("genome", genome)]);
        Assert.Equal(expected, hits.Select(hit => (hit.Domains[0].TargetStart, hit.Domains[0].IsReverse)).Order());
    }

    [Theory]
    [InlineData(">a\nWCHY\n", 4)]
    [InlineData(">a\nWCHY\n>a\nWCHY\n", 4)]
    [InlineData(">a\nW-HY\n>b\n----\n", 3)]
    [InlineData("# STOCKHOLM 1.0\na WC.HY\nb WCdHY\nc WC.HY\n//\n", 4)]
    public void Odd_alignments_give_a_profile(string text, int length) =>
        Assert.Equal(length,
            ProfileParameters.Parse(_box.With("in", text).Run("profile build ~/in").Succeeded().Output)[0].Length);

    [Theory]
    [InlineData("profile build ~/in", ">a\nWCHY\n>b\nWC\n>c\nWCHY\n", "in:3: b has 2 columns, but a has 4")]
    [InlineData("profile build ~/in", ">a\n>b\nWC\n>c\nWC\n", "in:1: a has 0 columns")]
    [InlineData("profile build ~/in", ">a\n--\n", "in: The alignment has no letters")]
    [InlineData("profile search ~/in Data/HBB_HUMAN.fasta", "\n>a\nWC\n", "in:1: this is FASTA; give HMMER3")]
    [InlineData("profile search ~/in Data/HBB_HUMAN.fasta", "", "in: the file holds no profile")]
    [InlineData("profile search ~/g.hmm ~/in", ">a\nWC3H\n", "in:2: '3' stands among the letters")]
    public void Bad_input_is_named(string call, string text, string message) =>
        _box.With("in", text).Run(call).Failed(1, message);

    [Fact]
    public void An_error_in_a_later_profile_has_its_line_in_the_file()
    {
        var text = _box.Read("g.hmm");
        _box.With("cut.hmm", text + "HMMER3/f\nLENG x\n").Run("profile search ~/cut.hmm Data/HBB_HUMAN.fasta")
            .Failed(1, $"cut.hmm:{text.Count('\n') + 2}: 'x' is not a number");
    }
}
