using BioGen.Tests.Markov.Oracles;

namespace BioGen.Tests.Markov;

/// <summary>Each kind of kernel against the textbook's tables, on every vector width.</summary>
public class TopologyTests
{
    private static readonly Dictionary<string, (string Kernel, int Length, Func<PlainHmm> Model)> Cases = new()
    {
        ["dense"] = ("whole transition matrix", 2900, () => RandomModels.Shaped(21, (_, _) => true)),
        ["dense in several tiles"] = ("whole transition matrix", 100, () =>
            RandomModels.Shaped(70, (from, to) => (from + to) % 5 > 0)),
        ["ring"] = ("3 diagonals", 700, () => RandomModels.Shaped(99, (from, to) => (to - from + 100) % 99 <= 2)),
        ["left to right"] = ("3 diagonals", 6000, () =>
            RandomModels.Shaped(40, (from, to) => to - from is >= 0 and <= 2)),
        ["left to right with zeros"] = ("diagonals", 2000, () => RandomModels.Shaped(
            40,
            (from, to) => to - from is >= 0 and <= 2,
            (random, state) => RandomModels.Row(random, 4, _ => true, state % 13 == 0 ? 0 : 0.2))),
        ["irregular"] = ("a term for each transition.", 1100, () =>
            RandomModels.Shaped(120, (from, to) => to == from * 7 % 120 || to == ((from * from) + 1) % 120)),
        ["profile"] = ("diagonals", 300, () => RandomModels.Shaped(
            90,
            (from, to) => to == Math.Min(from, 88) / 3 * 3 + 1 || (to / 3 == (from / 3) + 1 && to % 3 != 1),
            (random, state) => state % 3 == 2 ? [] : RandomModels.Chain(random, 0))),
        ["one letter a state"] = ("can emit the letter", 1500, () => RandomModels.Shaped(
            64,
            (from, to) => to / 4 == from % 16,
            (random, state) => RandomModels.Row(random, 4, letter => letter == state % 4))),
        ["uneven slots"] = ("3 live states", 17_000, () => RandomModels.Shaped(
            7, (_, _) => true, (random, state) =>
                RandomModels.Row(random, 4, letter => letter == Math.Min(state % 5, 3) || (state, letter) == (0, 3)))),
        ["order 5"] = ("2 live states", 17_000, () =>
            RandomModels.Shaped(2, (_, _) => true, (random, state) => RandomModels.Chain(random, 5 - (3 * state)))),
        ["order 8"] = ("a term for each", 1000, () =>
            RandomModels.Shaped(3, (_, _) => true, (random, state) => RandomModels.Chain(random, 8 - (4 * state)))),
        ["1,000 states"] = ("a loop over", 21, () =>
            RandomModels.Shaped(1000, (from, to) => ((from * 31) + (to * to) + (from * to)) % 101 == 0 || to == from)),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_kernel_suits_the_topology_and_is_right(string name)
    {
        var (kernel, length, create) = Cases[name];
        var plain = create();
        var project = new UserProject(plain.Source("Model"));
        var model = project.Defaults<IHiddenMarkovModel>()("Model");
        var sequence = RandomModels.Dna(length, 1);

        Assert.Contains(kernel, project.Generated("Model"));
        AssertAgrees(plain, model, sequence);
        AssertAgrees(plain, model, sequence[..Math.Min(length, 200)].Insert(20, "NNRacgt"));
        AssertTrainsAlike(model, sequence);
    }

    internal static void AssertAgrees(PlainHmm plain, IHiddenMarkovModel model, string sequence)
    {
        var oracle = new LogSpace(plain, sequence);
        int[]? firstPath = null;
        Widths.ForEach(() =>
        {
            var (path, posterior) = (new int[sequence.Length], new double[oracle.Posterior.Length]);
            Near.Equal(oracle.Forward, model.Forward(sequence));
            Near.Equal(oracle.Forward, model.Backward(sequence));
            Near.Equal(oracle.Viterbi, model.Viterbi(sequence, path));
            Near.Equal(oracle.Viterbi, oracle.Rescore(path), 1e-11);
            Assert.Equal(firstPath ??= path, path);
            Near.Equal(oracle.Forward, model.Posterior(sequence, posterior));
            Near.Equal(oracle.Posterior, posterior, 1e-7);
        });
    }

    /// <summary>Across blocks and kernels, an iteration's emissions must be the posteriors summed by letter.</summary>
    private static void AssertTrainsAlike(IHiddenMarkovModel model, string sequence)
    {
        var (states, posterior) = (model.EmittingStates, new double[sequence.Length * model.EmittingStates.Count]);
        model.Posterior(sequence, posterior);
        var result = model.BaumWelch([new(sequence)], new() { MaxIterations = 1 });
        Assert.True(result.LogLikelihood > result.LogLikelihoods[0]);

        var rows = result.Model.Rows.ToDictionary(row => row.Name);
        double Visits(int state, Func<int, bool> counts) =>
            Enumerable.Range(0, sequence.Length).Where(counts).Sum(t => posterior[(t * states.Count) + state]);
        foreach (var (index, state) in states.Index().Where(state => Visits(state.Index, _ => true) > 1e-3))
        {
            if (rows.TryGetValue($"{state.Name}.emits", out var row))
                Near.Equal(
                    Visits(index, t => sequence[t] == row.Outcomes[0][0]) / Visits(index, _ => true),
                    row.Probabilities[0],
                    1e-7);
        }

        // What flows into the first state is how often it is visited after the first position.
        if (states.Count == model.States.Count)
        {
            var inflow = states.Select((state, from) => rows[$"{state.Name}.to"] is { Outcomes: ["S0", ..] } row
                ? row.Probabilities[0] * Visits(from, t => t < sequence.Length - 1)
                : 0);
            Near.Equal(Visits(0, t => t > 0), inflow.Sum(), 1e-7);
        }
    }
}
