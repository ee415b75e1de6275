using BioGen.Tests.Markov.Oracles;

namespace BioGen.Tests.Markov;

/// <summary>Numbers, stays, words and shared emissions against the chain of copies that defines them.</summary>
public class SemiMarkovTests
{
    private const int Count = 42;

    private static readonly Lazy<Func<string, IMarkovModel>> Compiled = new(() => new UserProject(
        [.. Enumerable.Range(0, 2 * Count).Select(index => Plain(index).Source($"M{index}"))])
        .Defaults<IMarkovModel>());

    private static readonly TrainingOptions OneStep = new() { MaxIterations = 1, MinDeviation = 0 };

    public static TheoryData<int> Models => [.. Enumerable.Range(0, 2 * Count)];

    [Theory]
    [MemberData(nameof(Models))]
    public void Every_algorithm_agrees_with_the_chain_of_copies(int index)
    {
        var (plain, model) = (Plain(index), Compiled.Value($"M{index}"));
        foreach (var length in new[] { 1, 2, 7, 60, index % 21 == 1 ? 4500 : 130 })
            AssertAgrees(plain, model, Input(plain, model, length));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Runs_and_known_labels_agree_with_listing_every_path(int index)
    {
        var (plain, model) = (Plain(index), Compiled.Value($"M{index}"));
        var (input, oracle, length) = WithOracle(plain, Input(plain, model, 5));
        IEnumerable<int[]> all = [[]];
        for (var t = 0; t < length; t++)
            all = all.SelectMany(_ => plain.Emitting, (path, state) => (int[])[.. path, state]);
        var paths = all.Where(path => length > 0 && double.IsFinite(oracle.Rescore(path, isBest: true))).ToList();
        List<(int State, int Start, int End)> Runs(int[] path)
        {
            int[] cuts = [.. Enumerable.Range(0, length + 1).Where(t => t % length == 0 || path[t] != path[t - 1])];
            return [.. cuts.Zip(cuts[1..], (start, end) => (path[start], start, end))];
        }

        var shares = paths.SelectMany(
            Runs, (path, run) => (run, Share: Math.Exp(oracle.Rescore(path, isBest: false) - oracle.Forward)))
            .ToLookup(each => each.run, each => each.Share);
        foreach (var path in paths.Where((_, number) => number % (1 + (paths.Count / 8)) == 0))
        {
            Near.Equal(
                [.. Runs(path).Select(run => shares[run].Sum())], (double[])((dynamic)model).OfRuns(input, path), 1e-9);
            var known = new Segment(length / 2, (length / 2) + 1, $"S{path[length / 2]}");
            Near.Equal(
                paths.Where(other => other[known.Start] == path[known.Start])
                    .Max(other => oracle.Rescore(other, isBest: true)),
                (double)((dynamic)model).Through(input, length, known));
        }
    }

    [Theory]
    [InlineData("dense", 12, 0, 0)]
    [InlineData("dense", 12, 0, 1)]
    [InlineData("dense", 2, 0, 5)]
    [InlineData("dense", 3, 0, 40)]
    [InlineData("dense", 4, 0, 12)]
    [InlineData("left to right", 3, 2, 8)]
    [InlineData("dense with gaps", 19, 5, 0)]
    [InlineData("left to right", 3, 2, 0)]
    [InlineData("left to right", 40, 2, 0)]
    [InlineData("left to right", 40, 2, 1)]
    public void Outliers_lose_nothing_on_any_kernel(string topology, int count, int width, int stays)
    {
        var random = new Random(count);
        bool HasEdge(int from, int to) => topology == "left to right"
            ? to - from >= 0 && to - from < width
            : width == 0 || (from + (2 * to)) % width > 0;
        var plain = new SemiMarkov(
            [.. Enumerable.Range(0, count).Select(state =>
                new SemiState(state == 0 ? 1 : 0, RandomModels.Row(random, count, to => HasEdge(state, to)), 0)
                {
                    AtLeast = state % 3 == 1 ? 1 + (2 * stays) : 1,
                    Parts = [new(0, 1, "Normal", [state * 7 % count * 3, 0.5 + (state % 2)])],
                })],
            1);
        var model = new UserProject(plain.Source("Model")).Defaults<INumericHmm>()("Model");
        var values = model.Sample(count < 10 ? 2300 : 1100, 1).Values;
        AssertAgrees(plain, model, values);
        (values[0], values[255], values[256], values[900], values[^1]) = (200, -300, 400, 1e4, -500);
        AssertAgrees(plain, model, values, tolerance: 1e-5);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(9)]
    [InlineData(Count + 4)]
    [InlineData(Count + 12)]
    public void Sampled_paths_have_the_posterior_frequencies(int index)
    {
        const int Draws = 3000;
        var (plain, model) = (Plain(index), Compiled.Value($"M{index}"));
        var (input, oracle, length) = WithOracle(plain, Input(plain, model, 25));
        var seen = new double[length * plain.Emitting.Length];
        for (var seed = 0; seed < Draws; seed++)
        {
            foreach (var (t, state) in ((int[])((dynamic)model).Drawn(input, length, seed)).Index())
                seen[(t * plain.Emitting.Length) + state] += 1.0 / Draws;
        }

        Near.Equal(oracle.Posterior, seen, 0.04);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(37)]
    [InlineData(Count + 1)]
    [InlineData(Count + 37)]
    public void Counting_along_sampled_paths_recovers_the_numbers(int index)
    {
        var model = Compiled.Value($"M{index}");
        var seeds = Enumerable.Range(0, 400);
        IMarkovModel estimated = model is INumericHmm numeric
            ? numeric.Estimate(seeds.Select(seed => numeric.Sample(1500, seed)))
            : ((IHiddenMarkovModel)model)
                .Estimate(seeds.Select(seed => ((IHiddenMarkovModel)model).Sample(1500, seed)));
        Assert.NotEqual(model.Numbers(), estimated.Numbers());
        Near.Equal(model.Numbers(), estimated.Numbers(), 0.15);
    }

    [Fact]
    public void Trained_numbers_survive_saving_declaring_and_compiling_in()
    {
        int[] chosen = [2, 4, 8, 14, Count + 4, Count + 8, Count + 14];
        var trained = chosen.Select(index => Compiled.Value($"M{index}"))
            .Select(model => (IMarkovModel)((dynamic)model).WithRandomNumbers(3)).ToList();
        var declared = new UserProject([.. trained.Select(model => model.ToDeclaration())]).Defaults<IMarkovModel>();
        var sources = chosen.Select(
            index => Plain(index).Source($"M{index}")
                .Replace(")] public partial", $", File = \"{index}.json\")] public partial"));
        var files = chosen.Zip(trained, (index, model) => ($"/project/{index}.json", (string?)model.ToJson()));
        var compiledIn = new UserProject([.. sources], [.. files], []).Defaults<IMarkovModel>();
        foreach (var model in trained)
        {
            Assert.Equal(model.Numbers(),
                ((IMarkovModel)((dynamic)Compiled.Value(model.Name)).WithJson(model.ToJson())).Numbers());
            Assert.Equal(model.Numbers(), compiledIn(model.Name).Numbers());
            Near.Equal(model.Numbers(), declared(model.Name).Numbers(), 1e-14);
            Assert.Equal(model.ToDot(), declared(model.Name).ToDot());
        }
    }

    private static SemiMarkov Plain(int index) => SemiMarkov.Small(index % Count, isNumeric: index < Count);

    /// <summary>A sample of the model, so that it is possible, with some of it missing.</summary>
    private static object Input(SemiMarkov plain, IMarkovModel model, int length)
    {
        var seeds = Enumerable.Range(length, plain.HasEnd ? 30 : 1);
        if (model is INumericHmm numeric)
        {
            var values = seeds.Select(seed => numeric.Sample(length, seed).Values).MaxBy(sample => sample.Length)!;
            return values.Select((value, index) => index % 11 == 5 ? double.NaN : value).ToArray();
        }

        var letters = seeds.Select(seed => ((IHiddenMarkovModel)model).Sample(length, seed).Sequence)
            .MaxBy(s => s.Length)!;
        return string.Concat(letters.Select((letter, index) => index % 23 == 5 && length == 60 ? 'N' : letter));
    }

    private static (dynamic Input, Unfolded Oracle, int Length) WithOracle(SemiMarkov plain, object input)
    {
        var length = input is string text ? text.Length : ((double[])input).Length / plain.Columns;
        return (input, new Unfolded(plain, length, (state, place, t) => input is string letters
            ? plain.LogEmission(state, place, letters, t)
            : plain.LogEmission(state, (double[])input, t)), length);
    }

    private static void AssertAgrees(SemiMarkov plain, IMarkovModel model, object input, double tolerance = 1e-8)
    {
        if (input is "" or double[] { Length: 0 })
            return;

        var (_, oracle, length) = WithOracle(plain, input);
        var (numeric, letters) = (model as INumericHmm, model as IHiddenMarkovModel);
        var (values, text) = (input as double[], input as string);
        var (path, posterior) = (new int[length], new double[length * plain.Emitting.Length]);
        double Posterior() => numeric?.Posterior(values, posterior) ?? letters!.Posterior(text, posterior);
        Near.Equal(oracle.Forward, numeric?.Forward(values) ?? letters!.Forward(text));
        Near.Equal(oracle.Forward, numeric?.Backward(values) ?? letters!.Backward(text));
        Near.Equal(oracle.Viterbi, numeric?.Viterbi(values, path) ?? letters!.Viterbi(text, path));
        if (double.IsNegativeInfinity(oracle.Forward))
        {
            Assert.Throws<ImpossibleSequenceException>(() => Posterior());
            return;
        }

        Near.Equal(oracle.Viterbi, oracle.Rescore(path, isBest: true));
        Near.Equal(
            oracle.Rescore(path, isBest: false), numeric?.LogJoint(values, path) ?? letters!.LogJoint(text, path));
        Near.Equal(oracle.Forward, Posterior());
        Near.Equal(oracle.Posterior, posterior, tolerance);

        (double Score, int[] Path)[] likeliest = ((dynamic)model).Likeliest((dynamic)input, 6);
        Near.Equal(oracle.Likeliest(6), [.. likeliest.Select(best => best.Score)]);
        Assert.All(likeliest, best => Assert.True(best.Score <= oracle.Rescore(best.Path, isBest: true) + 1e-6));
        Assert.True(double.IsFinite(oracle.Rescore(((dynamic)model).Drawn((dynamic)input, length, 1), isBest: true)));

        IMarkovModel trained = numeric is null
            ? letters!.BaumWelch([new(text!)], OneStep).Model
            : numeric.BaumWelch([new(values.AsMemory())], OneStep).Model;
        var rows = trained.Rows.ToDictionary(row => row.Name);
        AssertTransitions(plain, oracle.Counts(), rows, 100 * tolerance);
        AssertEmissions(plain, oracle, input, length, rows, 100 * tolerance);
    }

    private static void AssertTransitions(
        SemiMarkov plain, Dictionary<string, double> counts, Dictionary<string, ProbabilityRow> rows, double tolerance)
    {
        for (var state = -1; state < plain.States.Length; state++)
        {
            var row = rows[state < 0 ? "start" : $"S{state}.to"];
            double[] seen = [.. row.Outcomes.Select(
                to => counts.GetValueOrDefault($"{state}>{(to == "(end)" ? "-1" : to[1..])}"))];
            if (seen.Sum() > 1e-3)
                Near.Equal([.. seen.Select(count => count / seen.Sum())], row.Probabilities, tolerance);

            var lengths = rows.GetValueOrDefault($"S{state}.lasts")?.Probabilities ?? [];
            for (var visit = 1; visit <= lengths.Count; visit++)
            {
                var stops = counts.GetValueOrDefault($"{state} stops {visit}");
                if (stops + counts.GetValueOrDefault($"{state} passes {visit}") is > 1e-3 and var all)
                    Near.Equal(stops / all, lengths[visit - 1] / lengths.Skip(visit - 1).Sum(), tolerance);
            }
        }
    }

    /// <summary>Checks the first column's means and deviations, or the words of order 0.</summary>
    private static void AssertEmissions(
        SemiMarkov plain, Unfolded oracle, object input, int length, Dictionary<string, ProbabilityRow> rows,
        double tolerance)
    {
        foreach (var (index, state) in plain.States.Index())
        {
            double Share(int place, int t) =>
                plain.Emitting.Where(other => other == index || plain.States[other].Like == index)
                .Sum(other => oracle.Share(other, place, t));
            var mixture = state.Parts.Where(part => part.Column == 0).ToList();
            foreach (var (number, part) in mixture.Index())
            {
                var seen = Enumerable.Range(0, length).Select(t => (T: t, X: ((double[])input)[t * plain.Columns]))
                    .Where(at => !double.IsNaN(at.X))
                    .Select(
                        at => (at.X, Weight: Share(0, at.T) * Math.Exp(
                            part.Log(at.X) - Unfolded.LogSum(mixture.Select(each => each.Log(at.X))))))
                    .ToList();
                if (seen.Sum(at => at.Weight) is not (> 1.5 and var total))
                    continue;
                var mean = seen.Sum(at => at.Weight * at.X) / total;
                var deviation = Math.Sqrt(seen.Sum(at => at.Weight * Math.Pow(at.X - mean, 2)) / total);
                Near.Equal([mean, deviation],
                    rows[$"S{index}.emits.0{(mixture.Count > 1 ? $".{number}" : "")}"].Probabilities, tolerance);
            }

            for (var place = 0; place < state.Word.Length && state.Word[0].Length == 4; place++)
            {
                double[] seen = [.. "ACGT".Select(letter =>
                    Enumerable.Range(0, length).Where(t => ((string)input)[t] == letter).Sum(t => Share(place, t)))];
                var row = rows[$"S{index}.emits{(state.Word.Length > 1 ? $".{place}" : "")}"];
                if (seen.Sum() > 1e-3 && !((string)input).Contains('N'))
                    Near.Equal([.. seen.Select(count => count / seen.Sum())], row.Probabilities, tolerance);
            }
        }
    }
}
