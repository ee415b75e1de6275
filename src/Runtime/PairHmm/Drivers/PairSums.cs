using System.Runtime.CompilerServices;
using BioGen.Kernels;
using BioGen.Markov;

namespace BioGen.PairHmm;

/// <summary>Sums over all alignments of a pair HMM (Durbin and others 1998, sections 4.2 and 4.4).</summary>
internal static class PairSums
{
    public static double Forward(PairTables model, Letters query, Letters target)
    {
        using var grid = new PairGrid(model, query, target, PairPass.Forward);
        for (var diagonal = 0; diagonal <= grid.N + grid.M; diagonal++)
            grid.Fill(diagonal);
        return Total(model, grid);
    }

    public static double LogOddsBits(PairTables model, Letters query, Letters target, double endProbability)
    {
        if (endProbability is not (>= 0 and < 1))
            throw new ArgumentOutOfRangeException(
                nameof(endProbability), endProbability, "The probability of ending is at least 0 and below 1.");

        var related = Forward(model, query, target);
        return double.IsNegativeInfinity(related)
            ? related
            : (related - Unrelated(model, query, endProbability) - Unrelated(model, target, endProbability))
                / Math.Log(2);
    }

    /// <summary>
    /// The output first holds the forward values of one pair state; only further ones need more memory.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Posterior(PairTables model, Letters query, Letters target, Span<double> posterior)
    {
        var (n, m, pairs) = (query.Length, target.Length, model.PairStates);
        Letters.Require((long)n * m, posterior.Length, nameof(posterior));
        PairGrid.Require((long)n * m * (pairs.Length - 1), query, target);
        using var others = new Scratch<double>(n * m * Math.Max(0, pairs.Length - 1));
        var total = KeepForward(model, query, target, posterior, others.Span);
        if (pairs.Length == 0)
            posterior[..(n * m)].Clear();

        using var grid = new PairGrid(model, query, target, PairPass.Backward);
        for (var diagonal = 0; diagonal <= n + m; diagonal++)
        {
            grid.Fill(diagonal);
            for (var p = 0; p < pairs.Length; p++)
            {
                var row = grid.Row(pairs[p], diagonal);
                for (int first = grid.First(diagonal), i = Math.Max(1, first); i <= Math.Min(n, diagonal - 1); i++)
                {
                    var cell = ((n - i) * m) + m - (diagonal - i);
                    var both = (p == 0 ? posterior[cell] : others.Span[((p - 1) * n * m) + cell]) + row[i - first];
                    var share = double.IsFinite(both)
                        ? Math.Exp(both - grid.Emission(pairs[p], i, diagonal - i) - total)
                        : 0;
                    posterior[cell] = Math.Min(1, share + (p == 0 ? 0 : posterior[cell]));
                }
            }
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double KeepForward(
        PairTables model, Letters query, Letters target, Span<double> firstState, Span<double> others)
    {
        using var grid = new PairGrid(model, query, target, PairPass.Forward);
        var (n, m) = (grid.N, grid.M);
        for (var diagonal = 0; diagonal <= n + m; diagonal++)
        {
            grid.Fill(diagonal);
            for (var p = 0; p < model.PairStates.Length; p++)
            {
                var kept = p == 0 ? firstState : others[((p - 1) * n * m)..];
                var row = grid.Row(model.PairStates[p], diagonal);
                for (int first = grid.First(diagonal), i = Math.Max(1, first); i <= Math.Min(n, diagonal - 1); i++)
                    kept[((i - 1) * m) + diagonal - i - 1] = row[i - first];
            }
        }

        return Total(model, grid) is var total && double.IsFinite(total) ? total : throw Explain(
            model, query, target, "query and target");
    }

    public static double Total(PairTables model, in PairGrid grid)
    {
        Span<double> last = stackalloc double[model.Reads.Length];
        grid.Read(grid.N, grid.M, last);
        return grid.N + grid.M == 0 ? model.Sums.Empty : Scale.LogDot(last, model.Sums.Ends);
    }

    public static ImpossibleSequenceException Explain(PairTables model, Letters query, Letters target, string name)
    {
        using var grid = new PairGrid(model, query, target, PairPass.Forward);
        var (i, j) = (0, 0);
        for (var diagonal = 0; diagonal <= grid.N + grid.M; diagonal++)
        {
            grid.Fill(diagonal);
            for (var state = 0; state < model.Reads.Length; state++)
            {
                if (grid.Row(state, diagonal).IndexOfAnyExcept(double.NegativeInfinity) is >= 0 and var cell)
                    (i, j) = (grid.First(diagonal) + cell, diagonal - grid.First(diagonal) - cell);
            }
        }

        return new ImpossibleSequenceException(
            name, i, $"no path gets past position {i} of the query and {j} of the target");
    }

    private static double Unrelated(PairTables model, Letters letters, double endProbability)
    {
        var sum = endProbability > 0 ? Math.Log(endProbability) + (letters.Length * Math.Log(1 - endProbability)) : 0;
        for (var position = 0; position < letters.Length; position++)
            sum += model.Background[model.Kernel.Coder.CodeOf(letters[position])];
        return sum;
    }
}
