using System.Text;
using BioGen.Matrices;
using BioGen.Tests.Profiles.Oracles;

namespace BioGen.Tests.Profiles;

public class ProfileTests
{
    private static readonly string[] Globins =
    [
        .. File.ReadAllText(Path.Combine(Repository.Root, "samples", "Data", "globin-family.fasta"))
            .Split('>').Skip(1).Select(record => string.Concat(record.Split('\n').Skip(1))),
    ];

    private static readonly LocalProtein Globin = LocalProtein.Default.WithAlignment(Globins, "globin");

    [Fact]
    public void One_node_and_one_letter_score_as_worked_by_hand()
    {
        // Two flanks of 3/4, the exit's 1/2 and odds of 2, against a null model of 1/2 · 1/2.
        var profile = LocalDna.Default.With(
            new("ACGT", [0.5, 0.25, 0.25, 0], [1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 0, 1, 0]));
        Assert.Equal(Math.Log2(2.25), profile.ForwardBits("A"), 12);
        Assert.Equal(Math.Log2(2.25), profile.ViterbiBits("a"), 9);
        Assert.Equal(double.NegativeInfinity, profile.ForwardBits("T"));
        Assert.Equal(double.NegativeInfinity, profile.ViterbiBits(""));
        Assert.Empty(profile.Align("T"));
        Assert.Null(profile.Match("T", filter: false));
        Assert.Null(profile.Match(""));
    }

    [Fact]
    public void Scores_and_paths_are_those_of_the_plain_recurrences()
    {
        var random = new Random(1);
        for (var round = 0; round < 120; round++)
        {
            var parameters = PlainProfile.Random(
                "ACGT", random.Next(1, round % 3 == 0 ? 70 : 12), round % 4 / 10.0, random);
            var isLocal = round % 2 == 0;
            IProfileHmm profile = isLocal ? LocalDna.Default.With(parameters) : WholeDna.Default.With(parameters);
            var plain = new PlainProfile(parameters, isLocal);
            var member = string.Concat(parameters.Consensus.Where(_ => random.Next(6) > 0));
            var sequence = member + random.GetString("ACGTACGTN", random.Next(1, 30)) + (round % 5 == 0 ? member : "");
            var (best, all) = (plain.Bits(sequence, isBest: true), plain.Bits(sequence, isBest: false));
            var path = profile.Align(sequence).Select(domain => domain.ToString()).ToList();
            Widths.ForEach(() =>
            {
                Assert.Equal(all, profile.ForwardBits(sequence), 1e-8);
                Assert.Equal(best, profile.ViterbiBits(Encoding.ASCII.GetBytes(sequence)), 1e-8);
                var domains = profile.Align(sequence);
                Assert.Equal(path, domains.Select(domain => domain.ToString()));
                Assert.Equal(
                    best, domains.Count == 0 ? double.NegativeInfinity : plain.Rescore(sequence, domains), 1e-8);
                Assert.All(domains, domain => Assert.Equal(plain.Rescore(domain) / Math.Log(2), domain.Score, 1e-8));
                Assert.All(
                    domains, domain => Assert.True(isLocal || domain.QueryEnd - domain.QueryStart == profile.Length));
            });
        }
    }

    [Fact]
    public void Long_profiles_and_strong_repeats_stay_in_range()
    {
        // Thousands of bits, more rows than one block of the table, and a fragment that skips most nodes.
        var random = new Random(2);
        var member = random.GetString(Alphabets.Dna, 900);
        var parameters = ProfileParameters.FromAlignment(Alphabets.Dna, [member]);
        var sharp = new ProfileParameters(
            Alphabets.Dna,
            [.. member.SelectMany(letter => Alphabets.Dna.Select(other => other == letter ? 0.97 : 0.01))],
            [.. parameters.Transitions])
        { Statistics = new(-12, -13, -6, 0.7) };
        var (local, whole, twice) =
            (LocalDna.Default.With(sharp), WholeDna.Default.With(sharp), $"{member}NNNNN{member}");
        var expected = new PlainProfile(sharp, true).Bits(member, false);
        var fragment = new PlainProfile(sharp, false).Bits(member[400..430], false);
        Widths.ForEach(() =>
        {
            Assert.Equal(expected, local.ForwardBits(member), 1e-7);
            Assert.Equal(fragment, whole.ForwardBits(member.AsSpan(400..430)), 1e-7);
            var match = local.Match(twice)!;
            Assert.Equal(local.ForwardBits(twice), match.Bits + match.BiasBits, 0.01);
            Assert.Equal(
                ["0 900=", "905 900="], match.Domains.Select(d => $"{d.Alignment.TargetStart} {d.Alignment.Cigar}"));
            Assert.Equal(["900=", "900="], whole.Align(twice).Select(domain => domain.Cigar.ToString()));
        });
    }

