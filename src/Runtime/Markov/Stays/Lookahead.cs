using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// Tells from the emissions ahead whether a path could go on if a stay ended here. An exon can end only before a splice
/// site or a stop codon, so the sum over its lengths is needed at few positions.
/// </summary>
internal sealed class Lookahead
{
    /// <summary>A word that fits more often than this says little, so the states after it are asked instead.</summary>
    private const double MaxTellingShare = 0.1;

    private const int MaxDepth = 3;

    /// <summary>
    /// The emissions of which one must be possible, as offsets from the row of the stay's last visit.
    /// </summary>
    private readonly int[] _offsets;

    /// <summary>
    /// The offset of the furthest row that matters. If it is not at hand, the sequence may end there.
    /// </summary>
    private readonly int _reach;

    public Lookahead(HmmTables model, Stay stay, bool isForward)
    {
        var (graph, shape, offsets, furthest) = (model.Graph, model.Kernel.Shape, new HashSet<int>(), 0);
        int PeriodOf(int node) => model.StayOf[node]?.Period ?? 1;
        void Follow(int from, int row, int depth)
        {
            furthest = Math.Max(furthest, Math.Abs(row) + PeriodOf(from));
            foreach (var (node, _) in (isForward ? model.LogBackward : model.LogForward)
                .RoutesInto<AllPathsInLogs>(from))
            {
                var next = isForward ? row + PeriodOf(from) : row - PeriodOf(node);
                furthest = Math.Max(furthest, Math.Abs(next));
                var isSingle = model.StayOf[node]?.IsSingleVisit ?? !graph.Arcs.Contains(new(node, node));
                if (depth < MaxDepth && isSingle && !model.IsNumeric && model.Emissions.ShareOfWords(
                    node) > MaxTellingShare)
                    Follow(node, next, depth + 1);
                else
                    offsets.Add((next * graph.Width) + node);
            }
        }

        Follow(stay.Node, 0, 1);
        (_offsets, _reach) = ([.. offsets], (isForward ? furthest : -furthest) * graph.Width);
    }

    /// <param name="rows">A block's emissions in logarithms; empty if it has no row for each position.</param>
    /// <param name="row">Where the row of the stay's last visit starts.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayGoOn(ReadOnlySpan<double> rows, int row)
    {
        if ((uint)(row + _reach) >= (uint)rows.Length)
            return true;

        var best = double.NegativeInfinity;
        foreach (var offset in _offsets)
            best = double.MaxNative(best, rows[row + offset]);
        return best > double.NegativeInfinity;
    }
}
