using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// Forward and backward with a scale for each state, where states lie too far apart for one scale, as in a
/// left-to-right model on a long sequence. With f(j) = f′(j) · s(j), the kernel steps f′ by the transitions
/// a′(i, j) = a(i, j) · s(i) / s(j). Whatever underflows is then small on the scale of its own state, so a stretch is
/// right if no state ends it small; otherwise it is done again in shorter steps.
/// </summary>
internal static class StateScaledPass
{
    private const int LongestStretch = 256;
    private const int ShortestStretch = 8;

    /// <summary>Leaves 70 bits between the smallest result and what underflow can have dropped.</summary>
    private const double MinExponent = -950;

    /// <inheritdoc cref="Likelihood.Cross"/>
    public static double Cross(in SequenceBlock block, PassTables pass, Span<double> column)
    {
        using var weights = new Scratch<double>(pass.Weights.Span.Length);
        weights.Span.Clear();
        block.PrepareEmissions(inLogs: false);
        var position = pass.Direction > 0 ? 0 : block.Length - 1;
        block.Emit(position, column);
        var taken = Scale.Normalise(column);
        for (int left = block.Length - 1, stretch = LongestStretch; left > 0 && double.IsFinite(taken);)
        {
            var steps = Math.Min(left, stretch);
            if (TryStretch(block, pass, position, steps, column, weights.Span))
            {
                stretch = Math.Min(LongestStretch, stretch + 1 + (stretch / 64));
            }
            else if (stretch > ShortestStretch)
            {
                stretch = Math.Max(ShortestStretch, stretch * 3 / 4);
                continue;
            }
            else
            {
                for (var step = 1; step <= steps; step++)
                {
                    Likelihood.Bridge(block, pass, column);
                    block.Emit(position + (step * pass.Direction), column);
                }
            }

            (left, position, taken) =
                (left - steps, position + (steps * pass.Direction), taken + Scale.Normalise(column));
        }

        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryStretch(
        in SequenceBlock block, PassTables pass, int position, int steps, Span<double> column, Span<double> weights)
    {
        var (model, graph) = (block.Model, block.Model.Graph);
        var scales = block.PassColumn;
        FindScales(model, pass, column, scales);
        var growth = steps * ScaleTransitions(block, pass, scales, weights);
        if (growth >= -MinExponent)
            return false;

        var first = block.Columns.Slice((position & 1) * graph.Stride, graph.Stride);
        for (var node = 0; node < first.Length; node++)
            first[node] = double.IsFinite(column[node]) ? Math.Exp(column[node] - scales[node]) : 0;
        pass.Run(
            model.Kernel,
            block.Walk(pass, block.Columns, mask: 1, position, steps, inLogs: false) with { Weights = weights });

        var end = position + (steps * pass.Direction);
        var last = block.Columns.Slice((end & 1) * graph.Stride, graph.Emitting);
        var emission = block.Emission(end, inLogs: false);
        var least = double.Exp2(MinExponent + growth);
        for (var node = 0; node < last.Length; node++)
        {
            if (last[node] < least && emission[node] > 0 && double.IsFinite(scales[node]))
                return false;
        }

        for (var node = 0; node < last.Length; node++)
            column[node] = Math.Log(last[node]) + scales[node];
        return true;
    }

    /// <summary>A state's scale is the most that one path could bring it, in any number of steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindScales(HmmTables model, PassTables pass, ReadOnlySpan<double> column, Span<double> scales)
    {
        var arcs = pass.Loop.Arcs;
        column.CopyTo(scales);
        for (var hasRisen = true; hasRisen;)
        {
            hasRisen = false;
            for (var arc = pass.Direction > 0 ? 0 : arcs.Length - 1; (uint)arc < arcs.Length; arc += pass.Direction)
            {
                var (to, reached) = (arcs[arc].To, scales[arcs[arc].From] + model.LogWeights[arc]);
                if (reached > scales[to] && to != model.Graph.Border)
                    (scales[to], hasRisen) = (reached, true);
            }
        }
    }

    /// <summary>
    /// Writes the scaled transitions, and returns the most bits by which a step can enlarge a value or an error.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double ScaleTransitions(in SequenceBlock block, PassTables pass, ReadOnlySpan<double> scales, Span<double> weights)
    {
        var (model, arcs) = (block.Model, pass.Loop.Arcs);
        var byArc = weights[^arcs.Length..];
        for (var arc = 0; arc < arcs.Length; arc++)
        {
            var exponent = scales[arcs[arc].From] - scales[arcs[arc].To] + model.LogWeights[arc];
            byArc[arc] = exponent is > -700 and < 1 ? Math.Exp(exponent) : 0;
            if (pass.LaneOfArc[arc] >= 0)
                weights[pass.LaneOfArc[arc]] = byArc[arc];
        }

        var ones = block.Columns[..scales.Length];
        var sums = block.Columns.Slice(scales.Length, scales.Length);
        ones.Fill(1);
        pass.Loop.Step<AllPaths>(ones, sums, byArc);
        return Math.Log2(Math.Max(1, Scale.Normalise(sums)));
    }
}