    [Fact]
    public void Planted_domains_are_found_where_they_lie()
    {
        var random = new Random(3);
        var (alpha, beta) = (Repository.Sequence("HBA_HUMAN.fasta"), Repository.Sequence("HBB_HUMAN.fasta"));
        var sequence = Draw(random, 100) + alpha + Draw(random, 200) + beta[..80] + Draw(random, 50);
        Widths.ForEach(() =>
        {
            var match = Globin.Match(sequence, 1e-10)!;
            var domains = match.Domains.Where(domain => domain.PValue < 1e-10).ToList();
            Assert.Equal(Globin.ForwardBits(sequence), match.Bits + match.BiasBits, 0.01);
            Assert.Equal(
                [100, 100 + alpha.Length, 300 + alpha.Length, 380 + alpha.Length],
                domains.SelectMany(domain => new[] { domain.Alignment.TargetStart, domain.Alignment.TargetEnd }),
                (expected, found) => Math.Abs(expected - found) <= 5);
        });
    }

    [Fact]
    public void P_values_are_as_rare_as_they_say_and_bias_is_discounted()
    {
        var random = new Random(4);
        var pValues = Enumerable.Range(0, 3000).Select(
            _ => Globin.Statistics.PValue(Globin.ForwardBits(Draw(random, 150))));
        Assert.InRange(pValues.Count(p => p < 0.02), 35, 85);

        var biased = LocalProtein.Default.WithAlignment([random.GetString("QQQPS", 80), random.GetString("QQQPS", 80)]);
        var match = biased.Match(random.GetString("QQQPS", 80), filter: false)!;
        Assert.True(match.BiasBits > 3 * Math.Max(match.Bits, 5), $"{match}");
    }

    [Fact]
    public void The_filter_passes_few_random_sequences_and_the_same_on_every_width()
    {
        var random = new Random(5);
        string[] sequences = [.. Enumerable.Range(0, 300).Select(_ => Draw(random, 100))];
        var passed = Array.FindAll(sequences, sequence => Globin.Match(sequence) is not null);
        Assert.InRange(passed.Length, 1, 25);
        Widths.ForEach(() => Assert.Equal(passed, sequences.Where(sequence => Globin.Match(sequence) is not null)));
    }

    [Fact]
    public void The_filters_keep_members_with_gaps_and_agree_on_every_width()
    {
        var random = new Random(7);
        var (consensus, lost, kept) = (Globin.Parameters.Consensus, 0, 0);
        for (var round = 0; round < 150; round++)
        {
            var member = string.Concat(consensus.Substring(random.Next(40), 100).Chunk(20).Select(part =>
                string.Concat(
                    part.Skip(random.Next(4)).Select(letter => random.Next(10) < 7 ? Draw(random, 1)[0] : letter))));
            var match = Globin.Match(member, maxPValue: 1e-4);
            Widths.ForEach(() => Assert.Equal(match is null, Globin.Match(member, maxPValue: 1e-4) is null));

            // At a lenient p-value only the first filter runs.
            if (Globin.Match(member)?.PValue < 1e-6)
                (lost, kept) = match is null ? (lost + 1, kept) : (lost, kept + 1);
        }

        Assert.InRange(kept, 30, 150);
        Assert.Equal(0, lost);
    }

    [Fact]
    public void Position_specific_scores_align_as_Smith_and_Waterman_would()
    {
        var (random, matrix) = (new Random(6), Blosum62.Default);
        for (var round = 0; round < 40; round++)
        {
            var query = Draw(random, random.Next(1, 90));
            var target = string.Concat(query.Select(letter => random.Next(9) switch
            {
                0 => "",
                < 3 => random.GetString(Alphabets.Protein + "X*", random.Next(1, 3)),
                _ => $"{letter}",
            }));
            int[] scores = [.. query.SelectMany(letter => matrix.Alphabet.Select(other => (int)matrix[letter, other]))];
            var aligner = LocalProtein.Default.CreateAligner(query, matrix, scores, new GapPiece(11, 1));
            var (letters, expected) = (Encoding.ASCII.GetBytes(target), Pairs.Default.Score(query, target));
            var ungapped = Math.Min(255, Pairs.Default.With(matrix, GapModel.Affine(9000, 1)).Score(query, target));
            Widths.ForEach(() =>
            {
                var path = aligner.Align(letters, 0, letters.Length);
                Assert.Equal((expected, ungapped), (aligner.Score(letters), aligner.UngappedScore(letters)));
                Assert.Equal(
                    expected, path is null ? 0 : Pairs.Default.ScoreAligned(path.AlignedQuery, path.AlignedTarget));
            });
        }
    }

