using System.Text;
using BioGen.Matrices;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Motifs;
using BioGen.Toolkit.Search;
using BioGen.Toolkit.Search.Methods;
using BioGen.Toolkit.Sequences;
using BioGen.Toolkit.Statistics;

namespace BioGen.Tests.Toolkit.Search;

public class SearchTests
{
    private static readonly ILocalAligner Protein = StatisticsTests.Local(Blosum62.Default, 11, 1);
    private static readonly ILocalAligner Dna = StatisticsTests.Local(
        new SubstitutionMatrix(Alphabets.Dna, 2, -3), 5, 2);
    private static readonly string Clone = Repository.Sequence("Z69719.fasta");
    private static readonly SearchOptions Plain = new() { Composition = CompositionAdjustment.None };

    /// <summary>Random proteins, of which every tenth holds an edited copy of one of the first three.</summary>
    public static List<SequenceRecord> Family(int count)
    {
        var (background, random) = (Background.For(Blosum62.Default), new SeededRandom(3));
        string Draw(int length) => Encoding.ASCII.GetString(background.Draw(length, random));
        string[] founders = [Draw(120), Draw(200), Draw(310)];
        string Relative(string founder) => string.Concat(founder.Select(letter =>
            random.Next(100) switch { < 35 => Draw(1), 35 => Draw(3), 36 => "", _ => $"{letter}" }));
        return
        [
            .. Enumerable.Range(0, count).Select(index => new SequenceRecord(
                $"p{index}", index < 3
                    ? founders[index]
                    : Draw(random.Next(300)) + (index % 10 == 0 ? Relative(founders[index % 3]) + Draw(20) : ""))),
        ];
    }

    [Fact]
    public void Exact_search_reports_what_aligning_every_pair_would()
    {
        var database = Family(300);
        var search = new DatabaseSearch(Protein, database, Plain with { MaxTargets = 14 });
        foreach (var (query, result) in database.Take(3).Zip(search.Run(database.Take(3))))
        {
            var expected = database
                .Select(target => (target.Name, Score: Protein.Score(query.Letters.Span, target.Letters.Span)))
                .Where(hit =>
                    search.Statistics.EValue(
                        hit.Score, query.Length, database.Sum(target => target.Length), database.Count) <= 10)
                .OrderByDescending(hit => hit.Score);
            Assert.Equal(expected.Take(14), result.Hits.Select(hit => (hit.Name, hit.Alignments[0].Summary.Score)));
        }
    }

    [Theory]
    [InlineData(SearchMethod.Blast, null)]
    [InlineData(SearchMethod.Blast, 2)]
    [InlineData(SearchMethod.Fasta, null)]
    [InlineData(SearchMethod.Fasta, 1)]
    public void Heuristics_find_the_relatives_and_never_beat_the_exact_score(SearchMethod method, int? wordSize)
    {
        var database = Family(300);
        var exact = new DatabaseSearch(Protein, database, Plain with { EValue = 1e-6 }).Run(database.Take(3));
        var found = new DatabaseSearch(
            Protein, database, Plain with { EValue = 1e-6, Method = method, WordSize = wordSize })
            .Run(database.Take(3));
        foreach (var (best, result) in exact.Zip(found))
        {
            Assert.True(best.Hits.Count >= 10);
            Assert.Equal(best.Hits.Select(hit => hit.Index).Order(), result.Hits.Select(hit => hit.Index).Order());
            foreach (var (alignment, optimum) in result.Hits.Join(
                best.Hits, hit => hit.Index, hit => hit.Index, (a, b) => (a.Alignments[0], b.Alignments[0])))
            {
                Assert.InRange(alignment.Summary.Score / optimum.Summary.Score, 0.95, 1);
                Assert.Equal(
                    alignment.Summary.Score, Protein.ScoreAligned(alignment.AlignedQuery, alignment.AlignedTarget));
            }
        }
    }

    [Theory]
    [InlineData(SearchMethod.Exact, null)]
    [InlineData(SearchMethod.Blast, null)]
    [InlineData(SearchMethod.Blast, 28)]
    [InlineData(SearchMethod.Fasta, null)]
    public void DNA_is_found_on_both_strands(SearchMethod method, int? wordSize)
    {
        var read = Clone[7000..7060] + Clone[7062..7130];
        var results = new DatabaseSearch(Dna, [new("clone", Clone)], new()
        {
            Method = method,
            WordSize = wordSize,
            EValue = 1e-20,
        })
            .Run([new("forward", read.ToLowerInvariant()), new("reverse", Nucleotides.ReverseComplement(read))]);
        var found = results.Select(result => Assert.Single(Assert.Single(result.Hits).Alignments)).ToList();
        Assert.All(
            found,
            alignment => Assert.Equal(new AlignmentSummary((2 * 128) - 9, 0, 128, 7000, 7130), alignment.Summary));
        Assert.Equal((false, true), (found[0].IsReverse, found[1].IsReverse));
        Assert.Equal(Nucleotides.ReverseComplement(Clone.AsSpan(7000, 130)), found[1].AlignedTarget);
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(3000)]
    public void BLAST_finds_the_exact_alignment_by_a_whole_table_and_by_X_drop(int length)
    {
        var query = Clone[7000..7400] + Clone[7420..7700] + "GATTACA" + Clone[7700..(7000 + length)];
        var results = new DatabaseSearch(Dna, [new("clone", Clone)], new() { Method = SearchMethod.Blast })
            .Run([new("q", query)]);
        Assert.Equal(
            new AlignmentSummary(Dna.Score(query, Clone), 0, query.Length, 7000, 7000 + length),
            results.Single().Hits.Single().Alignments[0].Summary);
    }

