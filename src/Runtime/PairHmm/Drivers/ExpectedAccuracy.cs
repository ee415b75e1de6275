using System.Runtime.CompilerServices;
using BioGen.Checks;
using BioGen.Kernels;

namespace BioGen.PairHmm;

/// <summary>
/// The alignment of maximum expected accuracy: A(i, j) = max(A(i − 1, j − 1) + P(i, j), A(i − 1, j), A(i, j − 1)).
/// </summary>
internal static class ExpectedAccuracy
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Alignment Align(PairTables model, Letters query, Letters target)
    {
        var (n, m) = (query.Length, target.Length);
        PairGrid.Require((long)n * m, query, target);
        using var table = new Scratch<double>(n * m);
        var best = table.Span;
        PairSums.Posterior(model, query, target, best);
        for (var i = 1; i <= n; i++)
        {
            for (var j = 1; j <= m; j++)
            {
                ref var cell = ref best[((i - 1) * m) + j - 1];
                cell = double.MaxNative(
                    cell + At(best, m, i - 1, j - 1), double.MaxNative(At(best, m, i - 1, j), At(best, m, i, j - 1)));
            }
        }

        // A pair that adds nothing is left unaligned.
        var columns = new PairColumns(model.Kernel.Coder, query, target);
        while (columns is { I: var i, J: var j } && i + j > 0)
        {
            var here = At(best, m, i, j);
            columns.Add(i > 0 && At(best, m, i - 1, j) == here ? Reads.Query
                : At(best, m, i, j - 1) == here ? Reads.Target
                : Reads.Pair);
        }

        return columns.ToAlignment(At(best, m, n, m));
    }

    private static double At(ReadOnlySpan<double> best, int m, int i, int j) =>
        i == 0 || j == 0 ? 0 : best[((i - 1) * m) + j - 1];
}
