using BioGen.Tests.Markov.Oracles;

namespace BioGen.Tests.Markov;

public partial class NumericTests
{
    [Theory]
    [InlineData(2.5, 0, "counts")]
    [InlineData(-1, 0, "counts")]
    [InlineData(double.PositiveInfinity, 1, "finite")]
    public void A_value_that_its_column_cannot_hold_is_named(double value, int column, string allowed)
    {
        var values = Copies.Default.Sample(5000, 1).Values;
        values[(2 * 17) + column] = values[(2 * 4900) + column] = value;
        Assert.All(
            new Action[]
            {
                () => Copies.Default.Backward(values),
                () => Copies.Default.Decode(values),
                () => Copies.Default.Decode(values, Decoding.PosteriorByState),
                () => Copies.Default.BaumWelch([values]),
                () => Copies.Default.StartFromData([values]),
            },
            call =>
            {
                var error = Assert.Throws<InvalidValueException>(call);
                Assert.Equal((17, column), (error.Position, error.Column));
                Assert.Contains(allowed, error.Message);
            });
        Assert.Throws<ArgumentException>(() => Copies.Default.Forward([1, 2, 3]));
    }

    [Fact]
    public void Log_likelihoods_are_taken_as_they_are()
    {
        Near.Equal(Math.Log((0.5 * Math.Exp(-1)) + (0.5 * Math.Exp(-3))), Network.Default.Forward([-1, -3]));
        Near.Equal(Math.Log(0.5 * 0.1) - 7,
            Network.Default.Forward([-2, double.NegativeInfinity, double.NegativeInfinity, -5]));
        var error = Assert.Throws<ImpossibleSequenceException>(() =>
            Network.Default.Decode([0, 0, double.NegativeInfinity, double.NegativeInfinity]));
        Assert.Equal(1, error.Position);
    }

    [Fact]
    public void Training_never_lowers_the_likelihood_and_is_the_same_on_any_threads()
    {
        var data = Enumerable.Range(0, 6).Select(seed => Copies.Default.Sample(12_000, seed).Values).ToList();
        var start = Copies.Default.WithRandomNumbers(2);
        var options = new TrainingOptions
        {
            MaxIterations = 6,
            Restarts = 1,
            FixedRows = ["Loss.emits.1"],
            Threads = 1
        };
        var result = start.BaumWelch(data, options);

        Assert.All(
            result.LogLikelihoods.Zip(result.LogLikelihoods.Skip(1)), step => Assert.True(step.Second > step.First));
        Assert.Equal(result.Model.Numbers(), start.BaumWelch(data, options with { Threads = 3 }).Model.Numbers());
        Assert.Equal(start.Row("Loss.emits.1").Probabilities, result.Model.Row("Loss.emits.1").Probabilities);
        Assert.Equal((2 + 4 + 1 + 7 + 3, 72_000), (result.FreeParameters, result.Positions));
        Near.Equal((17 * Math.Log(72_000)) - (2 * result.LogLikelihood), result.Bic);
        Assert.True(start.ViterbiTraining(data, options).LogLikelihood > start.ViterbiTraining(
            data, options with { MaxIterations = 0, Restarts = 0 }).LogLikelihood);
    }

    [Fact]
    public void K_means_finds_the_levels_and_keeps_the_states_in_order()
    {
        var values = Levels.Default.With("Low.emits.0", 500, 5).With("High.emits.0", 900, 20).Sample(3000, 1).Values;
        var start = Levels.Default.StartFromData([values]);
        Near.Equal([500, 5], start.Row("Low.emits.0").Probabilities, 0.05);
        Near.Equal([900, 20], start.Row("High.emits.0").Probabilities, 0.05);
        Assert.Equal(Levels.Default.Row("Low.to").Probabilities, start.Row("Low.to").Probabilities);
    }

    [Fact]
    public void A_deviation_stays_above_its_floor()
    {
        double[] values = [.. Enumerable.Range(0, 200).Select(t => t < 100 ? 0.0 : 9 + (t % 3))];
        Near.Equal([0, 1e-3], Levels.Default.BaumWelch([values]).Model.Row("Low.emits.0").Probabilities);
        var trained = Levels.Default.BaumWelch([values], new() { MinDeviation = 0.25 }).Model;
        Near.Equal([0, 0.25], trained.Row("Low.emits.0").Probabilities);
        Assert.Contains(
            "must be positive", Assert.Throws<ArgumentException>(() => trained.With("Low.emits.0", 0, 0)).Message);
    }

