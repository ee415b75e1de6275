using System.Diagnostics;
using BioGen.Benchmarks.Harness;
using BioGen.Tests.Support;

namespace BioGen.Benchmarks.Markov;

/// <summary>Dense and sparse models with random numbers beside GHMM, on human DNA.</summary>
internal sealed class TopologySuite : ISuite
{
    public string Name => "hmm-topologies";

    public IEnumerable<string> Packages => Race.Packages;

    public void Run(Report report)
    {
        var dna = Race.HumanDna()[..100_000];
        var random = new Random(1);
        Run(report, "dense, 32 states", dna, 20, Compile(32, _ => Enumerable.Range(0, 32)),
            (tables, codes) => tables.Dense(codes));
        Run(report, "ring, 200 states", dna, 4, Compile(200, state => [state, (state + 1) % 200, (state + 2) % 200]),
            Sparse);
        Run(
            report,
            "irregular, 200 states",
            dna,
            4,
            Compile(200, state => [(state + 1) % 200, random.Next(200), random.Next(200)]),
            Sparse);
        Run(
            report,
            "left to right, 200 states",
            dna,
            4,
            Compile(200, state => [state, Math.Min(state + 1, 199), Math.Min(state + 2, 199)]),
            tableDriven: null);

        var clock = Stopwatch.StartNew();
        Compile(1000, state => [(state + 1) % 1000, random.Next(1000), random.Next(1000)]).Decode(dna.AsSpan(0, 100));
        report.AtMost("irregular, 1,000 states: generate, compile and first call", clock.Elapsed.TotalSeconds, 10, "s");
    }

    private static Func<double> Sparse(TableDrivenForward tables, int[] codes) => tables.Sparse(codes);

    /// <summary>From left to right the states fall too far apart for the one scale of the table-driven code.</summary>
    private static void Run(
        Report report,
        string name,
        byte[] dna,
        double atLeast,
        IHiddenMarkovModel model,
        Func<TableDrivenForward, int[], Func<double>>? tableDriven)
    {
        var (matrices, codes, path) = (new HmmMatrices(model), Race.Codes(dna), new int[dna.Length]);
        using var ghmm = new Ghmm(matrices, codes);
        Race.Run(report, $"{name}, Viterbi", dna.Length, () => model.Viterbi(dna, path), 1e-9,
            ("GHMM", ghmm.Viterbi, atLeast));
        List<(string, Func<double>, double?)> peers = [("GHMM", ghmm.FasterForward(), Math.Min(atLeast, 8))];
        if (tableDriven is not null)
            peers.Add(("the same algorithm driven by tables", tableDriven(new(matrices), codes), null));
        Race.Run(report, $"{name}, forward", dna.Length, () => model.Forward(dna), 1e-9, [.. peers]);
    }

    private static IHiddenMarkovModel Compile(int states, Func<int, IEnumerable<int>> targets)
    {
        var members = Enumerable.Range(0, states)
            .Select(state => targets(state).Distinct().ToList())
            .Select((row, state) =>
            $"[{(state == 0 ? "Start(1), " : "")}EmitsUniformly, {string.Join(", ", row.Select(to => $"To(S{to}, 1.0 / {row.Count})"))}] S{state},");
        var source =
            $"using BioGen; [HiddenMarkovModel(Alphabets.Dna)] public partial class Model {{ public enum State {{ {string.Concat(members)} }} }}";
        return new UserProject(source).Defaults<IHiddenMarkovModel>()("Model").WithRandomNumbers(seed: 1);
    }
}
