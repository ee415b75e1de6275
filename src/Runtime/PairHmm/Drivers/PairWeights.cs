using BioGen.Checks;
using BioGen.Kernels;

namespace BioGen.PairHmm;

/// <summary>
/// The logarithms of the ways from one emitting state to the next. Silent states stay within a cell of the table, so
/// they are folded away: the ways through them are summed, or for Viterbi the best is kept.
/// </summary>
internal sealed class PairWeights
{
    private readonly double[][] _between;

    private PairWeights(PairKernel kernel, double[][] between)
    {
        var (graph, count) = (kernel.Graph, kernel.Graph.Emitting);
        _between = between;
        Steps = [.. kernel.Shape.Steps.Select(step => Between(graph.NodeOf(step.From), graph.NodeOf(step.To)))];
        Starts = between[count][..count];
        Ends = [.. between[..count].Select(row => row[count])];
        Empty = between[count][count];
    }

    /// <summary>One for each of <see cref="PairShape.Steps"/>.</summary>
    public double[] Steps { get; }

    public double[] Starts { get; }

    public double[] Ends { get; }

    /// <summary>That of two empty sequences.</summary>
    public double Empty { get; }

    public static PairWeights Fold<T>(PairKernel kernel, double[] logWeights)
        where T : struct, IPaths
    {
        var graph = kernel.Graph;
        int[] nodes = [.. Enumerable.Range(0, graph.Emitting), graph.Border];
        return new(kernel, Array.ConvertAll(nodes, source =>
        {
            var column = graph.Only(source);
            graph.Forward.StepSilent<T>(column, column, logWeights);
            return Array.ConvertAll(nodes, target => graph.Forward.Gather<T>(target, column, column, logWeights));
        }));
    }

    /// <summary>Any node past the emitting ones stands for the start, or the end.</summary>
    public double Between(int from, int to) =>
        _between[Math.Min(from, _between.Length - 1)][Math.Min(to, _between.Length - 1)];
}
