using BioGen.Benchmarks.Harness;
using BioGen.Tests.Support;

namespace BioGen.Benchmarks.Markov;

/// <summary>Dense models of numbers beside hmmlearn, on the same values drawn from the model.</summary>
internal sealed class NumericSuite : ISuite
{
    private const double Stay = 0.95;

    public string Name => "hmm-numbers";

    public IEnumerable<string> Packages => [];

    public void Run(Report report)
    {
        Run(report, states: 3, columns: 1, length: 1_000_000, isPoisson: false);
        Run(report, states: 16, columns: 4, length: 100_000, isPoisson: false);
        Run(report, states: 3, columns: 1, length: 1_000_000, isPoisson: true);
    }

    private static void Run(Report report, int states, int columns, int length, bool isPoisson)
    {
        var random = new Random(states);
        double[][] means = [.. Enumerable.Range(0, states).Select(state => Enumerable.Range(0, columns)
            .Select(_ => isPoisson ? 15.0 * (state + 1) : columns == 1 ? 2.0 * state : random.Next(40) / 10.0)
            .ToArray())];
        double[][] transitions = [.. Enumerable.Range(0, states).Select(from =>
            Enumerable.Range(0, states).Select(to => to == from ? Stay : (1 - Stay) / (states - 1)).ToArray())];
        var model = Compile(means, transitions, isPoisson);
        var values = model.Sample(length, seed: 1).Values;

        var family = isPoisson ? "Poisson" : "Normal";
        using var peer = new Hmmlearn(family, [.. means.Select(_ => 1.0 / states)], transitions, means, values);
        var (path, posterior) = (new int[length], new double[length * states]);
        var oneStep = new TrainingOptions { MaxIterations = 1, Threads = 1 };
        (string Name, Func<double> Work)[] races =
        [
            ("Viterbi", () => model.Viterbi(values, path)),
            ("forward", () => model.Forward(values)),
            ("posterior", () => model.Posterior(values, posterior)),
            ("Baum-Welch", () => model.BaumWelch([new(values)], oneStep).LogLikelihood),
        ];
        foreach (var (name, work) in races)
        {
            var title = $"{states} states, {columns} columns of {family}, {name}";
            Race.Run(report, title, length, work, 1e-8, ("hmmlearn", () => peer.Run(name), 8));
        }
    }

    private static INumericHmm Compile(double[][] means, double[][] transitions, bool isPoisson)
    {
        var members = means.Select((row, state) =>
        {
            var emissions = row.Select((mean, column) =>
                isPoisson ? $"EmitsPoisson({mean}, Column = {column})" : $"EmitsNormal({mean}, 1, Column = {column})");
            var targets = transitions[state].Select((probability, to) => $"To(S{to}, {probability})");
            return $"[Start(1.0 / {means.Length}), {string.Join(", ", emissions.Concat(targets))}] S{state},";
        });
        var source =
            $"using BioGen; [NumericHmm(Columns = {means[0].Length})] public partial class Model {{ public enum State {{ {string.Concat(members)} }} }}";
        return new UserProject(source).Defaults<INumericHmm>()("Model");
    }
}
