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
            var steps = TryStretches(block, pass, position, mask: 1, ref stretch, column, weights.Span);
            if (steps == 0)
            {
                steps = Math.Min(left, ShortestStretch);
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

    /// <summary>The room that <see cref="TryBackward"/> needs for its notes.</summary>
    public static int NotesLength(in SequenceBlock block) =>
        ((block.Length / ShortestStretch) + 1) * NoteLength(block.Model.Graph);

    /// <summary>
    /// Crosses the block backward, keeping every column. For each stretch it notes its scales, its leftmost column
    /// and its number of steps, from the end of <paramref name="notes"/>, which is left as the part that is used.
    /// </summary>
    public static double? TryBackward(in SequenceBlock block, Span<double> column, ref Span<double> notes)
    {
        var (pass, stride) = (block.Model.Backward, block.Model.Graph.Stride);
        using var weights = new Scratch<double>(pass.Weights.Span.Length);
        weights.Span.Clear();
        block.PrepareEmissions(inLogs: false);
        var running = block.SecondColumns[..stride];
        column.CopyTo(running);
        block.Emit(block.Length - 1, running);
        var (taken, free) = (Scale.Normalise(running), notes.Length);
        for (int position = block.Length - 1, stretch = LongestStretch; position > 0;)
        {
            var steps = TryStretches(block, pass, position, mask: -1, ref stretch, running, weights.Span);
            if (steps == 0)
            {
                block.Wipe();
                return null;
            }

            position -= steps;
            var note = notes[(free -= NoteLength(block.Model.Graph))..];
            block.PassColumn.CopyTo(note);
            block.Columns.Slice(position * stride, stride).CopyTo(note[stride..]);
            note[2 * stride] = steps;
            taken += Scale.Normalise(running);
        }

        notes = notes[free..];
        running.CopyTo(column);
        block.SecondColumns[..stride].Clear();
        return taken;
    }

    /// <summary>
    /// As <see cref="ScaledPass.Forward"/>, with the first position's posterior given. Each state's scale is the
    /// inverse of its backward one, so that forward times backward sums to 1 and what underflows is negligible.
    /// </summary>
    public static void Forward(
        in SequenceBlock block, Span<double> column, ReadOnlySpan<double> notes, Span<double> posterior, Counts? counts)
    {
        var (model, stride, position) = (block.Model, block.Model.Graph.Stride, 0);
        using var weights = new Scratch<double>(model.Forward.Weights.Span.Length);
        weights.Span.Clear();
        var scales = block.PassColumn;
        counts?.WeighTransitions(model.Weights);
        for (; !notes.IsEmpty; notes = notes[NoteLength(model.Graph)..])
        {
            var steps = (int)notes[2 * stride];
            for (var node = 0; node < stride; node++)
                scales[node] = -notes[node];
            ScaleTransitions(model, model.Forward, scales, weights.Span);
            ScaledPass.StartForward(block, position, posterior, notes[stride..]);
            var walk = block.Walk(model.Forward, block.SecondColumns, mask: -1, position, steps, inLogs: false);
            model.Kernel.Forward(walk with { Weights = weights.Span });
            ScaledPass.Combine(block, position, position + steps, posterior, counts);
            counts?.WeighTransitions(weights.Span[^model.Weights.Length..]);
            position += steps;
        }

        var last = block.SecondColumns[(position * stride)..];
        for (var node = 0; node < model.Graph.Emitting; node++)
            column[node] = last[node] > 0 ? Math.Log(last[node]) + scales[node] : double.NegativeInfinity;
        Scale.Normalise(column);
    }

    private static int NoteLength(StateGraph graph) => (2 * graph.Stride) + 1;

    /// <summary>Takes the longest stretch that works, and returns its steps; 0 if not even the shortest does.</summary>
    private static int TryStretches(
        in SequenceBlock block,
        PassTables pass,
        int position,
        int mask,
        ref int stretch,
        Span<double> column,
        Span<double> weights)
    {
        var left = pass.Direction > 0 ? block.Length - 1 - position : position;
        FindScales(block.Model, pass, column, block.PassColumn);
        ScaleTransitions(block.Model, pass, block.PassColumn, weights);
        var growth = Growth(block, pass, weights);
        for (; ; stretch = Math.Max(ShortestStretch, stretch * 3 / 4))
        {
            var steps = Math.Min(left, stretch);
            var walk = block.Walk(pass, block.Columns, mask, position, steps, inLogs: false) with { Weights = weights };
            if (steps * growth < -MinExponent && TryStretch(block, pass, walk, position, steps, steps * growth, column))
            {
                stretch = Math.Min(LongestStretch, stretch + 1 + (stretch / 64));
                return steps;
            }

            if (stretch == ShortestStretch)
                return 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryStretch(
        in SequenceBlock block, PassTables pass, Walk walk, int position, int steps, double growth, Span<double> column)
    {
        var (graph, mask) = (block.Model.Graph, walk.ColumnMask);
        var scales = block.PassColumn;
        var first = block.Columns.Slice((position & mask) * graph.Stride, graph.Width);
        for (var node = 0; node < first.Length; node++)
            first[node] = double.IsFinite(column[node]) ? Math.Exp(column[node] - scales[node]) : 0;
        pass.Run(block.Model.Kernel, walk);

        var end = position + (steps * pass.Direction);
        var last = block.Columns.Slice((end & mask) * graph.Stride, graph.Emitting);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ScaleTransitions(
        HmmTables model, PassTables pass, ReadOnlySpan<double> scales, Span<double> weights)
    {
        var arcs = pass.Loop.Arcs;
        var byArc = weights[^arcs.Length..];
        for (var arc = 0; arc < arcs.Length; arc++)
        {
            var exponent = scales[arcs[arc].From] - scales[arcs[arc].To] + model.LogWeights[arc];
            byArc[arc] = exponent is > -700 and < 1 ? Math.Exp(exponent) : 0;
            if (pass.LaneOfArc[arc] >= 0)
                weights[pass.LaneOfArc[arc]] = byArc[arc];
        }
    }

    /// <summary>The most bits by which a step can enlarge a value or an error.</summary>
    private static double Growth(in SequenceBlock block, PassTables pass, ReadOnlySpan<double> weights)
    {
        var sums = block.EmissionRow;
        sums.Fill(1);
        using var next = new Scratch<double>(sums.Length);
        pass.Loop.Step<AllPaths>(sums, next.Span, weights[^pass.Loop.Arcs.Length..]);
        return Math.Log2(Math.Max(1, Scale.Highest(next.Span)));
    }
}
