namespace BioGen.Tests.Markov;

[HiddenMarkovModel("ABC")]
public partial class Mood
{
    public enum State
    {
        [Start(0.333), Emits(0.7, 0.2, 0.1), To(Good, 0.2), To(Neutral, 0.3), To(Bad, 0.5)] Good,
        [Start(0.333), Emits(0.3, 0.4, 0.3), To(Good, 0.2), To(Neutral, 0.2), To(Bad, 0.6)] Neutral,
        [Start(0.333), Emits(0, 0.1, 0.9), To(Neutral, 0.2), To(Bad, 0.8)] Bad,
    }
}

public class WorkedExampleTests
{
    private static readonly string Clone = Repository.Sequence("Z69719.fasta");

    [Fact]
    public void The_casino_is_loaded_throughout_but_not_at_its_first_throw()
    {
        const string throws = "312466662666";
        var (path, posterior) = (new Casino.State[12], new double[24]);

        Assert.Equal(1.2258226e-8, Math.Exp(Casino.Default.Viterbi(throws, path)), 1e-15);
        Assert.All(path, state => Assert.Equal(Casino.State.Loaded, state));
        Assert.Equal(3.3708926e-8, Math.Exp(Casino.Default.Forward(throws)), 1e-15);
        Assert.Equal(3.3708926e-8, Math.Exp(Casino.Default.Posterior(throws, posterior)), 1e-15);
        Assert.Equal(0.457037, posterior[1], 1e-6);
        Assert.Equal(0.969830, posterior[15], 1e-6);
        Assert.Equal("Fair", Casino.Default.Decode(throws, Decoding.PosteriorByState)[0].Label);
    }

    [Fact]
    public void The_lecturers_mood_is_decoded()
    {
        var (path, posterior) = (new Mood.State[5], new double[15]);

        Assert.Equal(0.0005292, Math.Exp(Mood.Default.Viterbi("ACBAC", path)), 1e-12);
        Assert.Equal("Good Bad Neutral Good Bad", string.Join(' ', path));
        Assert.Equal(0.00253917867, Math.Exp(Mood.Default.Backward("ACBAC")), 1e-11);
        Mood.Default.Posterior("ACBAC", posterior);
        Assert.Equal(0.713856, posterior[7], 1e-6);
    }

    [Fact]
    public void The_CpG_chains_give_the_textbooks_log_odds()
    {
        Assert.Equal(-0.737, IslandChain.Default.LogOddsBits("AA", OceanChain.Default), 1e-3);
        Assert.Equal(4.085003, IslandChain.Default.LogOddsBits("CGCG", OceanChain.Default), 1e-6);
        Assert.Equal(1.168738, IslandChain.Default.LogOddsBits("AGTCGTATCGT"u8, OceanChain.Default), 1e-6);
    }

    [Theory]
    [InlineData(false, 1e-4)]
    [InlineData(true, 0.01)]
    public void Z69719_has_six_islands_in_either_form_of_the_model(
        bool hasEightStates, double tolerance) => Widths.ForEach(() =>
    {
        IHiddenMarkovModel model = hasEightStates ? EightStateCpG.Default : CpG.Default;
        var path = new int[Clone.Length];

        Assert.Equal(-45356.3778, model.Viterbi(Clone, path), tolerance);
        Assert.Equal(-45306.3084, model.Forward(Clone), tolerance);
        Assert.Equal(-45306.3084, model.Backward(Clone.ToLowerInvariant()), tolerance);
        var islands = model.Segments(path).Where(segment => segment.Label == "Island").ToList();
        Assert.Equal(6, islands.Count);
        Assert.Equal(new Segment(6859, 7001, "Island"), islands[0]);
        Assert.Equal(new Segment(23682, 26590, "Island"), islands.MaxBy(island => island.Length));
        Assert.Equal(model.Segments(path), model.Decode(Clone));
    });
}
