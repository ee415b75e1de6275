using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Checks;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>Adds a block's values to the statistics of each distribution, with positions in lanes.</summary>
internal static class ValueCounter
{
    /// <param name="block">The values.</param>
    /// <param name="posterior">[position · emitting states + state].</param>
    /// <param name="tally">What is added to.</param>
    public static void Count(in SequenceBlock block, ReadOnlySpan<double> posterior, Tally tally)
    {
        var (kernel, states) = (block.Model.Kernel, block.Model.Graph.Emitting);
        var (stride, capacity) = (kernel.Values.Stride, NumericEmissions.VectorsFor(NumericEmissions.Chunk));
        using var scratch = new Scratch<Vector<double>>((stride + 3) * capacity);
        for (var done = 0; done < block.Length; done += NumericEmissions.Chunk)
        {
            var count = Math.Min(NumericEmissions.Chunk, block.Length - done);
            var vectors = NumericEmissions.VectorsFor(count);
            var values = scratch.Span[..(stride * vectors)];
            var weights = scratch.Span.Slice(values.Length, vectors);
            var spare = scratch.Span.Slice(values.Length + vectors, 2 * vectors);
            kernel.Values.Load(block.Sequence, block.Start + done, count, values);
            foreach (var (state, nodes) in kernel.Graph.EmissionGroups)
            {
                Gather(posterior.Slice(done * states, count * states), states, nodes, weights);
                CountState(block.Model, state, values, weights, spare, tally);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(ReadOnlySpan<double> posterior, int states, int[] nodes, Span<Vector<double>> weights)
    {
        weights.Clear();
        var cells = MemoryMarshal.Cast<Vector<double>, double>(weights)[..(posterior.Length / states)];
        foreach (var node in nodes)
        {
            for (int position = 0, index = node; position < cells.Length; position++, index += states)
                cells[position] += posterior[index];
        }
    }

    private static void CountState(
        HmmTables model,
        int state,
        ReadOnlySpan<Vector<double>> values,
        ReadOnlySpan<Vector<double>> weights,
        Span<Vector<double>> spare,
        Tally tally)
    {
        var (parts, densities) = (model.Kernel.Shape.DistributionsOf(state), model.NumericEmissions.Densities[state]);
        var stride = model.Kernel.Values.Stride;
        var mixture = spare[..weights.Length];
        var shares = spare[weights.Length..];
        for (int first = 0, end = 0; first < parts.Length; first = end)
        {
            while (end < parts.Length && parts[end].Column == parts[first].Column)
                end++;
            var column = values[(2 * parts[first].Column)..];
            if (end == first + 1)
            {
                Add(model, parts[first], column, weights, tally);
                continue;
            }

            // A component takes the share of each value that it explains.
            mixture.Fill(Vector.Create(double.NegativeInfinity));
            for (var part = first; part < end; part++)
                AddComponent(parts[part].Family, densities[part], column, stride, mixture);
            for (var part = first; part < end; part++)
            {
                Share(parts[part].Family, densities[part], column, stride, mixture, weights, shares);
                tally.Counts[parts[part].WeightOffset] += Add(model, parts[part], column, shares, tally);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddComponent(
        Family family, in Density density, ReadOnlySpan<Vector<double>> column, int stride, Span<Vector<double>> sum)
    {
        for (var t = 0; t < sum.Length; t++)
            sum[t] = VectorMath.LogSum(sum[t], density.Of(family, column[t * stride], column[(t * stride) + 1]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Share(
        Family family,
        in Density density,
        ReadOnlySpan<Vector<double>> column,
        int stride,
        ReadOnlySpan<Vector<double>> mixture,
        ReadOnlySpan<Vector<double>> weights,
        Span<Vector<double>> shares)
    {
        for (var t = 0; t < shares.Length; t++)
        {
            var logs = density.Of(family, column[t * stride], column[(t * stride) + 1]);
            shares[t] = weights[t] * VectorMath.Exp(logs - mixture[t]);
        }
    }

    /// <summary>Returns the weight of the values that count: those that are present, and of the family.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Add(
        HmmTables model,
        Distribution part,
        ReadOnlySpan<Vector<double>> column,
        ReadOnlySpan<Vector<double>> weights,
        Tally tally)
    {
        if (part.Family == Family.LogLikelihood)
            return 0;

        var (stride, family, sums) = (model.Kernel.Values.Stride, part.Family, tally.SumsOf(part));
        var centre = Vector.Create(ValueSums.CentreOf(part, model.Numbers));
        var highest = Vector.Create(part.IsOfCounts ? Density.MaxCount : family == Family.Category ? part.Size - 1 : 1);
        var needsHistogram = family is Family.Category or Family.NegativeBinomial;
        Vector<double> total = default, sum = default, squares = default;
        for (var t = 0; t < weights.Length; t++)
        {
            var x = column[t * stride];
            var fits = Vector.Equals<double>(
                x, family == Family.Normal ? x : Vector.Floor(Vector.MinNative(Vector.Abs(x), highest)));
            var (weight, distance) = (weights[t] & fits, (x - centre) & fits);
            total += weight;
            sum += weight * distance;
            squares += weight * distance * distance;
            for (var lane = 0; needsHistogram && lane < Vector<double>.Count; lane++)
            {
                if (family == Family.Category)
                    tally.Counts[part.Offset + (int)distance[lane]] += weight[lane];
                else
                    sums.AddCount(distance[lane], weight[lane]);
            }
        }

        sums.Weight += Vector.Sum(total);
        sums.Sum += Vector.Sum(sum);
        sums.SumOfSquares += Vector.Sum(squares);
        return Vector.Sum(total);
    }
}
