using System.Globalization;

namespace BioGen.Tests.Automata;

/// <summary>A method whose score is a hash of the letters that it sees, and is now and then −∞.</summary>
public sealed record HashMethod(bool SeesQuery, bool SeesTarget, int[] Widening, int Salt)
{
    public double Score(string letters) =>
        ((Salt + letters.Select((letter, index) => (index + 1) * letter).Sum()) % 11) - 7 is > -7 and var score
            ? score
            : double.NegativeInfinity;
}

public sealed record RandomStep(int From, int To, int Query, int Target, double? Score)
{
    public bool HasMatrix { get; init; }

    public HashMethod? By { get; init; }

    public bool HasQueryTrack { get; init; }

    public bool HasTargetTrack { get; init; }
}

/// <summary>An automaton over ACGT as plain data, which the oracles read, and as the source that declares it.</summary>
public sealed record RandomAutomaton(
    AlignmentMode Mode, FreeEnds Free, int States, int[] Initial, int[] Final, double[] Matrix, RandomStep[] Steps)
{
    private const string Hash = """
        public static class Letters
        {
            public static double Hash(int salt, string letters)
            {
                for (var index = 0; index < letters.Length; index++)
                    salt += (index + 1) * letters[index];
                return salt % 11 == 0 ? double.NegativeInfinity : (salt % 11) - 7;
            }
        }
        """;

    public FreeEnds Ends => Mode switch
    {
        AlignmentMode.SemiGlobal => FreeEnds.TargetStart | FreeEnds.TargetEnd,
        AlignmentMode.Overlap => (FreeEnds)15,
        _ => Free,
    };

    public static RandomAutomaton Draw(int seed)
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        int[] Some(int count) => [.. Enumerable.Range(0, count).Where(state => state == 0 || random.Next(3) == 0)];

        // Large numbers need wider lanes, and steps that gain along one sequence strain the bound on scores.
        var (states, scale, gains) = (Pick(1, 2, 3, 4, 6, 12), Pick(1, 1, 1, 1, 300, 3e7), Pick(0, 0, 0, 3));
        var steps = new List<RandomStep>
        {
            new(0, 0, 1, 1, null) { HasMatrix = true },
            new(0, 0, 0, 1, -4 * scale),
            new(0, 0, 1, 0, -5 * scale),
        };
        for (var count = random.Next(1, (3 * states) + 2); count > 0; count--)
        {
            var (from, to) = (random.Next(states), random.Next(states));
            var (query, target) = (Pick(0, 0, 0, 1, 1, 1, 2, 3, 7, 32), Pick(0, 0, 0, 1, 1, 1, 2, 3, 5, 32));
            if (query + target == 0 && from <= to)
                target = 1;

            var sees = Pick("", "", "query", "target", query + target <= 4 ? "both" : "");
            int Widen(string side) => sees == side ? Pick(0, 1, 9) : sees == "both" ? Pick(0, 0, 1) : 0;
            int[] widening = [Widen("query"), Widen("query"), Widen("target"), Widen("target")];
            steps.Add(
                new RandomStep(from, to, query, target, random.Next(4) == 0 ? null : (gains - random.Next(10)) * scale)
                {
                    HasMatrix = query == 1 && target == 1 && random.Next(3) > 0,
                    By = sees == "" ? null : new HashMethod(sees != "target", sees != "query", widening, random.Next(11)),
                    HasQueryTrack = random.Next(7) == 0,
                    HasTargetTrack = random.Next(7) == 0,
                });
        }

        var isUniform = random.Next(2) == 0;
        var matrix = Enumerable.Range(0, 16)
            .Select(cell => scale * ((cell % 5 == 0 ? 3 : -2) + (isUniform ? 0 : random.Next(-1, 2))));
        var mode = (AlignmentMode)(seed % 4);
        var free = mode == AlignmentMode.Global && seed % 8 == 4 ? (FreeEnds)random.Next(16) : FreeEnds.None;
        return new RandomAutomaton(
            mode, free, states, Some(states), Some(states), [.. matrix], [.. steps.OrderBy(step => step.From)]);
    }

    /// <summary>Compiles the automata together.</summary>
    public static IAlignmentAutomaton[] Compile(IReadOnlyList<RandomAutomaton> automata)
    {
        var defaults = new UserProject([Hash, .. automata.Select((model, index) => model.Source($"Model{index}"))])
            .Defaults<IAlignmentAutomaton>();
        return [.. automata.Select((_, index) => defaults($"Model{index}"))];
    }

    public static double Track(int position) => (7 * position % 5) - 2;

    public static Dictionary<string, double[]> Tracks(string query, string target) => new()
    {
        ["ofQuery"] = [.. Enumerable.Range(0, query.Length).Select(Track)],
        ["ofTarget"] = [.. Enumerable.Range(0, target.Length).Select(Track)],
    };

    public string Source(string name) => $$"""
        using System;
        using BioGen;

        [SubstitutionMatrix({{MatrixSource()}})]
        public partial class {{name}}Matrix;

        [AlignmentAutomaton("ACGT", AlignmentMode.{{Mode}}, FreeEnds = (FreeEnds){{(int)Free}})]
        public partial class {{name}}
        {
            public enum State { {{string.Join("\n", Enumerable.Range(0, States).Select(state => StateSource(name, state)))}} }

            {{string.Join("\n", Steps.Select((step, number) => step.By is { } by ? MethodSource(by, number) : ""))}}
        }
        """;

    private static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static string MethodSource(HashMethod by, int number)
    {
        string[] seen =
        [
            .. by.SeesQuery ? ["query"] : Array.Empty<string>(),
            .. by.SeesTarget ? ["target"] : Array.Empty<string>(),
        ];
        return $"private static double By{number}({string.Join(", ", seen.Select(name => $"ReadOnlySpan<char> {name}"))}) => "
            + $"Letters.Hash({by.Salt}, {string.Join(" + ", seen.Select(name => $"{name}.ToString()"))});";
    }

    private static string StepSource(string name, RandomStep step, int number) =>
        (step.HasMatrix ? $"[Step<{name}Matrix>(S{step.To}" : $"[Step(S{step.To}, {step.Query}, {step.Target}")
        + (step.Score is { } score ? $", Score = {Number(score)}" : "")
        + (step.By?.Widening is [var a, var b, var c, var d]
            ? $", By = nameof(By{number}), QueryBefore = {a}, QueryAfter = {b}, TargetBefore = {c}, TargetAfter = {d}"
            : "")
        + (step.HasQueryTrack ? ", QueryTrack = \"ofQuery\"" : "")
        + (step.HasTargetTrack ? ", TargetTrack = \"ofTarget\"" : "") + ")]";

    private string MatrixSource() => Matrix.Index().All(cell => cell.Item == Matrix[cell.Index % 5 == 0 ? 0 : 1])
        ? $"\"ACGT\", Match = {Number(Matrix[0])}, Mismatch = {Number(Matrix[1])}"
        : $"Table = \"A C G T\\n{string.Join("\\n", Matrix.Chunk(4).Select((row, index) => $"{"ACGT"[index]} {string.Join(' ', row.Select(Number))}"))}\"";

    private string StateSource(string name, int state) =>
        (Initial.Contains(state) ? "[Initial]" : "") + (Final.Contains(state) ? "[Final]" : "")
        + string.Concat(Steps.Select((step, number) => step.From == state ? StepSource(name, step, number) : ""))
        + $" S{state},";
}
