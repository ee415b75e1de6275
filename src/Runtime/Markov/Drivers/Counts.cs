using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>How often each of a model's numbers is used. Each kind of pass adds in the form that suits it.</summary>
internal sealed class Counts(HmmTables model)
{
    private readonly StateGraph _graph = model.Graph;
    private readonly double[] _byCode = new double[model.Kernel.Coder.Meanings.Length * model.Graph.Emitting];
    private readonly double[] _from = new double[model.Graph.Stride];
    private readonly double[] _to = new double[model.Graph.Stride];

    /// <summary>
    /// Forward times backward over each arc, or each pair of states if dense; the arc's weight is yet to come.
    /// </summary>
    private readonly double[] _unweighted = new double[IsFull(model)
        ? model.Graph.Stride * model.Graph.Stride
        : model.Graph.Arcs.Length];

    private double[]? _steps;

    public Tally Tally { get; } = new(model.Numbers.Length);

    /// <summary>By entry of the word kernel's one-letter table.</summary>
    public double[] Steps => _steps ??= new double[model.Words.StepCount];

    private bool CountsAllPairs { get; } = IsFull(model);

    private int EdgeCount => model.Kernel.Shape.Edges.Count;

    /// <summary>The arcs between states that a step can take.</summary>
    private int[] InnerArcs => field ??= [.. Enumerable.Range(0, EdgeCount)
        .Where(arc => _graph.Arcs[arc].From != _graph.Border && _graph.Arcs[arc].To != _graph.Border)];

    private double[] LogShares => field ??= new double[InnerArcs.Length];

    /// <summary>Counts what a block's states emit.</summary>
    /// <param name="block">The letters or values.</param>
    /// <param name="visits">[position · emitting states + state]: the posterior that a visit starts there.</param>
    public void AddEmissions(in SequenceBlock block, ReadOnlySpan<double> visits)
    {
        if (model.IsNumeric)
            ValueCounter.Count(block, visits, Tally);
        else
            AddLetters(block, visits);
    }

    /// <summary>Counts one position of a model without words.</summary>
    public void AddLetters(ReadOnlySpan<byte> history, ReadOnlySpan<double> posterior)
    {
        AddTo(_byCode.AsSpan(history[^1] * posterior.Length, posterior.Length), posterior);
        foreach (var node in model.Emissions.Chains)
            model.Emissions.Count(node, history, place: 0, posterior[node], Tally.Counts);
    }

    /// <summary>
    /// Counts the steps within a stretch, from both passes' columns, which are scaled so that their paths sum to 1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTransitions(ReadOnlySpan<double> forward, ReadOnlySpan<double> backward)
    {
        var stride = _graph.Stride;
        if (CountsAllPairs)
        {
            AddOuterProducts(forward[..^stride], backward[stride..]);
            return;
        }

        // The passes leave each silent state in the column that its step fills.
        foreach (var arc in InnerArcs)
        {
            var (from, to) = _graph.Arcs[arc];
            var sources = forward[(_graph.IsSilent(from) ? from + stride : from)..];
            var targets = backward[(_graph.IsSilent(to) ? to : to + stride)..];
            var sum = 0.0;
            for (var offset = 0; offset < forward.Length - stride; offset += stride)
                sum += sources[offset] * targets[offset];
            _unweighted[arc] += sum;
        }
    }

    /// <summary>Gives the steps counted so far the weights, by arc, with which the passes took them.</summary>
    public void WeighTransitions(ReadOnlySpan<double> weights)
    {
        foreach (var arc in InnerArcs)
        {
            var (from, to) = _graph.Arcs[arc];
            var unweighted = _unweighted[CountsAllPairs ? (from * _graph.Stride) + to : arc];
            Tally.Counts[arc] += weights[arc] > 0 ? weights[arc] * unweighted : 0;
        }

        Array.Clear(_unweighted);
    }

