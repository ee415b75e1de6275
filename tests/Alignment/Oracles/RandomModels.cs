using CsCheck;
using static BioGen.Tests.Aligners.Oracles.Rules;

namespace BioGen.Tests.Aligners.Oracles;

/// <summary>Seeded models of every mode and kind of gap, compiled once by the generator.</summary>
public static class RandomModels
{
    private const int GapShapes = 7;

    private static readonly Lazy<Func<string, IAligner>> Compiled = new(() =>
        new UserProject([.. All!.Select((rules, index) => rules.Source($"Model{index}"))]).Defaults<IAligner>());

    /// <summary>Set BIOGEN_SEED to draw other models and sequences.</summary>
    public static uint Seed { get; } = uint.TryParse(Environment.GetEnvironmentVariable("BIOGEN_SEED"), out var seed)
        ? seed
        : 1;

    public static IReadOnlyList<Rules> All { get; } = [.. Enumerable.Range(0, 5 * GapShapes).Select(Draw)];

    public static TheoryData<int> Where(Func<Rules, bool> isWanted) =>
        [.. Enumerable.Range(0, All.Count).Where(index => isWanted(All[index]))];

    public static (Rules Rules, IAligner Aligner) Get(int index) => (All[index], Compiled.Value($"Model{index}"));

    public static void Sample<T>(this Gen<T> values, int count, int model, Action<T> check)
    {
        for (var round = 0; round < count; round++)
            values.Sample(
                check,
                seed: new PCG(Seed, (ulong)((model * 1000) + round + 1) * 0x9E3779B97F4A7C15).ToString(),
                iter: 1,
                threads: 1);
    }

    /// <summary>
    /// Unrelated sequences, or one and an edited part of it, with lower case and, in DNA, N, R, U and X.
    /// </summary>
    public static Gen<(string Query, string Target)> Pairs(Rules rules, Gen<int> lengths) =>
        Gen.Select(Text(rules, lengths), Text(rules, lengths), Gen.Int, (query, other, seed) =>
            seed % 4 == 0 ? (query, other)
                : seed % 4 == 1 ? (Edit(query, other, new Random(seed)), query)
                : (query, Edit(query, other, new Random(seed))));

    public static Gen<string> Text(Rules rules, Gen<int> lengths)
    {
        var letters = rules.Letters == "ACGT"
            ? string.Concat(Enumerable.Repeat("ACGT", 12)) + "acgtNRUX"
            : rules.Letters;
        return lengths.SelectMany(length => Gen.String[Gen.Char[letters], length, length]);
    }

    private static string Edit(string source, string noise, Random random)
    {
        var text = source.ToList();
        for (var edits = random.Next(3 + (source.Length / 8)); edits > 0; edits--)
        {
            var at = random.Next(4) switch { 0 => random.Next(2) * text.Count, _ => random.Next(text.Count + 1) };
            var longest = random.Next(3 + (source.Length / 12)) == 0 ? 2 + (source.Length / 3) : 3;
            text.RemoveRange(at, Math.Min(text.Count - at, random.Next(longest)));
            text.InsertRange(at, noise.Skip(random.Next(noise.Length + 1)).Take(random.Next(longest)));
        }

        return string.Concat(text);
    }

    private static Rules Draw(int index)
    {
        var random = new Random((int)(Seed * 1000) + index);
        var (shape, variant) = (index % GapShapes, index / GapShapes);
        var mode = variant == 4 ? AlignmentMode.Global : (AlignmentMode)variant;

        // Halves, tenths, numbers past 8 and 16 bits, and numbers that no power of ten makes whole.
        var unit = random.GetItems([1, 1, 1, 1, 0.5, 0.1, 40, 9000, shape < 4 ? 1e7 : 1, Math.PI], 1)[0];
        double Number(int least, int most) =>
            unit == Math.PI ? random.Next(least, most + 1) * unit : Math.Round(random.Next(least, most + 1) * unit, 1);

        var isDistance = mode != AlignmentMode.Local && random.Next(5) == 0;
        var isUniform = random.Next(2) == 0;
        var letters = random.GetItems(
            ["ACGT", "ACGT", "ACGT", "01", "ARNDCQEGHILKMFPSTWYV", "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijk"], 1)[0];
        var (match, mismatch) = (Number(1, 5), Number(-12, -1));
        var scores = Enumerable.Range(0, letters.Length * letters.Length)
            .Select(cell => cell % (letters.Length + 1) == 0
                ? (isUniform ? match : Number(1, 9))
                : (isUniform ? mismatch : Number(-9, 1)))
            .Select(score => isDistance ? -score : score);
        var ends = variant == 4 ? (FreeEnds)random.Next(1, 15) : FreeEnds.None;
        var rules = new Rules(mode, ends, letters, [.. scores], "", _ => 0)
        {
            IsUniform = isUniform,
            IsDistance = isDistance,
        };
        var (a, b) = (Number(0, 11), Number(1, 4));
        return shape switch
        {
            0 => WithPieces(rules, [(0, b)]) with { Gap = $"BioGen.LinearGap({Show(b)})" },
            1 => WithPieces(rules, [(a, b)]),
            2 => WithPieces(rules, [random.Next(2) == 0 ? (0, b) : (a, 0)]),
            3 => WithPieces(rules, [.. Enumerable.Range(0, random.Next(2, 4))
                .Select(piece => (Number(8 * piece, (8 * piece) + 4), Number(2 - piece, 3 - piece)))]),
            4 => WithCost(rules, "Concave", $"{Show(a)} + {Show(b)} * System.Math.Log(k)", k => a + (b * Math.Log(k))),
            5 => WithCost(
                rules,
                "Concave",
                $"System.Math.Min({Show(b)} * System.Math.Sqrt(k), 3 * {Show(a + b)})",
                k => Math.Min(b * Math.Sqrt(k), 3 * (a + b))),
            _ => WithCost(
                rules,
                "General",
                $"k % 3 == 0 ? {Show(b)} : {Show(a)} + {Show(b)} * k * k",
                k => k % 3 == 0 ? b : a + (b * k * k)),
        };
    }

    private static Rules WithPieces(Rules rules, (double Open, double Extend)[] pieces) => rules with
    {
        Gap = string.Join(
            ", ",
            pieces.Select(piece => $"BioGen.AffineGap(Open = {Show(piece.Open)}, Extend = {Show(piece.Extend)})")),
        Cost = k => pieces.Min(piece => piece.Open + (piece.Extend * k)),
        Pieces = pieces,
    };

    private static Rules WithCost(Rules rules, string kind, string source, Func<int, double> cost) =>
        rules with
        {
            Gap = $"BioGen.{kind}Gap",
            Members = $"public static double Cost(int k) => {source};",
            Cost = cost,
        };
}
