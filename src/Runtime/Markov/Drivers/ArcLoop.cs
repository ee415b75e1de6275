using System.Runtime.CompilerServices;
using BioGen.Checks;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// One step's transitions in one direction, as a loop over the arcs. It does for any shape what a generated kernel
/// does for one, and so serves the steps between blocks, traceback, and shapes too irregular to unroll.
/// </summary>
internal sealed class ArcLoop
{
    private readonly StateGraph _graph;
    private readonly int[] _silent;
    private readonly (int Node, int Arc)[][] _sources;

    public ArcLoop(StateGraph graph, Edge[] arcs, IEnumerable<int> silentInOrder)
    {
        _graph = graph;
        _silent = [.. silentInOrder];
        Arcs = arcs;
        var into = arcs.Index().ToLookup(arc => arc.Item.To, arc => (arc.Item.From, arc.Index));
        _sources = [.. Enumerable.Range(0, graph.Border + 1).Select(node => into[node].Order().ToArray())];
    }

    public Edge[] Arcs { get; }

    /// <summary>Takes one step's transitions, without its emissions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step<T>(ReadOnlySpan<double> from, Span<double> to, ReadOnlySpan<double> weights)
        where T : struct, IPaths
    {
        to.Fill(Semiring<T>.Zero);
        StepSilent<T>(from, to, weights);
        for (var node = 0; node < _graph.Emitting; node++)
            to[node] = Gather<T>(node, from, to, weights);
    }

    public void StepSilent<T>(ReadOnlySpan<double> from, Span<double> to, ReadOnlySpan<double> weights)
        where T : struct, IPaths
    {
        foreach (var node in _silent)
            to[node] = Gather<T>(node, from, to, weights);
    }

    /// <summary>What flows into a node, once the silent nodes of <paramref name="to"/> before it are known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Gather<T>(int node, ReadOnlySpan<double> from, ReadOnlySpan<double> to, ReadOnlySpan<double> weights)
        where T : struct, IPaths
    {
        var sum = Semiring<T>.Zero;
        foreach (var (source, arc) in _sources[node])
        {
            var before = _graph.IsSilent(source) ? to[source] : from[source];
            sum = PathScalar<T>.Plus(sum, PathScalar<T>.Times(before, weights[arc]));
        }

        return sum;
    }

    public void Walk<T>(Walk walk)
        where T : struct, IPaths
    {
        while (walk.MoveNext())
        {
            var to = walk.To;
            var emission = walk.Emission;
            Step<T>(walk.From, to, walk.Weights);
            for (var node = 0; node < _graph.Emitting; node++)
                to[node] = PathScalar<T>.Times(to[node], emission[node]);
        }
    }

    /// <summary>
    /// The lowest emitting state from which the best path reaches a node with at least that logarithm.
    /// </summary>
    /// <remarks><paramref name="isOnPath"/> is scratch memory for each node, false before and after.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Predecessor(
        int node,
        double least,
        ReadOnlySpan<double> from,
        ReadOnlySpan<double> to,
        ReadOnlySpan<double> weights,
        Span<bool> isOnPath)
    {
        if (!_graph.HasSilent)
        {
            foreach (var (source, arc) in _sources[node])
            {
                if (source < _graph.Emitting && from[source] + weights[arc] >= least)
                    return source;
            }
        }

        return PredecessorThroughSilent(node, least, from, to, weights, isOnPath);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PredecessorThroughSilent(
        int node,
        double least,
        ReadOnlySpan<double> from,
        ReadOnlySpan<double> to,
        ReadOnlySpan<double> weights,
        Span<bool> isOnPath)
    {
        var lowest = int.MaxValue;
        while (true)
        {
            foreach (var (source, arc) in _sources[node])
            {
                if (_graph.IsSilent(source))
                    isOnPath[source] |= to[source] + weights[arc] >= least;
                else if (source < _graph.Emitting && from[source] + weights[arc] >= least)
                    lowest = Math.Min(lowest, source);
            }

            node = isOnPath.LastIndexOf(true);
            if (node < 0)
                return lowest;
            isOnPath[node] = false;
            least = BestPath.LowestEqual(to[node]);
        }
    }
}
