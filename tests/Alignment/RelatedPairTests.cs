using System.Text;
using BioGen.Matrices;
using BioGen.Tests.Aligners.Oracles;

namespace BioGen.Tests.Aligners;

/// <summary>Pairs that are alike take short cuts, which must give just what the whole table does.</summary>
public class RelatedPairTests
{
    private static readonly Dictionary<string, IAligner> Aligners = new()
    {
        ["global"] = DnaGlobal.Default,
        ["penalties"] = DnaGlobal.Default.With(new("ACGT", 0, 4, isDistance: true), GapModel.Affine(6, 2)),
        ["linear"] = DnaGlobal.Default.With(new("ACGT", 1, -1), GapModel.Linear(1)),
        ["semiglobal"] = ReadMapper.Default,
        ["local"] = DnaLocal.Default,
        ["overlap"] = DnaOverlap.Default,
        ["two pieces"] = TwoPieceGlobal.Default,
        ["suffix"] = TwoPieceSuffix.Default,
        ["nuc44"] = NucGlobal.Default,
        ["nuc44 local"] = ProteinSearch.Default.With(Nuc44.Default, GapModel.Affine(9.5, 0.5)),
        ["edits"] = Edits.Default,
        ["edit search"] = EditSearch.Default,
        ["prefix edits"] = PrefixEdits.Default,
        ["concave"] = DnaLog.Default,
        ["concave local"] = LocalLog.Default,
    };

