using BioGen.Matrices;
using BioGen.Toolkit.Plots;
using static BioGen.Tests.Toolkit.Genome.RandomLetters;

namespace BioGen.Tests.Toolkit.Genome;

public class DotPlotTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 30)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Words_give_every_whole_run_once(int seed)
    {
        var random = new Random(seed);
        var (query, length) = (random.RoughDna(seed % 7), new[] { 1, 2, 3, 5, 12, 40 }[seed % 6]);
        var target = random.RoughDna(2) + query[random.Next(query.Length / 2)..] + Opposite(query);
        Assert.Equal(
            Plain(query, target, length, true, (a, b) => IsPlain(a) && a == b),
            DotPlot.Words(Alphabets.Dna, length).Find(query, target, bothStrands: true));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Windows_give_every_run_of_passing_windows(int seed)
    {
        var random = new Random(seed);
        var (matrix, letters) = (seed % 3) switch
        {
            0 => (new SubstitutionMatrix(Alphabets.Dna, 0.5, -0.25), "ACGTN"),
            1 => (new SubstitutionMatrix(Alphabets.Dna, -1, 1, isDistance: true), "ACGT"),
            _ => (Blosum62.Default, Alphabets.Protein),
        };
        var (query, target) = (random.Letters(letters, random.Next(70)), random.Letters(letters, random.Next(70)));
        var (window, threshold, isDna) = (random.Next(1, 12), random.Next(-8, 8) / 4.0, seed % 3 < 2);
        Assert.Equal(
            Plain(
                query,
                target,
                window,
                isDna,
                (a, b) => (a.Zip(b, (x, y) => matrix[x, y]).Sum() - threshold) * (matrix.IsDistance ? -1 : 1) >= 0),
            DotPlot.Windows(matrix, window, threshold).Find(query, target, isDna));
    }

    [Fact]
    public void Too_many_matches_are_refused_before_they_are_sought()
    {
        var dna = new Random(1).Letters("ACGT", 200_000);
        Assert.Contains(
            "longer",
            Assert.Throws<TooLargeException>(() => DotPlot.Words(Alphabets.Dna, 1).Find(dna, dna)).Message);
    }

    private static List<DotMatch> Plain(
        string query, string target, int window, bool bothStrands, Func<string, string, bool> passes)
    {
        var matches = new List<DotMatch>();
        target = target.ToUpperInvariant();
        foreach (var isReverse in bothStrands ? [false, true] : new[] { false })
        {
            var rows = isReverse ? Opposite(query) : query.ToUpperInvariant();
            bool Passes(int i, int j) => Math.Min(i, j) >= 0 && i + window <= rows.Length && j + window <= target.Length
                && passes(rows.Substring(i, window), target.Substring(j, window));
            foreach (var (i, j) in Enumerable.Range(0, rows.Length)
                .SelectMany(_ => Enumerable.Range(0, target.Length), ValueTuple.Create))
            {
                if (!Passes(i, j) || Passes(i - 1, j - 1))
                    continue;

                var length = window
                    + Enumerable.Range(1, rows.Length).TakeWhile(step => Passes(i + step, j + step)).Count();
                matches.Add(new(isReverse ? rows.Length - i - length : i, j, length, isReverse));
            }
        }

        return [.. matches.OrderBy(match => (match.QueryStart, match.TargetStart, match.IsReverse, match.Length))];
    }
}
