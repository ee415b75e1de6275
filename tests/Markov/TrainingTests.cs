using BioGen.Tests.Markov.Oracles;

namespace BioGen.Tests.Markov;

public class TrainingTests
{
    private static readonly string[] Throws =
        [.. Enumerable.Range(0, 40).Select(seed => Casino.Default.Sample(2500, seed).Sequence)];

    [Fact]
    public void A_random_start_recovers_the_dice_alike_on_any_number_of_threads()
    {
        var options = new TrainingOptions { Restarts = 2, Seed = 5, MaxIterations = 150, Threads = 1 };
        var result = Casino.Default.WithRandomNumbers(1).BaumWelch(Throws, options);
        var sixes = result.Model.States
            .Select(state => result.Model.Row($"{state.Name}.emits").Probabilities[5])
            .Order();

        Near.Equal([1 / 6.0, 0.5], [.. sixes], 0.03);
        Near.Equal(Throws.Sum(throws => result.Model.Forward(throws)), result.LogLikelihood);
        Assert.Equal(
            result.Model.Numbers(),
            Casino.Default.WithRandomNumbers(1).BaumWelch(Throws, options with { Threads = 4 }).Model.Numbers());
    }

    [Fact]
    public void Fixed_rows_keep_their_numbers_through_restarts()
    {
        var trained = Casino.Default.BaumWelch(Throws, new()
        {
            FixedRows = ["Fair", "start"],
            Restarts = 1,
            MaxIterations = 3,
        }).Model;

        Assert.Equal(
            ["Loaded.to", "Loaded.emits"],
            trained.Rows.Where(row => !row.Probabilities.SequenceEqual(Casino.Default.Row(row.Name).Probabilities))
                .Select(row => row.Name));
        Assert.Contains("no row 'Fai'", Assert.Throws<ArgumentException>(() =>
            Casino.Default.BaumWelch(Throws, new() { FixedRows = ["Fai"] })).Message);
    }

    [Fact]
    public void Progress_is_reported_until_training_is_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        var listener = new Listener(cancellation);

        Assert.Throws<OperationCanceledException>(() =>
            Casino.Default.BaumWelch(Throws, new() { Progress = listener, CancellationToken = cancellation.Token }));
        Assert.Equal([0, 1, 2], listener.Iterations);
    }

    [Fact]
    public void No_data_leaves_the_numbers_as_they_are()
    {
        var result = Casino.Default.BaumWelch([], new() { Pseudocount = 1 });

        Assert.Equal((0, 0.0, true), (result.Iterations, result.LogLikelihood, result.Converged));
        Assert.Equal(Casino.Default.Numbers(), result.Model.Numbers());
        Assert.Equal(Casino.Default.Numbers(), Casino.Default.BaumWelch([""]).Model.Numbers());
    }

    [Fact]
    public void Paths_and_labels_that_do_not_fit_are_named()
    {
        Assert.Equal(
            "The model cannot produce sequence 0: there is no transition from Bad to Good at position 1.",
            Assert.Throws<ImpossibleSequenceException>(() =>
                Mood.Default.Estimate([("CA", [Mood.State.Bad, Mood.State.Good])])).Message);
        Assert.Equal(
            "The segment 0..1 of sequence 0 has the label 'Foul', but those of Casino are Fair, Loaded.",
            Assert.Throws<ArgumentException>(() =>
                Casino.Default.BaumWelch([new TrainingSequence("12") { Known = [new(0, 1, "Foul")] }])).Message);
    }

    private sealed class Listener(CancellationTokenSource cancellation) : IProgress<TrainingProgress>
    {
        public List<int> Iterations { get; } = [];

        public void Report(TrainingProgress value)
        {
            Iterations.Add(value.Iteration);
            if (value.Iteration == 2)
                cancellation.Cancel();
        }
    }
}