    [Fact]
    public void A_long_word_is_found_at_every_offset_and_only_if_it_is_whole()
    {
        var options = Plain with { Method = SearchMethod.Blast, WordSize = 28, MasksLowComplexity = false };
        var search = new DatabaseSearch(Dna, [new("clone", Clone[7000..7300])], options);
        int Hits(int length) => search.Run(Enumerable.Range(7010, 40).Select(start =>
            new SequenceRecord("q", $"NN{Clone.AsSpan(start, length)}NN"))).Sum(result => result.Hits.Count);
        Assert.Equal((40, 0), (Hits(28), Hits(27)));
    }

    [Theory]
    [InlineData(SearchMethod.Blast)]
    [InlineData(SearchMethod.Exact)]
    public void A_target_may_have_several_alignments(SearchMethod method)
    {
        var (alpha, filler) = (Repository.Sequence("HBA_HUMAN.fasta"), Family(3)[2].ToString());
        var result = new DatabaseSearch(Protein, [new("twice", alpha + filler + alpha[..100])], new()
        {
            Method = method,
            MaxAlignments = 5,
            EValue = 1e-9,
        }).Run([new("q", alpha)]);
        Assert.Equal(
            [0, 142 + 310],
            result.Single().Hits.Single().Alignments.Select(alignment => alignment.Summary.TargetStart));
    }

    [Fact]
    public void The_neighbourhood_of_PQG()
    {
        var words = new WordModel(
            Blosum62.Default, Background.For(Blosum62.Default), new() { Method = SearchMethod.Blast, Threshold = 13 });
        var (word, keys) = (new byte[3], new List<int>());
        words.Encode("PQG"u8, word);
        words.AddNeighbours(word, [.. word.Select(code => (int)code)], words.Scores, keys);
        Assert.Equal(
            "PDG PEG PHG PKG PMG PNG PQG PRG PSG",
            string.Join(
                ' ',
                keys
                    .Select(key =>
                        string.Concat(new[] { 10, 5, 0 }.Select(shift => Alphabets.Protein[(key >> shift) & 31])))
                    .Order(StringComparer.Ordinal)));
    }

    [Fact]
    public void PHI_BLAST_reports_only_alignments_through_the_pattern()
    {
        var (alpha, beta) = (Repository.Sequence("HBA_HUMAN.fasta"), Repository.Sequence("HBB_HUMAN.fasta"));
        SequenceRecord[] database =
            [new("beta", beta), new("mutant", beta.Replace("HGKKV", "AGKKV", StringComparison.Ordinal))];
        var options = Plain with
        {
            Method = SearchMethod.Blast,
            Pattern = SequencePattern.ParseProsite("V-K-x(1,2)-H-G-[KR]-{P}."),
        };
        var hit =
            Assert.Single(new DatabaseSearch(Protein, database, options).Run([new("alpha", alpha)]).Single().Hits);
        Assert.Equal(("beta", Protein.Score(alpha, beta)), (hit.Name, hit.Alignments[0].Summary.Score));
    }

    [Theory]
    [InlineData("<A-x-[ST]", "AcSAAT", "(0, 3)")]
    [InlineData("A-x(1,2)-T>", "ATAAT", "(2, 5)")]
    [InlineData("A{C}", "AAGAC", "(0, 2)(1, 3)")]
    [InlineData("K-[G>]", "KGKAK", "(0, 2)(4, 5)")]
    public void Patterns_match(string pattern, string sequence, string matches) =>
        Assert.Equal(matches, string.Concat(SequencePattern.ParseProsite(pattern).Find(sequence)));

    [Theory]
    [InlineData("A-[ST", "position 3")]
    [InlineData("A-x(3,2)", "position 3")]
    [InlineData("x(0,2)", "matches 0 to 2")]
    public void A_bad_pattern_is_named(string pattern, string message) =>
        Assert.Contains(message, Assert.Throws<FormatException>(() => SequencePattern.ParseProsite(pattern)).Message);
}
