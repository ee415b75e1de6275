namespace BioGen.Tests.Markov.Oracles;

/// <summary>Seeded random models and sequences.</summary>
public static class RandomModels
{
    /// <summary>A distribution over the allowed outcomes. Coarse ones are full of ties.</summary>
    public static double[] Row(
        Random random, int count, Func<int, bool> isAllowed, double zeros = 0, bool isCoarse = false)
    {
        int[] allowed = [.. Enumerable.Range(0, count).Where(isAllowed)];
        var (weights, sure) = (new double[count], allowed[random.Next(allowed.Length)]);
        foreach (var outcome in allowed.Where(outcome => outcome == sure || random.NextDouble() >= zeros))
            weights[outcome] = isCoarse ? random.Next(1, 3) : 0.05 + random.NextDouble();
        var sum = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / sum);
    }

    public static double[] Chain(Random random, int order, double zeros = 0) =>
        [.. Enumerable.Range(0, 1 << (2 * order)).SelectMany(_ => Row(random, 4, _ => true, zeros))];

    /// <summary>Up to five states, with zeros, and by turns silent states, an end, chains and ties.</summary>
    public static PlainHmm Small(int seed)
    {
        var random = new Random(seed);
        var (count, hasEnd, isCoarse) = (1 + (seed % 5), seed % 3 == 0, seed % 4 == 1);
        var emitter = random.Next(count);
        bool[] silent =
            [.. Enumerable.Range(0, count).Select(state => seed % 2 == 0 && state != emitter && random.Next(2) == 0)];
        int[] rank = [.. Enumerable.Range(0, count).OrderBy(_ => random.Next())];
        var starts = Row(random, count, _ => true, 0.3, isCoarse);
        return new([.. Enumerable.Range(0, count).Select(state =>
        {
            var row = Row(
                random,
                count + 1,
                to => to == count ? hasEnd : !silent[state] || !silent[to] || rank[to] > rank[state],
                0.25,
                isCoarse);
            var order = silent[state] || isCoarse || random.Next(3) > 0 ? 0 : random.Next(1, 3);
            var emissions = silent[state] ? []
                : order > 0 ? Chain(random, order, 0.1)
                : Row(random, 4, _ => true, 0.25, isCoarse);
            return new PlainState(starts[state], row[..count], row[count], order, emissions, $"L{random.Next(2)}");
        })]);
    }

    /// <summary>A model of the given topology that may start anywhere.</summary>
    public static PlainHmm Shaped(
        int count, Func<int, int, bool> hasEdge, Func<Random, int, double[]>? emissions = null)
    {
        var random = new Random(count);
        var starts = Row(random, count, _ => true);
        return new([.. Enumerable.Range(0, count).Select(state =>
        {
            var row = emissions is null ? Chain(random, 0) : emissions(random, state);
            return new PlainState(
                starts[state],
                Row(random, count, to => hasEdge(state, to)),
                0,
                Math.Max(0, (int)Math.Log2(row.Length + 1) / 2 - 1),
                row,
                $"L{state % 3}");
        })]);
    }

    public static string Dna(int length, int seed, string letters = "ACGT") =>
        new(new Random(seed).GetItems<char>(letters, length));
}