    public static TheoryData<string> Names => [.. Aligners.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Repeats_and_edits_align_as_in_the_whole_table(string name)
    {
        var (aligner, random) = (Aligners[name], new Random((int)RandomModels.Seed));
        for (var round = 0; round < 60; round++)
        {
            var (query, target) = Relatives.Draw(
                random, round % 3 == 0 ? random.Next(500, 1100) : random.Next(40, 300));
            AssertSame(aligner, query, target, aligner.AlignAllOptimal(query, target).First());
        }
    }

    [Theory]
    [MemberData(nameof(PairTests.All), MemberType = typeof(PairTests))]
    public void Any_model_aligns_a_long_similar_pair_as_in_the_whole_table(int model)
    {
        var (rules, aligner) = RandomModels.Get(model);
        var random = new Random((int)RandomModels.Seed + model);
        var length = rules.Gap.Contains("General", StringComparison.Ordinal) ? 60 : rules.Letters == "ACGT"
            ? 900
            : 2100;
        var query = new string(random.GetItems(rules.Letters.AsSpan(), length));
        var target = Relatives.Edit(random, query, 0.01, rules.Letters);
        var whole = aligner.AlignAllOptimal(query, target).First();
        Assert.Equal(whole.Score, aligner.Score(query, target));
        if (rules.Pieces is not [{ Open: 0 }, _, ..])
            AssertSame(aligner, query, target, whole);
    }

    [Theory]
    [MemberData(nameof(PairTests.Concave), MemberType = typeof(PairTests))]
    public void Bounds_that_skip_strips_keep_the_best_concave_alignment(int model)
    {
        var (rules, aligner) = RandomModels.Get(model);
        var random = new Random((int)RandomModels.Seed + model);
        string Draw(int length) => random.GetString(rules.Letters, length);
        for (var round = 0; round < 4; round++)
        {
            var core = Draw(700);
            var query = Draw(random.Next(2) * 200) + core.Insert(random.Next(700), Draw(round * 90)) + Draw(
                round % 2 * 150);
            var edited = Relatives.Edit(random, core, 0.15, rules.Letters);
            var target = Draw(random.Next(2) * 200) + edited.Insert(300, Draw(random.Next(200))) + Draw(
                round / 2 * 150);
            AssertSame(aligner, query, target, aligner.AlignAllOptimal(query, target).First());
        }
    }

    [Theory]
    [InlineData("penalties", 0.1)]
    [InlineData("two pieces", 0.07)]
    [InlineData("semiglobal", 0.06)]
    [InlineData("edits", 0.2)]
    [InlineData("edits", 0.7)]
    public void Long_distant_pairs_align_as_in_a_band_that_holds_them(string name, double rate)
    {
        var random = new Random((int)RandomModels.Seed);
        var query = new string(random.GetItems("ACGT".AsSpan(), 9000));
        var target = Relatives.Edit(random, query.Remove(6000, 300).Insert(3000, new string('A', 250)), rate);
        var aligner = Aligners[name];
        AssertSame(aligner, query, target, aligner.Align(query, target, new() { Band = new Band(1500) }));
    }

    [Fact]
    public void A_million_letters_with_long_insertions_fit_in_little_memory()
    {
        var random = new Random(1);
        var query = new string(random.GetItems("ACGT".AsSpan(), 1_000_000));
        var edited = Relatives.Edit(random, query, 0.001);
        var target = edited.Insert(700_000, new string(random.GetItems("ACGT".AsSpan(), 10_000))).Remove(200_000, 5000);
        var alignment = DnaGlobal.Default.Align(query, target, new() { MemoryLimit = 40 << 20 });
        Assert.Equal(alignment.Score, DnaGlobal.Default.ScoreAligned(alignment.AlignedQuery, alignment.AlignedTarget));
        Assert.Equal(alignment.Score, DnaGlobal.Default.Score(query, target));
        Assert.Equal(2, alignment.Cigar.Count(run => run.Operation >= CigarOperation.Insertion && run.Length > 4900));
    }

    [Fact]
    public void Wavefronts_can_be_cancelled()
    {
        var repeat = string.Concat(Enumerable.Repeat("ACGTTGCAAC", 300_000));
        var edited = Relatives.Edit(new Random(1), repeat, 0.02);
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        Assert.Throws<OperationCanceledException>(() =>
            DnaGlobal.Default.Align(repeat, edited, new() { CancellationToken = source.Token }));
    }

    [Fact]
    public void A_concave_table_that_cannot_fit_is_refused_before_its_bounds_are_computed()
    {
        var random = new Random(1);
        var (query, target) = (random.GetItems("ACGT"u8, 300_000), random.GetItems("ACGT"u8, 300_000));
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(20));
        var options = new AlignmentOptions { MemoryLimit = 200 << 20, CancellationToken = patience.Token };
        Assert.Throws<MemoryLimitException>(() => DnaLog.Default.Align(query, target, options));
        Assert.Throws<MemoryLimitException>(() => LocalLog.Default.Align(query, target, options));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_list_of_pairs_gives_what_each_does_alone(string name)
    {
        var (aligner, random) = (Aligners[name], new Random((int)RandomModels.Seed));
        var count = aligner.Gap.Pieces.Count == 0 ? 10 : 400;
        var pairs = Enumerable.Range(0, count)
            .Select(index => Relatives.Draw(random, random.Next(index % 9 == 0 ? 600 : 170)))
            .Append(("", "ACG"))
            .ToList();
        var (queries, targets) = (pairs.ConvertAll(pair => pair.Item1), pairs.ConvertAll(pair => pair.Item2));
        var alone = pairs.ConvertAll(pair => aligner.Align(pair.Item1, pair.Item2));
        Widths.ForEach(() =>
        {
            var scores = new double[pairs.Count];
            aligner.ScorePairs(queries.ConvertAll(Bytes), targets.ConvertAll(Bytes), scores);
            Assert.Equal(alone.Select(alignment => alignment.Score), scores);
            Assert.Equal(alone.Select(Shown), aligner.AlignPairs(queries, targets).Select(Shown));
        });

        static ReadOnlyMemory<byte> Bytes(string text) => Encoding.ASCII.GetBytes(text);
        static string Shown(Alignment alignment) => Plain.Describe(alignment) + alignment;
    }

    [Fact]
    public void A_list_of_pairs_names_what_is_wrong()
    {
        var good = Enumerable.Repeat("ACGTACGT", 20).ToArray();
        Assert.Contains(
            "position 2 of target 19",
            Assert.Throws<InvalidSymbolException>(
                () => DnaGlobal.Default.AlignPairs(good, [.. good[1..], "AC!T"])).Message);
        Assert.Contains(
            "20 queries and 19 targets",
            Assert.Throws<ArgumentException>(() => DnaGlobal.Default.AlignPairs(good, good[1..])).Message);
        Assert.Contains(
            "pair 0 is null",
            Assert.Throws<ArgumentException>(() => DnaGlobal.Default.AlignPairs([null!, .. good[1..]], good)).Message);
        Assert.Throws<ArgumentException>(() => DnaGlobal.Default.ScorePairs(good, good, new double[19]));
    }

    private static void AssertSame(IAligner aligner, string query, string target, Alignment expected) =>
        Widths.ForEach(() =>
        {
            Assert.Equal(expected.Score, aligner.Score(query, target));
            Assert.Equal(Plain.Describe(expected), Plain.Describe(aligner.Align(query, target)));
        });
}
