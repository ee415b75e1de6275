using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>Scores and counts a sequence along a given path of emitting states, run by run.</summary>
internal static class KnownPath
{
    public static double LogJoint(HmmTables model, Observations sequence, StatePath path)
    {
        RequireSameLength(sequence, path);
        using var block = new SequenceBlock(model, sequence, keptPasses: 0);
        block.Running.Fill(double.NegativeInfinity);
        var (total, previous, next) = (0.0, model.Graph.Border, 0);
        for (int index = 0, end = 0; index < block.BlockCount; index++)
        {
            block.LoadBlock(index);
            block.PrepareEmissions(inLogs: true);
            var sum = block.LogDivisor;
            while (next < block.Start + block.Length)
            {
                if (next == end)
                {
                    var node = NodeAt(model, path, next);
                    end = path.EndOfRun(next);
                    sum += LogBetween(block, previous, node) + LogOfRun(block, node, end - next, end == path.Length);
                    previous = node;
                }

                sum += block.Emission(next - block.Start, inLogs: true)[previous];
                next = Math.Min(end, next + (model.StayOf[previous]?.Period ?? 1));
            }

            total += sum;
        }

        return total + LogBetween(block, previous, model.Graph.Border);
    }

    public static double[] Estimate<TState>(
        HmmTables model, IEnumerable<(TrainingSequence Sequence, TState[] Path)> examples, TrainingOptions options)
        where TState : unmanaged
    {
        var (counts, values) = (new Counts(model), new List<TrainingSequence>());
        foreach (var (index, (sequence, path)) in examples.Index())
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            Count(model, sequence.Observations(model, index), StatePath.Of<TState>(path), counts);
            if (model.IsNumeric)
                values.Add(sequence);
        }

        return new Estimator(model, options, [.. values]).Reestimate(model.Numbers, counts.Finish());
    }

    public static void Count(HmmTables model, Observations sequence, StatePath path, Counts counts)
    {
        RequireSameLength(sequence, path);
        using var block = new SequenceBlock(model, sequence, keptPasses: 0);
        using var visits = new Scratch<double>(model.IsNumeric ? block.Capacity * model.Graph.Emitting : 0);
        for (int index = 0, place = 0; index < block.BlockCount; index++)
        {
            block.LoadBlock(index);
            if (!model.IsNumeric)
            {
                CountLetters(block, path, ref place, counts.Tally);
                continue;
            }

            visits.Span.Clear();
            for (var offset = 0; offset < block.Length; offset++)
                visits.Span[(offset * model.Graph.Emitting) + NodeAt(model, path, block.Start + offset)] = 1;
            counts.AddEmissions(block, visits.Span);
        }

        CountTransitions(model, sequence, path, counts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CountLetters(in SequenceBlock block, StatePath path, ref int place, Tally tally)
    {
        var (model, emissions) = (block.Model, block.Model.Emissions);
        using var words = new Scratch<int>(block.Length);
        block.NumberWords(words.Span);
        for (int offset = 0, position = block.Start; offset < block.Length; offset++, position++)
        {
            var node = NodeAt(model, path, position);
            var continues = position > 0 && path[position - 1] == path[position];
            place = continues && place + 1 < (model.StayOf[node]?.Period ?? 1) ? place + 1 : 0;
            if (emissions.IndexOfPlain(node, words.Span[offset], place) is >= 0 and var plain)
            {
                tally.Counts[plain]++;
                if (model.StayOf[node] is null or { Period: 1 })
                {
                    // The rest of the run needs no further look at the path.
                    var run = path.Slice(position, block.Length - offset).EndOfRun(0);
                    var counted = emissions.CountPlain(node, words.Span.Slice(offset + 1, run - 1), tally.Counts);
                    (offset, position) = (offset + counted, position + counted);
                }

                continue;
            }

            var history = block.History(offset);
            var context = emissions.ContextOf(node, history, place);
            if (!emissions.Allows(node, context, history[^1]))
            {
                var cause = $"{NameOf(model, node)} does not emit {block.Sequence.Describe(position)} at position {position}";
                throw new ImpossibleSequenceException(block.Sequence.Name, position, cause);
            }

            if (context >= 0)
                emissions.Count(node, context, history[^1], 1, tally.Counts);
            else
                emissions.Count(node, history, place, 1, tally.Counts);
        }
    }

    /// <summary>
    /// Where silent states give several ways between two states, they share the count by their probabilities.
    /// </summary>
    private static void CountTransitions(HmmTables model, Observations sequence, StatePath path, Counts counts)
    {
        var graph = model.Graph;
        var steps = new Dictionary<(int From, int To), (int First, int Times)>();
        void Note(int from, int to, int position, int times)
        {
            var (first, before) = steps.GetValueOrDefault((from, to), (position, 0));
            if (times > 0)
                steps[(from, to)] = (first, before + times);
        }

        var previous = graph.Border;
        for (int start = 0, end; start < path.Length; start = end)
        {
            var node = NodeAt(model, path, start);
            end = path.EndOfRun(start);
            var isCut = end == path.Length && !model.Kernel.Shape.HasEnd;
            var returns = model.StayOf[node]?.Count(end - start, isCut, counts.Tally) ?? (end - start - 1);
            if (returns < 0)
            {
                var cause = $"a stay in {NameOf(model, node)} cannot last {end - start} {sequence.Unit}, as that at position {start} does";
                throw new ImpossibleSequenceException(sequence.Name, start, cause);
            }

            Note(previous, node, start, 1);
            Note(node, node, start + 1, returns);
            previous = node;
        }

        Note(previous, graph.Border, path.Length, 1);
        foreach (var ((from, to), (first, times)) in steps)
        {
            // A way that the shape has but these numbers give no chance still counts.
            if (!counts.AddLogTransitions(graph.Only(from), graph.Only(to), times)
                && !counts.AddLogTransitions(graph.Only(from), graph.Only(to), times, new double[graph.Arcs.Length]))
            {
                throw new ImpossibleSequenceException(
                    sequence.Name,
                    first,
                    $"there is no transition from {NameOf(model, from) ?? "the start"} to {NameOf(model, to) ?? "the end"} at position {first}");
            }
        }
    }

    private static string? NameOf(HmmTables model, int node) =>
        model.Kernel.Catalogue.EmittingStates.ElementAtOrDefault(node)?.Name;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NodeAt(HmmTables model, StatePath path, int position) =>
        model.Graph.Nodes[model.Kernel.Catalogue.StateAt(path, position)];

    public static void RequireSameLength(Observations sequence, StatePath path)
    {
        if (path.Length != sequence.Length)
            throw new ArgumentException(
                $"The path has {path.Length} states, but {sequence.Name} has {sequence.Length} {sequence.Unit}.",
                nameof(path));
    }

    /// <summary>The logarithm of remaining in a state for that many positions, once it is entered.</summary>
    public static double LogOfRun(in SequenceBlock block, int node, int length, bool isLast)
    {
        var again = length > 1 ? LogBetween(block, node, node) : 0;
        return block.Model.StayOf[node] is { } stay
            ? stay.LogOfRun(length, isLast && !block.Model.Kernel.Shape.HasEnd, again)
            : (length - 1) * again;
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
