using BioGen.Matrices;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Search;
using BioGen.Toolkit.Search.Composition;
using BioGen.Toolkit.Statistics;

namespace BioGen.Tests.Toolkit.Search;

public class CompositionTests
{
    private static readonly ILocalAligner Protein = StatisticsTests.Local(Blosum62.Default, 11, 1);
    private static readonly SearchOptions Strict = new() { EValue = 1e-3 };

    private readonly Random _random = new(5);

    [Theory]
    [InlineData(SearchMethod.Exact, 1)]
    [InlineData(SearchMethod.Blast, 1)]
    [InlineData(SearchMethod.Fasta, 1)]
    [InlineData(SearchMethod.Blast, 3)]
    public void Shared_composition_is_no_hit_but_a_relative_still_is(SearchMethod method, int rounds)
    {
        var query = Biased(300);
        var relative = string.Concat(query.Select(letter => _random.Next(3) == 0 ? Biased(1) : $"{letter}"));
        SequenceRecord[] database =
            [new("relative", relative), .. Enumerable.Range(0, 100).Select(_ => new SequenceRecord("x", Biased(300)))];
        string[] Targets(CompositionAdjustment composition) =>
        [
            .. new IteratedSearch(Protein, database, Strict with { Method = method, Composition = composition })
                .Run([new("q", query)], rounds).Single().Result.Hits.Select(hit => hit.Name),
        ];

        Assert.Equal(["relative"], Targets(CompositionAdjustment.Adjust));
        Assert.True(Targets(CompositionAdjustment.None).Length > 30);
    }

    [Fact]
    public void It_holds_for_DNA_and_for_a_matrix_without_published_statistics()
    {
        var own = new SubstitutionMatrix(Alphabets.Protein, 5, -1);
        foreach (var (aligner, draw) in new (ILocalAligner, Func<string>)[]
        {
            (StatisticsTests.Local(own, 12, 2), () => Biased(300)),
            (StatisticsTests.Local(
                new(Alphabets.Dna, 2, -3), 5, 2), () => _random.GetString("AAAAAAAATTTTTTTTCG", 900)),
        })
        {
            SequenceRecord[] all = [.. Enumerable.Range(0, 100)
                .Select(index => new SequenceRecord($"{index}", draw()))];
            int Hits(SearchOptions options) =>
                new DatabaseSearch(aligner, all, options).Run(all[..1]).Single().Hits.Count;
            Assert.Equal(1, Hits(Strict));
            Assert.True(Hits(Strict with { Composition = CompositionAdjustment.None }) > 10);
        }
    }

    [Fact]
    public void A_repeat_that_scores_higher_does_not_hide_a_domain()
    {
        var (alpha, beta) = (Repository.Sequence("HBA_HUMAN.fasta"), Repository.Sequence("HBB_HUMAN.fasta"));
        var result = new DatabaseSearch(Protein, [new("t", beta + new string('Q', 100))], Strict)
            .Run([new("q", new string('Q', 100) + alpha)]);
        Assert.InRange(result.Single().Hits.Single().Alignments.Single().Summary.TargetEnd, 140, 147);
    }

    [Fact]
    public void No_score_rises_and_the_best_targets_do_not_depend_on_how_many_are_kept()
    {
        var database = SearchTests.Family(300);
        SearchHit[] Hits(int count) =>
            [.. new DatabaseSearch(Protein, database, new() { MaxTargets = count }).Run([database[0]]).Single().Hits];

        Assert.All(Hits(500), hit => Assert.InRange(
            hit.Alignments[0].Summary.Score,
            1,
            Protein.Score(database[0].Letters.Span, database[(int)hit.Index].Letters.Span)));
        Assert.Equal(Hits(500)[..2].Select(hit => hit.Index), Hits(2).Select(hit => hit.Index));
    }

    [Fact]
    public void An_adjusted_matrix_has_the_compositions_as_its_margins()
    {
        var background = Background.For(Blosum62.Default);
        var lambda = UngappedStatistics.Lambda(Blosum62.Default, background);
        double[] nats = [.. Alphabets.Protein.SelectMany(
            _ => Alphabets.Protein, (a, b) => lambda * Blosum62.Default[a, b])];
        double[] Skewed() => background.Frequencies.Select(share => share * (0.5 + _random.NextDouble())).ToArray()
            is var weights ? Array.ConvertAll(weights, weight => weight / weights.Sum()) : [];
        var (query, target, adjusted) = (Skewed(), Skewed(), new double[400]);
        new AdjustedMatrix(nats, background.Frequencies).For(query, target, adjusted);

        double Joint(int a, int b) => query[a] * target[b] * Math.Exp(adjusted[(20 * a) + b]);
        foreach (var letter in Enumerable.Range(0, 20))
        {
            Assert.Equal(1, Enumerable.Range(0, 20).Sum(other => Joint(letter, other)) / query[letter], 0.01);
            Assert.Equal(1, Enumerable.Range(0, 20).Sum(other => Joint(other, letter)) / target[letter], 0.01);
        }
    }

    /// <summary>Rich in six amino acids, but seldom simple enough to be masked.</summary>
    private string Biased(int length) =>
        _random.GetString(string.Concat(Enumerable.Repeat("CWHYFP", 8)) + Alphabets.Protein, length);
}
