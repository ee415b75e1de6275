using BioGen.Kernels;

namespace BioGen.PairHmm;

/// <summary>A pair HMM's best path (Durbin and others 1998, section 4.1).</summary>
internal static class PairViterbi
{
    public static Alignment Align(PairTables model, Letters query, Letters target)
    {
        using var table = new PairCheckpoints(model, query, target, PairPass.Viterbi);
        var (weights, count) = (model.Best, model.Reads.Length);
        var columns = new PairColumns(model.Kernel.Coder, query, target);
        Span<double> cell = stackalloc double[count];
        table.At(columns.I + columns.J).Read(columns.I, columns.J, cell);
        var score = columns.I + columns.J == 0 ? weights.Empty : double.NegativeInfinity;
        for (var last = 0; last < count; last++)
            score = Math.Max(score, cell[last] + weights.Ends[last]);

        var (next, least) = (count, BestPath.LowestEqual(score));
        while (double.IsFinite(score) && columns.I + columns.J > 0)
        {
            var grid = table.At(columns.I + columns.J);
            grid.Read(columns.I, columns.J, cell);
            var state = 0;
            while (!(cell[state] + weights.Between(state, next) >= least))
                state++;

            (next, least) = (state, BestPath.LowestEqual(cell[state]) - grid.Emission(state, columns.I, columns.J));
            columns.Add(model.Reads[state]);
        }

        return columns.ToAlignment(score);
    }
}
