using BioGen.Tests.Markov.Oracles;

namespace BioGen.Tests.Markov;

/// <summary>Two states that never meet, so that either can fall any distance behind.</summary>
[HiddenMarkovModel("ACGT")]
public partial class Rivals
{
    public enum State : ushort
    {
        [Start(0.5), Emits(0.9, 0.1, 1e-300, 0), To(Early, 1)] Early,
        [Start(0.5), Emits(0.1, 0.8, 1e-300, 0.1), To(Late, 1)] Late,
    }
}

public class ExtremeTests
{
    [Theory]
    [InlineData(0, 1e-300)]
    [InlineData(20, 1e-300)]
    [InlineData(20, 1e-3)]
    public void A_state_that_lags_thousands_of_nats_behind_still_wins(int rareLetters, double rare)
    {
        var model = Rivals.Default
            .With("Early.emits", 0.9 - rare, 0.1, rare)
            .With("Late.emits", 0.1, 0.8 - rare, rare, 0.1);
        var sequence = new string('A', 20_000) + new string('G', rareLetters) + "T";
        var expected = Math.Log(0.5) + (20_001 * Math.Log(0.1)) + (rareLetters * Math.Log(rare));
        var (path, posterior) = (new Rivals.State[sequence.Length], new double[sequence.Length * 2]);

        Near.Equal(expected, model.Forward(sequence));
        Near.Equal(expected, model.Backward(string.Concat(sequence.Reverse())));
        Near.Equal(expected, model.Viterbi(sequence, path));
        Near.Equal(expected, model.Posterior(sequence, posterior));
        Assert.DoesNotContain(Rivals.State.Early, path);
        Near.Equal([.. posterior.Select((_, cell) => cell % 2.0)], posterior);

        var trained = model.BaumWelch([sequence]).Model;
        Near.Equal(20_000.0 / sequence.Length, trained.Row("Late.emits").Probabilities[0]);
        Assert.Equal(model.Row("Early.emits").Probabilities, trained.Row("Early.emits").Probabilities);
    }

    [Fact]
    public void Ten_million_letters_with_a_million_N_do_not_underflow()
    {
        var dna = string.Concat(Enumerable.Repeat(Repository.Sequence("Z69719.fasta"), 280))
            .Insert(5_000_000, new string('N', 1_000_000));
        var (forward, next) = (CpG.Default.Forward(dna), 0);

        Near.Equal(forward, CpG.Default.Backward(dna));
        Near.Equal(forward, EightStateCpG.Default.Forward(dna), 1e-6);
        Near.Equal(forward, CpG.Default.Posterior(dna, (start, posterior) =>
        {
            Assert.Equal(next, start);
            Near.Equal(1, posterior[^2] + posterior[^1]);
            next += posterior.Length / 2;
        }));
        Assert.Equal(dna.Length, next);
        var path = new CpG.State[dna.Length];
        Near.Equal(CpG.Default.Viterbi(dna, path), CpG.Default.LogJoint(dna, path));
        Near.Equal(0, CpG.Default.Forward(new string('N', 1_000_000)));
    }

    [Fact]
    public void An_impossible_sequence_is_named_with_its_position()
    {
        var model = Rivals.Default.With("start", 1, 0);
        var sequence = new string('A', 9000) + "TAA";

        Assert.Equal(double.NegativeInfinity, model.Forward(sequence));
        Assert.Equal(double.NegativeInfinity, model.Viterbi(sequence, new Rivals.State[sequence.Length]));
        Assert.Equal(
            "The model cannot produce chr2: no path emits 'T' at position 9000.",
            Assert.Throws<ImpossibleSequenceException>(() => model.BaumWelch(
                [new TrainingSequence("AC"), new TrainingSequence(sequence) { Name = "chr2" }])).Message);
    }

    [Theory]
    [InlineData('!')]
    [InlineData('Q')]
    [InlineData('\u0141')]
    [InlineData('\uFF41')]
    public void The_first_unknown_letter_is_named_from_either_end(char letter) => Widths.ForEach(() =>
    {
        var dna = RandomModels.Dna(20_000, 1).Insert(77, $"{letter}") + letter;
        var failure = Assert.Throws<InvalidSymbolException>(() => CpG.Default.Backward(dna));
        Assert.Equal((letter, 77), (failure.Symbol, failure.Position));
        Assert.Equal(77, Assert.Throws<InvalidSymbolException>(() => IslandChain.Default.LogProbability(dna)).Position);
    });

    [Fact]
    public void An_output_that_is_too_short_and_a_path_that_is_none_are_named()
    {
        Assert.Equal(
            "path", Assert.Throws<ArgumentException>(() => CpG.Default.Viterbi("ACG", new CpG.State[2])).ParamName);
        Assert.Equal(
            "posterior", Assert.Throws<ArgumentException>(() => CpG.Default.Posterior("ACG", new double[5])).ParamName);
        Assert.Contains(
            "7 at position 1",
            Assert.Throws<ArgumentException>(() => CpG.Default.LogJoint("AC", [0, (CpG.State)7])).Message);
    }

    [Fact]
    public void Warm_calls_allocate_nothing_and_threads_share_a_model()
    {
        var (model, dna) = (EightStateCpG.Default, RandomModels.Dna(20_000, 2) + "NNA");
        var (path, posterior) = (new EightStateCpG.State[dna.Length], new double[dna.Length * 8]);
        Action[] calls =
        [
            () => model.Viterbi(dna, path),
            () => model.Forward(dna),
            () => model.Posterior(dna, posterior),
            () => model.LogJoint(dna, path),
            () => model.DecodePath(dna, path, Decoding.PosteriorByLabel),
            () => Rivals.Default.Forward(dna),
            () => IslandChain.Default.LogProbability(dna),
            () => IslandChain.Default.WindowLogOddsBits(dna, OceanChain.Default, 100, posterior),
        ];
        Assert.Equal(new long[calls.Length], calls.Select(Allocations.Of));

        var fresh = model.WithJson(model.ToJson());
        Parallel.For(0, 32, _ => Assert.Equal(
            model.Viterbi(dna, new EightStateCpG.State[dna.Length]),
            fresh.Viterbi(dna, new EightStateCpG.State[dna.Length])));
    }
}