    [Fact]
    public void Scores_and_rejections_allocate_nothing()
    {
        var (member, other) = (Repository.Sequence("HBA_HUMAN.fasta"), new string('P', 100));
        Widths.ForEach(() =>
        {
            Assert.Equal(0, Allocations.Of(() => Globin.ViterbiBits(member)));
            Assert.Equal(0, Allocations.Of(() => Globin.ForwardBits(member)));
            Assert.Equal(0, Allocations.Of(() => WholeDna.Default.ForwardBits("ACGT")));
            Assert.Equal(0, Allocations.Of(() => Globin.Match(other, 1e-5)));
        });
    }

    [Fact]
    public void Nodes_follow_weighted_occupancy_and_fragments_count_where_they_reach()
    {
        static ProfileParameters Build(params string[] rows) =>
            ProfileParameters.FromAlignment(Alphabets.Protein, rows);

        Assert.Equal(23, Finger.Default.Length);
        Assert.Equal("WCHY", Build("WC-HY", "WCDHY", "wc.hy", "-----").Consensus);
        Assert.Equal("WCHYWC", Build("WCHYWC", "WC----", "WC----", "WC----").Consensus);

        // Nine copies of one member count for no more than the one other member.
        var weighted = ProfileParameters.FromAlignment(Alphabets.Dna, [.. Enumerable.Repeat("AAAA", 9), "CCCC"]);
        Assert.Equal(weighted.Emissions[0], weighted.Emissions[1], 12);

        var gapped = Build("WCHYWC", "WCHYWC", "WC-YWC", "WCHYWC").Transitions;
        Assert.True(gapped[(2 * 7) + 2] > 5 * gapped[(4 * 7) + 2]);
    }

    [Fact]
    public void A_written_profile_reads_back_and_compiles_to_the_same_scores()
    {
        var text = Globin.With(Globin.Parameters with { Accession = "X1.2", GatheringBits = (25, 20.5) }).ToHmmer();
        var read = LocalProtein.Default.With(
            ProfileParameters.Parse($"\uFEFF{text}{text}".ReplaceLineEndings("\r\n"))[1]);
        var declared = Expect.Project(
            """[ProfileHmm(File = "a.hmm", Profile = "X1")] partial class M;""", ("/project/a.hmm", text))
            .Defaults<IProfileHmm>()("M");
        var member = Repository.Sequence("HBB_HUMAN.fasta");
        Assert.Equal(Globin.ForwardBits(member), read.ForwardBits(member), 0.001);
        Assert.Equal((Globin.Statistics, "globin", (25, 20.5)),
            (declared.Statistics, declared.Parameters.Name, declared.Parameters.GatheringBits));
        Assert.Equal(read.ToHmmer(), declared.ToHmmer());
        Widths.ForEach(() =>
        {
            Assert.Equal(read.ForwardBits(member), declared.ForwardBits(member), 1e-9);
            Assert.Equal(read.Match(member)!.Bits, declared.Match(member)!.Bits, 1e-3);
        });
    }

    [Fact]
    public void Bad_numbers_and_letters_are_named()
    {
        static void Refused(string message, Func<object?> call) =>
            Assert.StartsWith(message, Assert.ThrowsAny<ArgumentException>(call).Message, StringComparison.Ordinal);

        Refused("Row 1 has 1 columns, not 2.", () => LocalDna.Default.WithAlignment(["AC", "A"]));
        Refused("'!' at position 1 of row 0", () => LocalDna.Default.WithAlignment(["A!"]));
        Refused("The alignment has no letters.", () => LocalDna.Default.WithAlignment(["--"]));
        Refused("The profile has 10001 nodes", () => LocalDna.Default.WithAlignment([new('A', 10_001)]));
        Refused("The profile is of ARND", () => LocalDna.Default.With(Globin.Parameters));
        Refused("1 nodes need 2 emissions and 14 transitions.", () => new ProfileParameters("HT", [1, 0], []));
        Refused("The match transitions of node 0 sum to 0, not 1.", () => new ProfileParameters(
            "HT", [1, 0], new double[14]));
        Refused("'1' at position 2 of the sequence", () => Globin.Match("AC1"u8));
        Refused("The sequence has 1000001 letters", () => Globin.Align(new string('A', 1_000_001)));
    }

    private static string Draw(Random random, int length)
    {
        var shares = Globin.Parameters.Background;
        var letters = string.Concat(
            Alphabets.Protein.Select((letter, at) => new string(letter, (int)(shares[at] * 1000))));
        return random.GetString(letters, length);
    }
}
