using BioGen.Kernels;
using BioGen.Markov;

namespace BioGen.PairHmm;

/// <summary>
/// A pair HMM's best path. A large table is kept as checkpoints, and filled again a stretch at a time.
/// </summary>
internal static class PairViterbi
{
    private const int MostValuesKeptWhole = 1 << 20;

    public static Alignment Align(PairTables model, Letters query, Letters target)
    {
        var diagonals = (long)query.Length + target.Length + 1;
        var size = PairGrid.DiagonalSize(model, query.Length, target.Length);
        var stretch = (int)Math.Min(diagonals, Math.Max(MostValuesKeptWhole / size, Math.Sqrt(2 * diagonals)));
        var stretches = (int)((diagonals + stretch - 1) / stretch);
        PairGrid.Require(2 * stretches * size, query, target);
        using var grid = new PairGrid(model, query, target, PairPass.Viterbi, stretch + 2);
        using var checkpoints = new Scratch<double>(2 * stretches * grid.Size);
        for (var diagonal = 0; diagonal < diagonals; diagonal++)
        {
            for (var back = 0; back < 2 && diagonal % stretch == 0; back++)
                grid.Diagonal(diagonal - 1 - back)
                    .CopyTo(checkpoints.Span[(((2 * diagonal / stretch) + back) * grid.Size)..]);
            grid.Fill(diagonal);
        }

        var graph = model.Kernel.Graph;
        var columns = new PairColumns(model.Kernel.Coder, query, target);
        Span<double> cell = stackalloc double[graph.Stride];
        grid.Read(grid.N, grid.M, cell);
        var score = diagonals == 1
            ? model.Empty
            : graph.Forward.Gather<Maxima>(graph.Border, cell, cell, model.LogWeights);
        var (state, least, loaded) = (graph.Border, BestPath.LowestEqual(score), stretches - 1);
        while (double.IsFinite(score) && columns.I + columns.J > 0)
        {
            while (columns.I + columns.J < loaded * stretch)
                Refill(grid, checkpoints.Span, --loaded, stretch);

            grid.Read(columns.I, columns.J, cell);
            state = graph.Forward.Predecessor(state, least, cell, cell, model.LogWeights, []);
            least = BestPath.LowestEqual(cell[state]) - grid.Emission(state, columns.I, columns.J);
            columns.Add(model.Reads[state]);
        }

        return columns.ToAlignment(score);
    }

    private static void Refill(in PairGrid grid, ReadOnlySpan<double> checkpoints, int index, int stretch)
    {
        for (var back = 0; back < 2; back++)
            checkpoints.Slice(((2 * index) + back) * grid.Size, grid.Size)
                .CopyTo(grid.Diagonal((index * stretch) - 1 - back));
        for (var diagonal = index * stretch; diagonal < (index + 1) * stretch; diagonal++)
            grid.Fill(diagonal);
    }
}
