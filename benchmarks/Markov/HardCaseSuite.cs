using BioGen.Benchmarks.Harness;
using BioGen.Tests.Support;

namespace BioGen.Benchmarks.Markov;

/// <summary>What stays, left-to-right topologies and outliers cost, beside a like model without them.</summary>
internal sealed class HardCaseSuite : ISuite
{
    private const string Stay = ", Lasts(AtLeast = 200)";

    private static readonly TrainingOptions OneStep = new() { MaxIterations = 1, Threads = 1 };

    public string Name => "hmm-hard-cases";

    public IEnumerable<string> Packages => Race.Packages;

    public void Run(Report report)
    {
        var dna = Race.HumanDna()[..200_000];
        string Normal(int state) => $"EmitsNormal({2 * state}, 1)";
        string Letters(int state) => state % 2 == 0 ? "Emits(0.2, 0.3, 0.3, 0.2)" : "Emits(0.3, 0.2, 0.2, 0.3)";
        int[] Ring(int state) => [state, (state + 1) % 64];
        int[] Line(int state) => state < 63 ? [state, state + 1] : [state];

        var three = Compile(3, Normal, _ => [0, 1, 2]);
        var lasting = Compile(3, state => Normal(state) + (state == 1 ? Stay : ""), _ => [0, 1, 2]);
        var values = ((INumericHmm)lasting).Sample(200_000, seed: 1).Values;
        Compare(report, "Lasts(AtLeast = 200), 3 normal states", Calls(lasting, values), Calls(three, values), 4);
        Compare(
            report,
            "Lasts(AtLeast = 200), 2 states on DNA",
            Calls(Compile(2, state => Letters(state) + (state == 0 ? Stay : ""), _ => [0, 1]), dna),
            Calls(Compile(2, Letters, _ => [0, 1]), dna),
            4);

        Compare(report, "left to right, 64 states on DNA", Calls(Compile(64, Letters, Line), dna)[2..],
            Calls(Compile(64, Letters, Ring), dna)[2..], 3);
        string Level(int state) => Normal(state % 3);
        Compare(report, "left to right, 64 normal states", Calls(Compile(64, Level, Line), values)[2..],
            Calls(Compile(64, Level, Ring), values)[2..], 3);

        double[] wild = [.. values.Select((value, index) => index % 500 == 0 ? 1e4 : value)];
        var chain = Compile(3, Normal, state => [.. Enumerable.Range(0, 3).Where(to => Math.Abs(to - state) < 2)]);
        Compare(report, "outliers, 3 normal states in a row", Calls(chain, wild)[2..], Calls(chain, values)[2..], 3);
    }

    private static void Compare(Report report, string name, Call[] hard, Call[] usual, double atMost)
    {
        foreach (var (slow, fast) in hard.Zip(usual))
        {
            var rounds = Rounds.RunWarm(3, (name, slow.Work), (name, fast.Work));
            double[] ratios = [.. rounds[0].Seconds.Zip(rounds[1].Seconds, (time, yardstick) => time / yardstick)
                .Order()];
            var each = $"{1e9 * rounds[0].Median / slow.Length:0.#} against {1e9 * rounds[1].Median / slow.Length:0.#} ns";
            report.AtMost(
                $"{name}, {slow.Name} ({each}; {ratios[0]:0.#} to {ratios[^1]:0.#} in 3 rounds)", ratios[1], atMost,
                "times as long");
        }
    }

    private static Call[] Calls(IMarkovModel compiled, double[] values)
    {
        var (model, path) = ((INumericHmm)compiled, new int[values.Length]);
        return
        [
            new("Viterbi", values.Length, () => model.Viterbi(values, path)),
            new("forward", values.Length, () => model.Forward(values)),
            new("posterior", values.Length, () => model.Posterior(values, (_, _) => { })),
            new("Baum-Welch", values.Length, () => model.BaumWelch([new(values)], OneStep)),
        ];
    }

    private static Call[] Calls(IMarkovModel compiled, byte[] dna)
    {
        var (model, path) = ((IHiddenMarkovModel)compiled, new int[dna.Length]);
        return
        [
            new("Viterbi", dna.Length, () => model.Viterbi(dna, path)),
            new("forward", dna.Length, () => model.Forward(dna)),
            new("posterior", dna.Length, () => model.Posterior(dna, (_, _) => { })),
            new("Baum-Welch", dna.Length, () => model.BaumWelch([new(dna)], OneStep)),
        ];
    }

    private static IMarkovModel Compile(int states, Func<int, string> emits, Func<int, int[]> targets)
    {
        var members = Enumerable.Range(0, states).Select(state =>
        {
            var others = targets(state).Length - 1;
            var row = targets(state).Select(to => $"To(S{to}, {(to == state ? 1 - (0.01 * others) : 0.01)})");
            return $"[{(state == 0 ? "Start(1), " : "")}{emits(state)}, {string.Join(", ", row)}] S{state},";
        });
        var kind = emits(0)
            .Contains("Normal", StringComparison.Ordinal) ? "NumericHmm" : "HiddenMarkovModel(Alphabets.Dna)";
        var source = $"using BioGen; [{kind}] public partial class Model {{ public enum State {{ {string.Concat(members)} }} }}";
        return new UserProject(source).Defaults<IMarkovModel>()("Model");
    }

    private sealed record Call(string Name, int Length, Action Work);
}
