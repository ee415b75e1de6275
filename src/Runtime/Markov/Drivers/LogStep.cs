using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>One step's transitions in logarithms, for passes that no scale suits and for models with stays.</summary>
/// <remarks>A banded kernel reads a column's length to either side of <c>from</c>, which must hold no NaN.</remarks>
internal sealed class LogStep(HmmTables model, PassTables pass)
{
    /// <summary>A sum above this has lost nothing that matters to underflow.</summary>
    private const double MinSum = 1e-280;

    private readonly HmmKernel _kernel = model.Kernel;
    private readonly bool _isDense = model.Kernel.IsDense;
    private readonly bool _isForward = pass.Direction > 0;
    private readonly int _width = model.Graph.Width;
    private readonly int _states = model.Graph.Emitting;
    private readonly (int Node, double Weight)[]?[] _routes = new (int, double)[]?[model.Graph.Border + 1];

    /// <summary>The logarithm of getting from the border to each state.</summary>
    public double[] Entry => pass.Entry;

    /// <summary>The emitting states from which this pass reaches a node, in order, with the ways' logarithms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Node, double Weight)[] RoutesInto<TPaths>(int node)
        where TPaths : struct, IPaths => _routes[node] ??= FindRoutes<TPaths>(node);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take<TPaths>(ReadOnlySpan<double> from, Span<double> to)
        where TPaths : struct, IPaths
    {
        if (_isDense && TPaths.KeepsBest)
            Multiply<BestPath>(from, pass.Weights.Span, to);
        else if (_isDense)
            SumDense(from, to);
        else if (TPaths.KeepsBest)
            _kernel.StepViterbi(from, to, pass.Weights.Span);
        else if (_isForward)
            _kernel.StepForward(from, to, pass.Weights.Span);
        else
            _kernel.StepBackward(from, to, pass.Weights.Span);
    }

    private (int Node, double Weight)[] FindRoutes<TPaths>(int node)
        where TPaths : struct, IPaths
    {
        var weights = new double[model.Graph.Stride];
        (_isForward ? model.Graph.Backward : model.Graph.Forward)
            .Step<TPaths>(model.Graph.Only(node), weights, model.LogWeights);
        if (node < _states && model.StayOf[node] is { IsMemoryless: true } stay)
            weights[node] = PathScalar<TPaths>.Plus(weights[node], stay.LogLoop);
        return [.. weights.Take(_states).Index().Where(route => double.IsFinite(route.Item))];
    }

    /// <summary>
    /// Multiplies by the matrix in probabilities, which takes an Exp and a Log for each state instead of each
    /// transition. The few states that this leaves too small are done again, arc by arc.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void SumDense(ReadOnlySpan<double> from, Span<double> to)
    {
        var highest = Scale.Highest(from[.._states]);
        to[_width] = double.NegativeInfinity; // The border, which the loop over arcs reads in the next step.
        Span<double> scaled = stackalloc double[_width];
        for (var j = 0; j < scaled.Length; j += Vector<double>.Count)
            VectorMath.Exp(Vector.Create(from[j..]) - Vector.Create(highest)).CopyTo(scaled[j..]);
        Multiply<AllPaths>(scaled, (_isForward ? model.Forward : model.Backward).Weights.Span, to);
        for (var j = 0; j < scaled.Length; j += Vector<double>.Count)
        {
            var sums = Vector.Create<double>(to[j..]);
            (VectorMath.Log(sums) + Vector.Create(highest)).CopyTo(to[j..]);
            if (Vector.GreaterThanAll(sums, Vector.Create(MinSum)))
                continue;

            for (var lane = 0; lane < Vector<double>.Count; lane++)
            {
                if (sums[lane] <= MinSum)
                    to[j + lane] = pass.Loop.Gather<AllPathsInLogs>(j + lane, from, to, model.LogWeights);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply<TPaths>(ReadOnlySpan<double> from, ReadOnlySpan<double> matrix, Span<double> to)
        where TPaths : struct, IPaths
    {
        from = from[.._states];
        for (var j = 0; j < _width; j += Vector<double>.Count)
        {
            var (sum, other) = (Vector.Create(Semiring<TPaths>.Zero), Vector.Create(Semiring<TPaths>.Zero));
            for (int i = 0, index = j; i < from.Length; i++, index += _width)
            {
                // Two sums take turns, so that neither waits for the other.
                var (source, weights) = (Vector.Create(from[i]), LogLanes<TPaths>.Load(matrix, index));
                (sum, other) = (other, TPaths.KeepsBest
                    ? Vector.MaxNative(sum, source + weights)
                    : Vector.MultiplyAddEstimate(source, weights, sum));
            }

            (TPaths.KeepsBest ? Vector.MaxNative(sum, other) : sum + other).CopyTo(to[j..]);
        }
    }
}
