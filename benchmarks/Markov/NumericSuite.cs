using System.Runtime.InteropServices;
using System.Text.Json;
using BioGen.Benchmarks.Harness;
using BioGen.Tests.Support;

namespace BioGen.Benchmarks.Markov;

/// <summary>Dense models of numbers beside hmmlearn, on the same values drawn from the model.</summary>
internal sealed class NumericSuite : ISuite
{
    private const double Stay = 0.95;

    public string Name => "hmm-numbers";

    public IEnumerable<string> Packages => [];

    /// <summary>The Python that HMMLEARN_PYTHON names, or else one from conda-forge.</summary>
    private static string Python => field ??= Environment.GetEnvironmentVariable("HMMLEARN_PYTHON") ?? Install();

    public void Run(Report report)
    {
        Run(report, states: 3, columns: 1, length: 1_000_000, isPoisson: false);
        Run(report, states: 16, columns: 4, length: 100_000, isPoisson: false);
        Run(report, states: 3, columns: 1, length: 1_000_000, isPoisson: true);
    }

    private static string Install()
    {
        var folder = Path.Combine(Shell.WorkFolder, "hmmlearn");
        if (!Directory.Exists(folder))
            Shell.Run("micromamba", "create", "--yes", "--prefix", folder, "--channel", "conda-forge", "hmmlearn");
        return Path.Combine(folder, "bin", "python");
    }

    private static void Run(Report report, int states, int columns, int length, bool isPoisson)
    {
        var random = new Random(states);
        double[][] means = [.. Enumerable.Range(0, states).Select(state => Enumerable.Range(0, columns)
            .Select(_ => isPoisson ? 15.0 * (state + 1) : columns == 1 ? 2.0 * state : random.Next(40) / 10.0).ToArray())];
        double[][] transitions = [.. Enumerable.Range(0, states).Select(from =>
            Enumerable.Range(0, states).Select(to => to == from ? Stay : (1 - Stay) / (states - 1)).ToArray())];
        var model = Compile(means, transitions, isPoisson);
        var values = model.Sample(length, seed: 1).Values;

        var (job, file) = (Path.Combine(Shell.WorkFolder, "hmmlearn.json"), Path.Combine(Shell.WorkFolder, "values"));
        File.WriteAllBytes(file, MemoryMarshal.AsBytes(values.AsSpan()));
        File.WriteAllText(job, JsonSerializer.Serialize(new { means, transitions, isPoisson, values = file }));
        var peer = JsonSerializer.Deserialize<Dictionary<string, double[]>>(
            Shell.Run(Python, "benchmarks/peers/hmmlearn_race.py", job))!;

        var (path, posterior) = (new int[length], new double[length * states]);
        var oneStep = new TrainingOptions { MaxIterations = 1, Threads = 1 };
        (string Name, Func<double> Work)[] races =
        [
            ("Viterbi", () => model.Viterbi(values, path)),
            ("forward", () => model.Forward(values)),
            ("posterior", () => model.Posterior(values, posterior)),

            // Ours also scores the new numbers, which hmmlearn does outside its time.
            ("Baum-Welch", () => model.BaumWelch([new(values)], oneStep).LogLikelihood),
        ];
        foreach (var (name, work) in races)
        {
            Report.Agree(name, work(), peer[name][1], 1e-8);
            var time = Timing.Best(() => work(), seconds: 0.5);
            report.Ratio(
                $"{states} {(isPoisson ? "Poisson" : "normal")} states, {columns} columns, {name}, {time.TotalNanoseconds / length:0.#} ns a position",
                time,
                "hmmlearn",
                TimeSpan.FromSeconds(peer[name][0]),
                atLeast: 8);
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
