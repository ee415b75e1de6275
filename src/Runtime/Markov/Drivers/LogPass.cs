using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>Forward and backward over a block in logarithms, where no scale keeps all states in range.</summary>
internal static class LogPass
{
    /// <summary>Logarithms lose digits as they grow, so columns are brought back to 0 this often.</summary>
    private const int NormalisedEvery = 16;

    /// <inheritdoc cref="Likelihood.Cross"/>
    public static double Cross(in SequenceBlock block, PassTables pass, Span<double> column)
    {
        var taken = Run(block, pass.Direction, mask: 1, column);
        block.Wipe();
        return taken;
    }

    /// <summary>Crosses the block backward, keeping every column.</summary>
    public static double Backward(in SequenceBlock block, Span<double> column) => Run(block, -1, mask: -1, column);

    /// <summary>
    /// Goes forward over the kept columns, giving posteriors from the second position on, and counts if wanted.
    /// <paramref name="column"/> comes as the first position's forward column before its emission, and leaves as the
    /// last one's.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Forward(in SequenceBlock block, Span<double> column, Span<double> posterior, Counts? counts)
    {
        var (step, stride, states) = (block.Model.LogForward, column.Length, block.Model.Graph.Emitting);
        var from = block.SecondColumns[..stride];
        var to = block.SecondColumns.Slice(stride, stride);
        block.SecondColumns[..(2 * stride)].Fill(double.NegativeInfinity);
        VectorMath.Add(column, block.Emission(0, inLogs: true), from[..states]);
        for (var position = 1; position < block.Length; position++)
        {
            var backward = block.Columns.Slice(position * stride, stride);
            step.Take<AllPathsInLogs>(from, to);
            if (position == 1 || (position - 1) % NormalisedEvery == 0)
            {
                // The backward column before this one was normalised, so the forward pass takes a new scale too.
                var total = Scale.LogDot(to[..states], backward);
                for (var node = 0; node < stride; node++)
                    (from[node], to[node]) = (from[node] - total, to[node] - total);
            }

            var silent = block.Columns.Slice((position - 1) * stride, stride);
            counts?.AddLogStep(from, to, silent, backward);
            VectorMath.Add(to, backward, posterior.Slice(position * states, states));
            VectorMath.Add(to, block.Emission(position, inLogs: true), from[..states]);
        }

        Scale.ToPosteriors(posterior[states..(block.Length * states)]);
        from[..states].CopyTo(column);
        Scale.Normalise(column);
        block.Wipe();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Run(in SequenceBlock block, int direction, int mask, Span<double> column)
    {
        var (stride, states) = (column.Length, block.Model.Graph.Emitting);
        var step = direction > 0 ? block.Model.LogForward : block.Model.LogBackward;
        var position = direction > 0 ? 0 : block.Length - 1;
        var columns = block.Columns;
        block.PrepareEmissions(inLogs: true);
        var to = columns.Slice((position & mask) * stride, stride);
        column.CopyTo(to);
        var taken = 0.0;
        for (var left = block.Length - 1; ; left--)
        {
            VectorMath.Add(to, block.Emission(position, inLogs: true), to[..states]);
            if (position % NormalisedEvery == 0 || left == 0)
                taken += Scale.Normalise(to[..states]);
            if (left == 0)
                break;

            var from = to;
            position += direction;
            to = columns.Slice((position & mask) * stride, stride);
            step.Take<AllPathsInLogs>(from, to);
        }

        to[..states].CopyTo(column);
        return taken;
    }
}
