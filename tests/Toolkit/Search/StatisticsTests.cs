using BioGen.Matrices;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;
using BioGen.Toolkit.Search;
using BioGen.Toolkit.Statistics;

namespace BioGen.Tests.Toolkit.Search;

public class StatisticsTests
{
    public static ILocalAligner Local(SubstitutionMatrix matrix, double open, double extend) =>
        (ILocalAligner)Aligners.Create(AlignmentMode.Local, matrix, GapModel.Affine(open, extend));

    [Fact]
    public void Ungapped_parameters_are_the_published_ones()
    {
        var protein = KarlinAltschul.Ungapped(Blosum62.Default);
        Assert.Equal(
            (0.318, 0.134, 0.401), (Math.Round(protein.Lambda, 3), Math.Round(protein.K, 3), Math.Round(protein.H, 3)));
        var dna = KarlinAltschul.Ungapped(new SubstitutionMatrix(Alphabets.Dna, 1, -3));
        Assert.Equal((1.374, 0.711), (Math.Round(dna.Lambda, 3), Math.Round(dna.K, 3)));
    }

    [Fact]
    public void Plus_and_minus_one_has_a_closed_form_at_any_scale()
    {
        var statistics = KarlinAltschul.Ungapped(new SubstitutionMatrix(Alphabets.Dna, 0.5, -0.5));
        Assert.Equal(2 * Math.Log(3), statistics.Lambda, 1e-9);
        Assert.Equal(0.5 * 0.5 / 0.75, statistics.K, 1e-5);
    }

    [Fact]
    public void The_simulation_lands_near_the_published_values()
    {
        var aligner = Local(Blosum62.Default, 11, 1);
        var (published, simulated) = (KarlinAltschul.Of(aligner), KarlinAltschul.Simulate(aligner));
        Assert.Equal((0.267, 0.041), (published.Lambda, published.K));
        Assert.InRange(simulated.Lambda / published.Lambda, 0.95, 1.05);
        Assert.InRange(simulated.EValue(60, 300, 1_000_000, 3000) / published.EValue(60, 300, 1_000_000, 3000), 0.5, 2);
    }

    [Fact]
    public void Models_without_statistics_are_refused()
    {
        Assert.Contains("negative mean", Assert.Throws<ArgumentException>(() =>
            KarlinAltschul.Ungapped(new SubstitutionMatrix(Alphabets.Dna, 3, -1))).Message);
        Assert.Contains(
            "make gaps dearer",
            Assert.Throws<ArgumentException>(() => KarlinAltschul.Of(Local(Blosum62.Default, 1, 1))).Message);
    }

    [Theory]
    [InlineData(11, 1)]
    [InlineData(14, 1.5)]
    public void Random_sequences_give_about_as_many_hits_as_the_E_value(double open, double extend)
    {
        var (background, random) = (Background.For(Blosum62.Default), new SeededRandom(7));
        List<SequenceRecord> Draw(int count) => [.. Enumerable.Range(0, count)
            .Select(index => new SequenceRecord($"s{index}", background.Draw(200 + random.Next(300), random)))];
        var results = new DatabaseSearch(Local(Blosum62.Default, open, extend), Draw(1000), new() { EValue = 5 })
            .Run(Draw(60));
        Assert.InRange(results.Average(result => result.Hits.Count), 5 * 0.6, 5 * 1.4);
    }

    [Fact]
    public void Shuffling_tells_relatives_from_strangers()
    {
        var (alpha, beta, aligner) = (
            Repository.Sequence("HBA_HUMAN.fasta"),
            Repository.Sequence("HBB_HUMAN.fasta"),
            Local(Blosum62.Default, 11, 1));
        var related = ShuffleTest.Run(aligner, alpha, beta, shuffles: 999);
        Assert.Equal((0, 0.001), (related.AsGood, related.PValue));
        Assert.InRange(related.FittedPValue!.Value, 0, 1e-20);

        var unrelated = ShuffleTest.Run(aligner, alpha, string.Concat(beta.Reverse()));
        Assert.InRange(unrelated.PValue, 0.01, 1);
        Assert.Equal(unrelated.PValue, unrelated.FittedPValue!.Value, 0.06);
        Assert.Equal(unrelated, ShuffleTest.Run(aligner, alpha, string.Concat(beta.Reverse())));
    }
}
