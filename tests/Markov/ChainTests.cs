using BioGen.Tests.Markov.Oracles;
using CsCheck;

namespace BioGen.Tests.Markov;

public class ChainTests
{
    private static readonly double[][] Numbers = [.. Enumerable.Range(0, 4)
        .Select(order => RandomModels.Chain(new Random(order), order, zeros: order == 3 ? 0.1 : 0))];

    private static readonly Func<string, IMarkovChain> Compiled =
        new UserProject([.. Numbers.Select((numbers, order) => PlainHmm.ChainSource($"Order{order}", order, numbers))])
            .Defaults<IMarkovChain>();

    [Fact]
    public void Probabilities_and_windows_follow_their_definition() => ForAll((dna, order, window) =>
    {
        double[] Terms(int k, string part) =>
            [.. part.Select((_, t) => Math.Log(PlainHmm.Emission(k, Numbers[k], part, t)))];
        var (chain, scores) = (Compiled($"Order{order}"), new double[dna.Length]);
        Near.Equal(Terms(order, dna).Sum(), chain.LogProbability(dna));
        Near.Equal(
            Terms(order, dna).Sum(), MarkovChain.Uniform("ACGT", order).WithJson(chain.ToJson()).LogProbability(dna));
        chain.LogProbabilities(dna, scores);
        Near.Equal(Terms(order, dna), scores);

        var windows = Enumerable.Range(0, Math.Max(0, dna.Length - window + 1))
            .Select(start => dna.Substring(start, window));
        var count = chain.WindowLogOddsBits(dna, Compiled("Order1"), window, scores);
        Near.Equal(
            [.. windows.Select(part => (Terms(order, part).Sum() - Terms(1, part).Sum()) / Math.Log(2))],
            scores[..count]);
    });

    [Fact]
    public void The_boundary_scan_and_estimation_follow_the_counts_of_words() => ForAll((dna, order, extra) =>
    {
        static double Bits(string[] words) =>
            words.Sum(word => Math.Log2(
                (double)words.Count(other => other == word) / words.Count(other => other[..^1] == word[..^1])));
        string[] Words(string part) =>
            [.. part.Skip(order)
                .Select((_, i) => part.Substring(i, order + 1).ToUpperInvariant())
                .Where(word => word.All("ACGT".Contains))];

        var (window, scores) = (order + extra, new double[dna.Length]);
        var sides = Enumerable.Range(window, Math.Max(0, dna.Length - (2 * window) + 1))
            .Select(at => (Left: Words(dna[(at - window)..at]), Right: Words(dna[at..(at + window)])));
        var count = MarkovChain.BoundaryScanBits(dna, "ACGT", order, window, scores);
        Assert.Equal(0, Allocations.Of(() => MarkovChain.BoundaryScanBits(dna, "ACGT", order, window, scores)));
        Near.Equal(
            [.. sides.Select(side => Bits(side.Left) + Bits(side.Right) - Bits([.. side.Left, .. side.Right]))],
            scores[..count]);

        var (estimate, all) =
            (MarkovChain.Uniform("ACGT", order).Estimate([dna], pseudocount: 1).Numbers(), Words(dna));
        var expected = estimate.Select((_, index) => PlainHmm.Word(index, order + 1))
            .Select(word =>
                (all.Count(other => other == word) + 1.0) / (all.Count(other => other[..^1] == word[..^1]) + 4));
        Near.Equal([.. expected], estimate);
    });

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void A_long_sample_gives_back_the_chain(int order) => Near.Equal(
        Numbers[order],
        MarkovChain.Uniform("ACGT", order).Estimate([Compiled($"Order{order}").Sample(400_000, 1)]).Numbers(),
        0.025);

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void The_stationary_distribution_is_unchanged_by_a_step(int order)
    {
        var chain = MarkovChain.Uniform("ACGT", order).WithRandomNumbers(order);
        var (shares, numbers) = (chain.StationaryDistribution(), chain.Numbers());
        var next = numbers.Index()
            .GroupBy(word => word.Index % shares.Length, word => shares[word.Index / 4] * word.Item);

        Near.Equal(1, shares.Sum());
        Near.Equal(shares, [.. next.Select(inflow => inflow.Sum())], 1e-13);
    }

    [Fact]
    public void Periodic_and_sticky_chains_have_one_too()
    {
        var chain = MarkovChain.Uniform("01", 1);
        Near.Equal([0.5, 0.5], chain.With("emits.0", 0, 1).With("emits.1", 1, 0).StationaryDistribution());
        Near.Equal([0.75, 0.25], chain.With("emits.0", 1, 1e-20).With("emits.1", 3e-20, 1).StationaryDistribution());
    }

    private static void ForAll(Action<string, int, int> check)
    {
        var (cases, random) = (
            Gen.Select(Gen.String[Gen.Char["ACGTACGTACGTacgtNR"], 0, 60], Gen.Int[0, 3], Gen.Int[1, 12]),
            PCG.Parse("0N0XIzNsQ0O2"));
        for (var round = 0; round < 200; round++)
        {
            var (dna, order, window) = cases.Generate(random, null, out _);
            check(dna, order, window);
        }
    }

    [Fact]
    public void Counts_become_probabilities_and_a_context_without_any_keeps_its_own()
    {
        var chain = MarkovChain.Uniform("HT", order: 1);
        Assert.Equal(
            [0.75, 0.25, 0.5, 0.5],
            chain.WithCounts([2.5, 0.5, 0, 0], pseudocount: 0.5).Rows.SelectMany(row => row.Probabilities));
        Assert.Throws<ArgumentException>(() => chain.WithCounts([1, 2, 3]));
        Assert.Throws<ArgumentException>(() => chain.WithCounts([1, 2, 3, -1]));
    }
}
