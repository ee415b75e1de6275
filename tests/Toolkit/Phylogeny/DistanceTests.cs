using BioGen.Matrices;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Tests.Toolkit.Phylogeny;

public class DistanceTests
{
    [Theory]
    [InlineData("AAGTAGA", "AACTAGC", DistanceModel.Hamming, 2)]
    [InlineData("AAGTAGA", "AACTAGC", DistanceModel.JukesCantor, 0.359680)]
    [InlineData("AAGTAGA-NR", "aacuagcAAA", DistanceModel.P, 2 / 7.0)]
    [InlineData("ACGTACGTAC", "GTGTACGTAA", DistanceModel.Kimura, 0.402359)]
    [InlineData("0000", "0001", DistanceModel.JukesCantor, 0.346574)]
    [InlineData("MKELX", "MKEIW", DistanceModel.JukesCantor, 0.290113)]
    public void Distances_follow_their_formulas(string first, string second, DistanceModel model, double expected) =>
        Assert.Equal(expected, Distances.FromAlignment(Rows(first, second), model)[0, 1], 6);

    [Fact]
    public void Vectors_count_as_a_loop_does()
    {
        var random = new Random(1);
        for (var length = 20; length < 140; length++)
        {
            string[] rows = [random.GetString("ACGT-N", length), random.GetString("ACGT-R", length)];
            var expected = rows[0].Zip(rows[1])
                .Count(pair => pair.First != pair.Second && $"{pair.First}{pair.Second}".All("ACGT".Contains));
            Assert.Equal(expected, Distances.FromAlignment(Rows(rows), DistanceModel.Hamming, Alphabets.Dna)[0, 1]);
        }
    }

    [Theory]
    [InlineData("CCCC", DistanceModel.JukesCantor)]
    [InlineData("CCAA", DistanceModel.Kimura)]
    [InlineData("GGAA", DistanceModel.Kimura)]
    [InlineData("----", DistanceModel.P)]
    public void A_saturated_pair_is_reported(string other, DistanceModel model)
    {
        var distances = Distances.FromAlignment(Rows("AAAA", other), model);
        Assert.Equal([(0, 1)], distances.Saturated);
        Assert.Equal(1, distances[0, 1]);
    }

    [Theory]
    [InlineData("01")]
    [InlineData(Alphabets.Dna)]
    [InlineData(Alphabets.Protein)]
    public void Simulated_sequences_lie_as_far_apart_as_on_their_tree(string alphabet)
    {
        var tree = Newick.Parse("((t0:0.1,t1:0.05):0.1,t2:0.2,t3:0);");
        var alignment = JukesCantor.Simulate(tree, 50_000, alphabet, seed: 3);
        var (distances, paths) = (Distances.FromAlignment(alignment), PlainTrees.Paths(tree));
        Assert.All([(0, 1), (0, 2), (1, 3)], pair => Assert.Equal(
            paths[pair.Item1, pair.Item2], distances[pair.Item1, pair.Item2], 0.02));
        Assert.Equal(alignment.Rows, JukesCantor.Simulate(tree, 50_000, alphabet, seed: 3).Rows);
    }

    [Fact]
    public void Probabilities_and_times_agree_with_distances()
    {
        Assert.Equal(0.7, JukesCantor.Distance(1 - JukesCantor.Probabilities(0.7, 20).Same, 20), 12);
        Assert.Equal((0.25, 0.25), JukesCantor.Probabilities(1000));
        Assert.Equal(5e7, Distances.DivergenceTime(0.1, 1e-9), 1e-3);
    }

    [Fact]
    public void Feng_and_Doolittle_order_unaligned_sequences()
    {
        var family = JukesCantor.Simulate(Newick.Parse("(a:0,b:0,c:0.2,d:0.6);"), 300, Alphabets.Protein);
        var aligner = Aligners.Create(AlignmentMode.Global, Blosum62.Default, GapModel.Affine(11, 1));
        var distances = Distances.FengDoolittle([.. Enumerable.Range(0, 4).Select(family.Ungapped)], aligner);
        Assert.Equal(0, distances[0, 1]);
        Assert.InRange(distances[0, 2], 0.1, 0.35);
        Assert.InRange(distances[0, 3], 0.45, 0.95);
    }

    internal static Msa Rows(params string[] rows) => new(PlainTrees.Names(rows.Length), rows);
}