    /// <summary>Counts one step between columns of logarithms whose paths sum to 1.</summary>
    /// <param name="forward">The forward column that the step leaves.</param>
    /// <param name="silentForward">A column with the forward values of the silent states on the way.</param>
    /// <param name="silentBackward">The same for the backward values.</param>
    /// <param name="backward">The backward column that the step reaches.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddLogStep(
        ReadOnlySpan<double> forward,
        ReadOnlySpan<double> silentForward,
        ReadOnlySpan<double> silentBackward,
        ReadOnlySpan<double> backward)
    {
        var (arcs, shares, weights, counts) = (InnerArcs, LogShares, model.LogWeights, Tally.Counts);
        for (var index = 0; index < arcs.Length; index++)
        {
            var (from, to) = _graph.Arcs[arcs[index]];
            shares[index] = (from < _graph.Width ? forward[from] : silentForward[from]) + weights[arcs[index]]
                + (to < _graph.Width ? backward[to] : silentBackward[to]);
        }

        Scale.ToPosteriors(shares);
        for (var index = 0; index < arcs.Length; index++)
            counts[arcs[index]] += shares[index];
    }

    /// <summary>
    /// Counts a step in logarithms on any scale, with the border as start or end. Returns whether there is a way.
    /// </summary>
    public bool AddLogTransitions(
        ReadOnlySpan<double> forward, ReadOnlySpan<double> backward, double times = 1, double[]? logWeights = null)
    {
        logWeights ??= model.LogWeights;
        forward.CopyTo(_from);
        backward.CopyTo(_to);
        _graph.Forward.StepSilent<AllPathsInLogs>(_from, _from, logWeights);
        _graph.Backward.StepSilent<AllPathsInLogs>(_to, _to, logWeights);
        var total = double.NegativeInfinity;
        for (var node = 0; node <= _graph.Border; node++)
        {
            if (_graph.IsSilent(node) || !double.IsFinite(_to[node]))
                continue;
            total = LogSum.Of(total, _graph.Forward.Gather<AllPathsInLogs>(node, _from, _from, logWeights) + _to[node]);
        }

        for (var arc = 0; arc < EdgeCount && double.IsFinite(total); arc++)
        {
            var through = _from[_graph.Arcs[arc].From] + logWeights[arc] + _to[_graph.Arcs[arc].To];
            if (double.IsFinite(through))
                Tally.Counts[arc] += times * Math.Exp(through - total);
        }

        return double.IsFinite(total);
    }

    /// <summary>Call it once.</summary>
    public Tally Finish()
    {
        WeighTransitions(model.Weights);
        if (model.IsNumeric)
            return Tally;

        foreach (var node in Enumerable.Range(0, _graph.Emitting).Except(model.Emissions.Chains))
        {
            for (var code = 0; code < model.Kernel.Coder.Meanings.Length; code++)
                model.Emissions.Count(node, 0, code, _byCode[(code * _graph.Emitting) + node], Tally.Counts);
        }

        if (_steps is not null)
        {
            model.Words.ForEachStep((entry, arc, node, context, letter) =>
            {
                Tally.Counts[arc] += _steps[entry];
                model.Emissions.Count(node, context, letter, _steps[entry], Tally.Counts);
            });
        }

        return Tally;
    }

    /// <summary>A few states fill a vector or two, whichever transitions they have.</summary>
    private static bool IsFull(HmmTables model) =>
        model.Kernel.IsDense || model.Graph is { HasSilent: false, Emitting: <= 4 };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(Span<double> sums, ReadOnlySpan<double> values) => VectorMath.Add(sums, values, sums);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLetters(in SequenceBlock block, ReadOnlySpan<double> visits)
    {
        var states = _graph.Emitting;
        for (var position = 0; position < block.Length; position++)
            AddTo(_byCode.AsSpan(block.Codes[position] * states, states), visits.Slice(position * states, states));
        foreach (var node in model.Emissions.Chains)
        {
            var period = model.StayOf[node]?.Period ?? 1;
            for (var position = 0; position < block.Length; position++)
            {
                var weight = visits[(position * states) + node];
                var places = weight > 0 ? Math.Min(period, block.Sequence.Length - block.Start - position) : 0;
                for (var place = 0; place < places; place++)
                    model.Emissions.Count(node, block.History(position + place), place, weight, Tally.Counts);
            }
        }
    }

    /// <summary>Four sources at a time, with their sums in registers for the whole stretch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddOuterProducts(ReadOnlySpan<double> forward, ReadOnlySpan<double> backward)
    {
        var stride = _graph.Stride;
        for (var i = 0; i < _graph.Emitting; i += 4)
        {
            for (var j = 0; j < _graph.Emitting; j += Vector<double>.Count)
            {
                Vector<double> a = default, b = default, c = default, d = default;
                for (var offset = 0; offset < forward.Length; offset += stride)
                {
                    var sources = MemoryMarshal.CreateReadOnlySpan(in forward[offset + i], 4);
                    var targets = Vector.LoadUnsafe(in backward[offset + j]);
                    a = Vector.MultiplyAddEstimate(Vector.Create(sources[0]), targets, a);
                    b = Vector.MultiplyAddEstimate(Vector.Create(sources[1]), targets, b);
                    c = Vector.MultiplyAddEstimate(Vector.Create(sources[2]), targets, c);
                    d = Vector.MultiplyAddEstimate(Vector.Create(sources[3]), targets, d);
                }

                var sums = _unweighted.AsSpan((i * stride) + j);
                Accumulate(a, sums);
                Accumulate(b, sums[stride..]);
                Accumulate(c, sums[(2 * stride)..]);
                Accumulate(d, sums[(3 * stride)..]);
            }
        }

        static void Accumulate(Vector<double> terms, Span<double> sums) =>
            (Vector.Create<double>(sums) + terms).CopyTo(sums);
    }
}
