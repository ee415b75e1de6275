using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>How often each of a model's numbers is used. Each kind of pass adds in the form that suits it.</summary>
internal sealed class Counts(HmmTables model)
{
    private readonly StateGraph _graph = model.Graph;
    private readonly double[] _numbers = new double[model.Numbers.Length];
    private readonly double[] _byCode = new double[model.Kernel.Coder.Meanings.Length * model.Graph.Emitting];
    private readonly double[] _from = new double[model.Graph.Stride];
    private readonly double[] _to = new double[model.Graph.Stride];

    /// <summary>
    /// Forward times backward over each arc, or each pair of states if dense; the arc's weight is yet to come.
    /// </summary>
    private readonly double[] _unweighted = new double[model.Kernel.IsDense
        ? model.Graph.Emitting * model.Graph.Width
        : model.Graph.Arcs.Length];

    private double[]? _steps;

    /// <summary>By entry of the word kernel's one-letter table.</summary>
    public double[] Steps => _steps ??= new double[model.Words.StepCount];

    private int EdgeCount => model.Kernel.Shape.Edges.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddEmissions(ReadOnlySpan<byte> history, ReadOnlySpan<double> posterior)
    {
        AddScaled(posterior, 1, _byCode.AsSpan(history[^1] * posterior.Length, posterior.Length));
        foreach (var node in model.Emissions.Chains)
            AddEmission(history, node, posterior[node]);
    }

    public void AddEmission(ReadOnlySpan<byte> history, int node, double weight) =>
        model.Emissions.Count(node, model.Emissions.ContextOf(node, history), history[^1], weight, _numbers);

    /// <summary>
    /// Counts the step between a forward column and the next backward one, scaled so that its paths sum to 1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTransitions(ReadOnlySpan<double> forward, ReadOnlySpan<double> backward)
    {
        if (model.Kernel.IsDense)
        {
            for (var node = 0; node < _graph.Emitting; node++)
                AddScaled(
                    backward[.._graph.Width], forward[node], _unweighted.AsSpan(node * _graph.Width, _graph.Width));
            return;
        }

        forward[.._graph.Emitting].CopyTo(_from);
        backward[.._graph.Emitting].CopyTo(_to);
        _from[_graph.Border] = _to[_graph.Border] = 0;
        _graph.Forward.StepSilent<AllPaths>(_from, _from, model.Weights);
        _graph.Backward.StepSilent<AllPaths>(_to, _to, model.Weights);
        var arcs = _graph.Arcs.AsSpan(0, EdgeCount);
        for (var arc = 0; arc < arcs.Length; arc++)
            _unweighted[arc] += _from[arcs[arc].From] * _to[arcs[arc].To];
    }

    /// <summary>
    /// The same in logarithms on any scale, with the border as start or end. Returns whether there is a way.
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
                _numbers[arc] += times * Math.Exp(through - total);
        }

        return double.IsFinite(total);
    }

    /// <summary>Everything in the layout of the model's numbers. Call it once.</summary>
    public double[] Finish()
    {
        foreach (var (arc, (from, to)) in _graph.Arcs.Take(EdgeCount).Index())
        {
            if (model.Weights[arc] > 0 && from != _graph.Border && to != _graph.Border)
                _numbers[arc] +=
                    model.Weights[arc] * _unweighted[model.Kernel.IsDense ? (from * _graph.Width) + to : arc];
        }

        foreach (var node in Enumerable.Range(0, _graph.Emitting).Except(model.Emissions.Chains))
        {
            for (var code = 0; code < model.Kernel.Coder.Meanings.Length; code++)
                model.Emissions.Count(node, 0, code, _byCode[(code * _graph.Emitting) + node], _numbers);
        }

        if (_steps is not null)
        {
            model.Words.ForEachStep((entry, arc, node, context, letter) =>
            {
                _numbers[arc] += _steps[entry];
                model.Emissions.Count(node, context, letter, _steps[entry], _numbers);
            });
        }

        return _numbers;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(ReadOnlySpan<double> values, double factor, Span<double> sums)
    {
        var i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(sums[i..]) + (new Vector<double>(values[i..]) * factor)).CopyTo(sums[i..]);
        for (; i < values.Length; i++)
            sums[i] += values[i] * factor;
    }
}
