namespace BioGen.Tests.Automata;

public class PosteriorTests
{
    private const double Least = 1e-3;

    [Fact]
    public void Random_automata_agree_with_a_plain_table()
    {
        RandomAutomaton[] models = [.. Enumerable.Range(0, 24).Select(Simplified)];
        var random = new Random(1);
        foreach (var (model, compiled) in models.Zip(RandomAutomaton.Compile(models)))
        {
            var query = random.GetString("ACGTACGTN", random.Next(1, 70));
            string[] targets = [query, "",
                .. Enumerable.Range(0, 8).Select(_ => random.GetString("ACGT", random.Next(40)))];

            // With a larger λ, the odds of some pairs span more than floats do, or doubles.
            foreach (var lambda in new[] { 0.7, 2.9, 23 }.Select(each => each / model.Matrix.Max() * 3))
            {
                var prepared = (PairPosteriors)compiled.GetType()
                    .GetMethod("PreparePosteriors", [typeof(IEnumerable<string>), typeof(double)])!
                    .Invoke(compiled, [targets, lambda])!;
                var found = new List<LetterPair>();
                prepared.Find(query, Least, found);
                AssertAgrees(model, query, targets, lambda, found);
            }
        }
    }

    [Fact]
    public void Swapped_domains_beyond_the_range_of_floats_are_still_right()
    {
        var random = new Random(2);
        var (first, second) = (random.GetString(Alphabets.Protein, 200), random.GetString(Alphabets.Protein, 260));
        var found = new List<LetterPair>();
        Proteins.Default.PreparePosteriors([second + first], lambda: 0.35).Find(first + second, 0.5, found);
        Assert.All(found, pair => Assert.Equal(200, pair.QueryPosition - pair.TargetPosition));
        Assert.InRange(found.Count, 255, 260);
    }

    [Fact]
    public void Bad_input_is_named_and_a_warm_call_allocates_nothing()
    {
        var (prepared, found) = (Lopsided.Default.PreparePosteriors(["GATTACA", "GATACA"]), new List<LetterPair>());
        Assert.Equal(3, Assert.Throws<InvalidSymbolException>(() => prepared.Find("GAT!", 0.1, found)).Position);
        Assert.Throws<ArgumentOutOfRangeException>("least", () => prepared.Find("GAT", 0, found));
        Assert.ThrowsAny<InvalidOperationException>(
            () => prepared.Find("GAT", 0.1, found, new() { MemoryLimit = 100 }));
        Assert.Equal(0, Allocations.Of(() =>
        {
            found.Clear();
            prepared.Find("GATTAC"u8, 0.1, found);
        }));
    }

    /// <summary>
    /// Its steps take at most a letter each. Every third lacks its plain gaps, so that some pairs have no path.
    /// </summary>
    private static RandomAutomaton Simplified(int seed)
    {
        var model = RandomAutomaton.Draw(seed);
        var steps = model.Steps.Where((_, number) => seed % 3 != 0 || number is not (1 or 2)).Select(step =>
            new RandomStep(step.From, step.To, Math.Min(1, step.Query), Math.Min(1, step.Target), step.Score)
            {
                HasMatrix = step.HasMatrix,
            });
        return model with { Steps = [.. steps] };
    }

    private static void AssertAgrees(
        RandomAutomaton model, string query, string[] targets, double lambda, List<LetterPair> found)
    {
        var table = found.ToDictionary(
            pair => (pair.Target, pair.QueryPosition, pair.TargetPosition), pair => pair.Probability);
        foreach (var (index, target) in targets.Index())
        {
            var expected = new PlainTable(model, query, target).Posteriors(lambda);
            for (var cell = 0; cell < query.Length * target.Length; cell++)
            {
                var (i, j) = Math.DivRem(cell, target.Length);
                var isListed = table.Remove((index, i, j), out var probability);
                Assert.Equal(expected(i, j), probability, isListed ? 2e-4 : 1.1 * Least);
            }
        }

        Assert.Empty(table);
    }
}
