using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>Scores and counts a sequence along a given path of emitting states.</summary>
internal static class KnownPath
{
    public static double LogJoint(HmmTables model, Letters letters, StatePath path)
    {
        RequireSameLength(letters, path);
        using var block = new SequenceBlock(model, letters, keptPasses: 0);
        var (total, previous) = (0.0, model.Graph.Border);
        block.Running.Fill(double.NegativeInfinity);
        for (var index = 0; index < block.BlockCount; index++)
        {
            block.LoadBlock(index);
            var sum = 0.0;
            for (var position = 0; position < block.Length; position++)
            {
                var node = model.Graph.Nodes[model.Kernel.Catalogue.StateAt(path, block.Start + position)];
                var context = model.Emissions.ContextOf(node, block.History(position));
                sum += LogBetween(block, previous, node)
                    + Math.Log(model.Emissions.Probability(node, context, block.Codes[position]));
                previous = node;
            }

            total += sum;
        }

        return total + LogBetween(block, previous, model.Graph.Border);
    }

    public static double[] Estimate<TState>(
        HmmTables model, IEnumerable<(string Sequence, TState[] Path)> examples, TrainingOptions options)
        where TState : unmanaged
    {
        var rows = new RowSet(model.Kernel.Shape, options.FixedRows, options.Pseudocount);
        var counts = new Counts(model);
        foreach (var (index, (sequence, path)) in examples.Index())
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            Count(model, new Letters(sequence, $"sequence {index}"), StatePath.Of<TState>(path), counts);
        }

        return rows.Reestimate(model.Numbers, counts.Finish());
    }

    /// <summary>
    /// Where silent states give several ways between two states, they share the count by their probabilities.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Count(HmmTables model, Letters letters, StatePath path, Counts counts)
    {
        RequireSameLength(letters, path);
        var graph = model.Graph;
        var steps = new Dictionary<long, (int First, int Times)>();
        var previous = graph.Border;
        using var block = new SequenceBlock(model, letters, keptPasses: 0);
        for (var index = 0; index < block.BlockCount; index++)
        {
            block.LoadBlock(index);
            for (int offset = 0, position = block.Start; offset < block.Length; offset++, position++)
            {
                var node = graph.Nodes[model.Kernel.Catalogue.StateAt(path, position)];
                if (!model.Emissions.Allows(node, block.Codes[offset]))
                    throw new ImpossibleSequenceException(
                        letters.Name,
                        position,
                        $"{NameOf(node)} does not emit '{letters[position]}' at position {position}");
                counts.AddEmission(block.History(offset), node, 1);
                Note(node, position);
            }
        }

        Note(graph.Border, letters.Length);
        foreach (var (step, (first, times)) in steps)
        {
            // A way that the shape has but these numbers give no chance still counts.
            var (from, to) = ((int)(step >> 32), (int)step);
            if (!counts.AddLogTransitions(graph.Only(from), graph.Only(to), times)
                && !counts.AddLogTransitions(graph.Only(from), graph.Only(to), times, new double[graph.Arcs.Length]))
            {
                throw new ImpossibleSequenceException(
                    letters.Name,
                    first,
                    $"there is no transition from {NameOf(from) ?? "the start"} to {NameOf(to) ?? "the end"} at position {first}");
            }
        }

        void Note(int node, int position)
        {
            ref var seen = ref CollectionsMarshal.GetValueRefOrAddDefault(
                steps, ((long)previous << 32) + node, out var exists);
            (seen, previous) = ((exists ? seen.First : position, seen.Times + 1), node);
        }

        string? NameOf(int node) => model.Kernel.Catalogue.EmittingStates.ElementAtOrDefault(node)?.Name;
    }

    private static void RequireSameLength(Letters letters, StatePath path)
    {
        if (path.Length != letters.Length)
            throw new ArgumentException(
                $"The path has {path.Length} states, but {letters.Name} has {letters.Length} letters.", nameof(path));
    }

    private static double LogBetween(in SequenceBlock block, int from, int to)
    {
        var (loop, weights) = (block.Model.Graph.Forward, block.Model.LogWeights);
        var column = block.Running;
        column[from] = 0;
        loop.StepSilent<AllPathsInLogs>(column, column, weights);
        var weight = loop.Gather<AllPathsInLogs>(to, column, column, weights);
        column[from] = double.NegativeInfinity;
        return weight;
    }
}
