using static BioGen.Tests.Markov.Oracles.PlainHmm;

namespace BioGen.Tests.Markov.Oracles;

/// <summary>One component of a state's distribution on a column.</summary>
public sealed record Component(int Column, double Weight, string Family, double[] P)
{
    public double Log(double x) => Math.Log(Weight) + Family switch
    {
        "Normal" => (-0.5 * Math.Pow((x - P[0]) / P[1], 2)) - Math.Log(P[1] * Math.Sqrt(2 * Math.PI)),
        "Poisson" => (x * Math.Log(P[0])) - P[0] - Rising(1, x),
        "NegativeBinomial" => Rising(P[1], x) - Rising(1, x)
            + (P[1] * Math.Log(P[1] / (P[0] + P[1]))) + (x * Math.Log(P[0] / (P[0] + P[1]))),
        "Bernoulli" => Math.Log(x == 1 ? P[0] : x == 0 ? 1 - P[0] : 0),
        _ => Math.Log(P[(int)x]),
    };

    private static double Rising(double from, double count) =>
        Enumerable.Range(0, (int)count).Sum(i => Math.Log(from + i));
}

/// <summary>A state that may have a stay, and emits numbers (<see cref="Parts"/>) or words over ACGT.</summary>
public sealed record SemiState(double Start, double[] To, double End)
{
    public int AtLeast { get; init; } = 1;

    public double[] Lengths { get; init; } = [];

    public int Like { get; init; } = -1;

    public Component[] Parts { get; init; } = [];

    /// <summary>For each place, a chain of order 1 or 0.</summary>
    public double[][] Word { get; init; } = [];

    public bool IsSilent => Like < 0 && Parts.Length + Word.Length == 0;
}

/// <summary>A model with stays, shared emissions, words or numbers, with the source that declares it.</summary>
public sealed record SemiMarkov(SemiState[] States, int Columns)
{
    public bool HasEnd { get; } = States.Any(state => state.End > 0);

    public int[] Emitting { get; } = [.. Enumerable.Range(0, States.Length).Where(state => !States[state].IsSilent)];

    /// <summary>Up to five states; by turns with a silent one, an end, stays and shared emissions.</summary>
    public static SemiMarkov Small(int seed, bool isNumeric)
    {
        var random = new Random(seed);
        var (count, hasEnd, hasStays) = (1 + (seed % 5), seed % 3 == 0, seed % 4 != 3);
        var silent = seed % 2 == 0 && count > 2 ? count - 1 : -1;
        var starts = RandomModels.Row(random, count, _ => true, 0.2);
        return new([.. Enumerable.Range(0, count).Select(state =>
        {
            var kind = hasStays && state != silent ? random.Next(3) : 0;
            var isTabled = kind == 2 && count > 1;
            var row = RandomModels.Row(
                random,
                count + 1,
                to => to == count ? hasEnd : isTabled ? to != state && to != silent : state != silent || to != silent,
                seed % 7 < 3 ? 0 : 0.2);
            var plain = new SemiState(starts[state], row[..count], row[count])
            {
                AtLeast = kind == 1 ? random.Next(2, 6) : 1,
                Lengths = isTabled ? RandomModels.Row(random, random.Next(1, 14), _ => true, 0.2) : [],
            };
            return state == silent ? plain
                : state > 0 && random.Next(4) == 0 ? plain with { Like = 0 }
                : isNumeric ? plain with { Parts = RandomParts(random, 1 + (seed % 3)) }
                : plain with { Word = RandomWord(random, hasStays && random.Next(2) == 0 ? random.Next(2, 4) : 1) };
        })], isNumeric ? 1 + (seed % 3) : 0);
    }

    public SemiState Owner(int state) => States[state].Like < 0 ? States[state] : States[States[state].Like];

    public double LogEmission(int state, double[] values, int t) => Owner(state).Parts.GroupBy(part => part.Column)
        .Where(column => !double.IsNaN(values[(t * Columns) + column.Key]))
        .Sum(column => Unfolded.LogSum(column.Select(part => part.Log(values[(t * Columns) + column.Key]))));