    [Fact]
    public void Known_labels_constrain_training()
    {
        var sequence = new TrainingSequence(
            new double[] { 1, 3, 1, 3, 20, 22 })
        { Known = [new(0, 4, "High"), new(4, 6, "Low")] };
        var trained = Levels.Default.BaumWelch([sequence], new() { MaxIterations = 1 }).Model;
        Near.Equal([2, 1], trained.Row("High.emits.0").Probabilities);
        Near.Equal([21, 1], trained.Row("Low.emits.0").Probabilities);
    }

    [Fact]
    public void Warm_calls_allocate_nothing()
    {
        var values = Copies.Default.Sample(5000, 1).Values;
        var (path, levels, posterior) = (new Copies.State[5000], new Levels.State[10_000], new double[20_000]);
        Assert.Equal(0, Allocations.Of(() =>
        {
            Copies.Default.Viterbi(values, path);
            Copies.Default.Forward(values);
            Copies.Default.Posterior(values, posterior);
            Copies.Default.SamplePath(values, path, 1);
            Levels.Default.Viterbi(values, levels);
            Levels.Default.Posterior(values, posterior);
        }));
    }

    [Fact]
    public void Words_follow_their_pattern_and_keep_its_zeros_in_training()
    {
        var (sequence, path) = Frames.Default.Sample(3000, 1);
        Assert.Matches("^(ATG((?!TAA|TAG|TGA)...)+(TAA|TAG|TGA))+(ATG((?!TAA|TAG|TGA)...)*)?$", sequence);
        Assert.Equal(double.NegativeInfinity, Frames.Default.Forward("ATGCCCTGACCC"));
        var trained = Frames.Default.Estimate([(sequence, path)], new() { Pseudocount = 1, Interpolation = 10 });
        Assert.Equal([false, true, false, true], trained.Row("Codon.emits.2.TA").Probabilities.Select(p => p > 0));
        Assert.Contains("\"version\": 2", trained.ToJson());
    }

    [NumericHmm(Columns = 2)]
    public partial class Copies
    {
        public enum State : byte
        {
            [Start(0.1), EmitsPoisson(15), EmitsNormal(0.02, 0.03, Column = 1), To(Loss, 0.99), To(Normal, 0.01)]
            Loss,

            [Start(0.8), EmitsNegativeBinomial(30, 20), To(Loss, 0.01), To(Normal, 0.98), To(Gain, 0.01)]
            [EmitsNormal(0.45, 0.05, Column = 1, Weight = 0.7), EmitsNormal(0.02, 0.03, Column = 1, Weight = 0.3)]
            Normal,

            [Start(0.1), EmitsPoisson(45), EmitsNormal(0.33, 0.05, Column = 1), To(Gain, 0.99), To(Normal, 0.01)]
            [Lasts(AtLeast = 3)]
            Gain,
        }
    }

    [NumericHmm]
    public partial class Levels
    {
        public enum State : byte
        {
            [Start(0.5), EmitsNormal(10, 1), To(High, 0.9), To(Low, 0.1)]
            High,

            [Start(0.5), EmitsNormal(0, 1), To(High, 0.1), To(Low, 0.9)]
            Low,
        }
    }

    [NumericHmm(Columns = 2)]
    public partial class Network
    {
        public enum State : byte
        {
            [Start(0.5), EmitsLogLikelihood, To(Off, 0.9), To(On, 0.1)]
            Off,

            [Start(0.5), EmitsLogLikelihood(Column = 1), To(Off, 0.1), To(On, 0.9)]
            On,
        }
    }

    [HiddenMarkovModel(Alphabets.Dna)]
    public partial class Frames
    {
        public enum State : byte
        {
            [Start(1), EmitsWords("ATG"), To(Codon, 1)]
            First,

            [EmitsWords("NNN", Order = 2, Except = "TAR TGA"), To(Codon, 0.9), To(Stop, 0.1)]
            Codon,

            [EmitsWords("TRR", Order = 2, Except = "TGG"), To(First, 1)]
            Stop,
        }
    }
}
