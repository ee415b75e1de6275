namespace BioGen.Tests.Automata;

/// <summary>Listed paths check the plain table, and the plain table checks the kernels on every width.</summary>
public class RandomAutomatonTests
{
    private const int Count = 24;

    private static readonly RandomAutomaton[] Models = [.. Enumerable.Range(0, Count).Select(RandomAutomaton.Draw)];
    private static readonly Lazy<IAlignmentAutomaton[]> Compiled = new(() => RandomAutomaton.Compile(Models));

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Count)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ThePlainTableAgreesWithListingAllPaths(int seed)
    {
        var (query, target) = RelatedPair(new Random(seed), 2, 3);
        var table = new PlainTable(Models[seed], query, target);

        var scores = table.AllPaths().ToList();

        var best = scores.Max();
        Assert.Equal(Models[seed].Mode == AlignmentMode.Local ? Math.Max(best, 0) : best, table.Align().Summary.Score);
        AssertClose((0.4 * best) + Math.Log(scores.Sum(score => Math.Exp(0.4 * (score - best)))), table.LogSum(0.4));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ShortPairsAgreeWithThePlainTable(int seed)
    {
        var random = new Random(seed);
        foreach (var (rows, columns) in new[] { (0, 0), (0, 5), (4, 0), (1, 1), (15, 40), (33, 17), (70, 90) })
            Check(Models[seed], Compiled.Value[seed], RelatedPair(random, rows, columns), band: null, lambda: 0.4);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void BandsAgreeWithThePlainTable(int seed)
    {
        var random = new Random(seed);
        foreach (var band in new Band[]
        {
            new(0),
            new(12, 3),
            new(40, -30),
            new(3, 500),
            new(int.MaxValue, int.MinValue),
        })
            Check(
                Models[seed], Compiled.Value[seed], RelatedPair(random, 150, 150 + random.Next(8)), band, lambda: null);
        Check(Models[seed], Compiled.Value[seed], RelatedPair(random, 60, 62), new Band(7), lambda: 0.4);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TablesOfSeveralStripsAndTilesAgreeWithThePlainTable(int seed)
    {
        var rows = seed % 3 == 0 ? 4000 / Models[seed].States : 40;
        Check(
            Models[seed],
            Compiled.Value[seed],
            RelatedPair(new Random(seed), rows, 80_000 / rows),
            band: null,
            lambda: null);
    }

    internal static (string Query, string Target) RelatedPair(Random random, int rows, int columns)
    {
        char Letter() => random.Next(40) == 0 ? 'N' : "ACGT"[random.Next(4)];
        var query = string.Concat(Enumerable.Range(0, rows).Select(_ => Letter()));
        var start = random.Next(Math.Abs(rows - columns) + 1) * Math.Sign(rows - columns);
        var target = new char[columns];
        for (var (column, row) = (0, start); column < columns; column++, row += random.Next(12) == 0
            ? random.Next(-2, 4)
            : 1)
            target[column] = row >= 0 && row < rows && random.Next(10) > 0 ? query[row] : Letter();
        return (query, new string(target));
    }

    internal static void Check(
        RandomAutomaton model,
        IAlignmentAutomaton automaton,
        (string Query, string Target) pair,
        Band? band,
        double? lambda)
    {
        var (query, target) = pair;
        var table = new PlainTable(model, query, target, band);
        var (summary, steps) = table.Align();
        var sum = lambda is null ? 0 : table.LogSum(lambda.Value);
        var (options, tracks) = (new AlignmentOptions { Band = band }, RandomAutomaton.Tracks(query, target));

        Widths.ForEach(() =>
        {
            var path = automaton.Align(query, target, options, tracks);
            Assert.Equal(summary, new(path.Score, path.QueryStart, path.QueryEnd, path.TargetStart, path.TargetEnd));
            Assert.Equal(steps, path.Runs.SelectMany(run => Enumerable.Repeat(run.Step, run.Count)));
            Assert.Equal(summary.Score, automaton.Score(query, target, options, tracks));
            if (lambda is not null)
                AssertClose(sum, automaton.LogSum(query, target, lambda.Value, options, tracks));
        });
    }

    private static void AssertClose(double expected, double actual) =>
        Assert.True(
            expected == actual || Math.Abs(expected - actual) < 1e-9 * (1 + Math.Abs(expected)),
            $"{actual} is not {expected}");
}