    /// <summary>An unknown context gets the mean over all.</summary>
    public double LogEmission(int state, int place, string letters, int t)
    {
        var rows = Owner(state).Word[place].Chunk(4).ToArray();
        var contexts = rows.Length == 1 ? "A" : Meaning(t == 0 ? 'N' : letters[t - 1]);
        return Math.Log(contexts.Average(context =>
            Meaning(letters[t]).Sum(letter => rows["ACGT".IndexOf(context)]["ACGT".IndexOf(letter)])));
    }

    public string Source(string name)
    {
        var members = States.Select((state, index) => $"[{string.Join(", ", Attributes(state, index))}] S{index},\n");
        var methods = States.Select((state, index) => state.Lengths.Length == 0
            ? ""
            : $"static double L{index}(int length) => 3 * new double[] {{ {List(state.Lengths)} }}[length - 1];\n");
        var (kind, input) = Columns > 0
            ? ($"NumericHmm(Columns = {Columns})", "double[]")
            : ("HiddenMarkovModel(\"ACGT\")", "string");
        return $$"""
            using System; using System.Linq; using BioGen;
            [{{kind}}] public partial class {{name}} { public enum State {
            {{string.Concat(members)}}}
            {{string.Concat(methods)}}
            public (double, int[])[] Likeliest({{input}} x, int k) =>
                [.. ViterbiBest(x, k).Select(best => (best.LogJoint, Array.ConvertAll(best.Path, state => (int)state)))];
            public double[] OfRuns({{input}} x, int[] path) => RunPosteriors(x, Array.ConvertAll(path, state => (State)state));
            public double Through({{input}} x, int length, Segment known) => Viterbi(x, new State[length], [known]);
            public int[] Drawn({{input}} x, int length, int seed)
            {
                var path = new State[length];
                SamplePath(x, path, seed);
                return Array.ConvertAll(path, state => (int)state);
            }
            }
            """;
    }

    private static Component[] RandomParts(Random random, int columns) =>
    [
        .. Enumerable.Range(0, columns).SelectMany(column =>
            RandomModels.Row(random, random.Next(4) == 0 ? 2 : 1, _ => true)
            .Select(weight => (column, random.Next(2)) switch
            {
                (0, _) => new Component(0, weight, "Normal", [random.Next(-30, 30) / 10.0, 0.3 + random.NextDouble()]),
                (1, 0) => new Component(1, weight, "Poisson", [0.1 + (20 * random.NextDouble())]),
                (1, _) => new Component(1, weight, "NegativeBinomial", [random.Next(1, 30), 0.2 + random.Next(9)]),
                (_, 0) => new Component(2, weight, "Bernoulli", [random.NextDouble()]),
                _ => new Component(2, weight, "Category", RandomModels.Row(random, 3, _ => true)),
            })),
    ];

    private static double[][] RandomWord(Random random, int length)
    {
        var order = random.Next(2);
        return [.. Enumerable.Range(0, length).Select(_ => RandomModels.Chain(random, order, 0.1))];
    }

    private static string List(IEnumerable<double> numbers) => string.Join(", ", numbers.Select(Number));

    private static IEnumerable<string> Attributes(SemiState state, int index)
    {
        if (state.IsSilent)
            yield return "Silent";
        if (state.Like >= 0)
            yield return $"EmitsLike(S{state.Like})";
        if (state.Word is [var first, ..])
            yield return $"EmitsWords(\"{new string('N', state.Word.Length)}\", Order = {first.Length / 16}, Probabilities = [{List(state.Word.SelectMany(place => place))}])";
        foreach (var (column, weight, family, p) in state.Parts)
            yield return $"Emits{family}({List(p)}, Column = {column}, Weight = {Number(weight)})";
        if (state.AtLeast > 1)
            yield return $"Lasts(AtLeast = {state.AtLeast})";
        if (state.Lengths.Length > 0)
            yield return $"Lasts(By = nameof(L{index}), AtMost = {state.Lengths.Length})";
        if (state.Start > 0)
            yield return $"Start({Number(state.Start)})";
        if (state.End > 0)
            yield return $"End({Number(state.End)})";
        foreach (var (to, probability) in state.To.Index().Where(to => to.Item > 0))
            yield return $"To(S{to}, {Number(probability)})";
    }
}
