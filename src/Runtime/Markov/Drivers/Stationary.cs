namespace BioGen.Markov;

/// <summary>
/// The long-run distribution of a chain's contexts. Each step stays put half the time, which damps any period.
/// </summary>
internal static class Stationary
{
    private const int MaxContextsToSquare = 256;
    private const long MaxWork = 5_000_000_000;

    public static double[] Of(double[] numbers, int letters)
    {
        var contexts = numbers.Length / letters;
        return contexts == 1 ? [.. numbers]
            : contexts <= MaxContextsToSquare ? BySquaring(numbers, contexts)
            : ByStepping(numbers, contexts);
    }

    /// <summary>Doubles the number of steps each round, so that even the rarest transitions have their say.</summary>
    private static double[] BySquaring(double[] numbers, int contexts)
    {
        double[][] matrix = [.. Enumerable.Range(0, contexts)
            .Select(from => Step(numbers, [.. Enumerable.Range(0, contexts).Select(i => i == from ? 1.0 : 0)]))];
        for (var round = 0; round < 1100 && matrix.Any(row => Distance(row, matrix[0]) > 1e-14); round++)
        {
            var before = matrix;
            matrix = [.. before.Select(row => Times(row, before))];
            if (matrix.Zip(before).All(rows =>
                rows.First.Zip(rows.Second).All(cell => Math.Abs(cell.First - cell.Second) <= 1e-14 * cell.First)))
                break;
        }

        return Times([.. Enumerable.Repeat(1.0, contexts)], matrix);
    }

    private static double[] ByStepping(double[] numbers, int contexts)
    {
        double[] shares = [.. Enumerable.Repeat(1.0 / contexts, contexts)];
        for (long work = 0; work < MaxWork; work += numbers.Length)
        {
            (var before, shares) = (shares, Step(numbers, shares));
            if (Distance(before, shares) < 1e-15)
                return shares;
        }

        throw new InvalidOperationException("The chain mixes too slowly for its stationary distribution to be found.");
    }

    private static double[] Step(double[] numbers, double[] shares)
    {
        var letters = numbers.Length / shares.Length;
        double[] next = [.. shares];
        for (var word = 0; word < numbers.Length; word++)
            next[word % shares.Length] += shares[word / letters] * numbers[word];
        return Normalise(next);
    }

    private static double[] Times(double[] row, double[][] matrix)
    {
        var product = new double[row.Length];
        for (var via = 0; via < row.Length; via++)
        {
            for (var to = 0; to < product.Length && row[via] > 0; to++)
                product[to] += row[via] * matrix[via][to];
        }

        return Normalise(product);
    }

    private static double[] Normalise(double[] shares)
    {
        var sum = shares.Sum();
        return Array.ConvertAll(shares, share => share / sum);
    }

    private static double Distance(double[] x, double[] y) => x.Zip(y, (a, b) => Math.Abs(a - b)).Sum();
}
