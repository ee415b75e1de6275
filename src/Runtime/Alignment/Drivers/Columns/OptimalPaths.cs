using System.Numerics;
using BioGen.Kernels;
using BioGen.Pairwise.Tiles;

namespace BioGen.Pairwise.Columns;

/// <summary>
/// All the alignments that reach the best score. A local one has no part at either end that adds nothing, and empty
/// alignments count as one.
/// </summary>
internal sealed class OptimalPaths : IDisposable
{
    private readonly OwnedPair _pair;
    private readonly ColumnTable _table;
    private readonly ColumnPaths _paths;
    private readonly TableEnd _best;

    private OptimalPaths(OwnedPair pair)
    {
        _pair = pair;
        _table = ColumnAligner.FillBand(pair.Encoded, keeps: true, out _best);
        _paths = new ColumnPaths(_table);
    }

    private bool IsEmpty => _pair.Model.IsLocal && _best.Score == 0;

    public static BigInteger Count(OwnedPair pair)
    {
        using var paths = new OptimalPaths(pair);
        return paths.IsEmpty ? 1 : paths.Count();
    }

    public static IEnumerable<Alignment> Enumerate(OwnedPair pair)
    {
        using var paths = new OptimalPaths(pair);
        foreach (var alignment in paths.IsEmpty
            ? [paths.ToAlignment([default])]
            : paths.Ends().SelectMany(paths.Enumerate))
            yield return alignment;
    }

    public void Dispose() => _table.Dispose();

    private IEnumerable<PathNode> Ends()
    {
        var hasEmpty = false;
        for (var column = 0; column <= _table.Columns; column++)
        {
            var (start, end) = _table.Kept.RowsIn(column);
            for (var row = Math.Max(start, ColumnAligner.FirstEndRow(_table, column)); row < end; row++)
            {
                var node = new PathNode(row, column);
                if (_paths.ValueOf(node) != _best.Score || (hasEmpty && _paths.IsStart(node)))
                    continue;
                hasEmpty |= _paths.IsStart(node);
                yield return node;
            }
        }
    }

    private PathNode? NextStep(PathNode node, PathNode? last)
    {
        _pair.Options.CancellationToken.ThrowIfCancellationRequested();
        do
            last = _paths.NextStep(node, last);
        while (_pair.Model.IsLocal && last is { } earlier && _paths.ValueOf(earlier) == _best.Score);
        return last;
    }

    /// <summary>Hands the number of ways to reach each node on to the nodes before it, latest first.</summary>
    private BigInteger Count()
    {
        var ways = Ends().ToDictionary(end => end, _ => BigInteger.One);
        var queue = new PriorityQueue<PathNode, long>(ways.Keys.Select(node => (node, -(long)node.Row - node.Column)));
        var total = BigInteger.Zero;
        while (queue.TryDequeue(out var node, out _))
        {
            ways.Remove(node, out var count);
            if (_paths.IsStart(node))
            {
                total += count;
                continue;
            }

            for (var step = NextStep(node, null); step is { } earlier; step = NextStep(node, step))
            {
                if (ways.TryAdd(earlier, count))
                    queue.Enqueue(earlier, -(long)earlier.Row - earlier.Column);
                else
                    ways[earlier] += count;
            }
        }

        return total;
    }

    /// <summary>
    /// Depth first. Nodes that led nowhere are remembered, or the ways into them could take exponential time.
    /// </summary>
    private IEnumerable<Alignment> Enumerate(PathNode end)
    {
        List<PathNode> path = [end];
        HashSet<PathNode> dead = [];
        var fruitful = 0;
        for (PathNode? last = null; path.Count > 0;)
        {
            var isStart = _paths.IsStart(path[^1]);
            if (isStart)
            {
                fruitful = path.Count;
                yield return ToAlignment(path);
            }

            if (!isStart && !dead.Contains(path[^1]) && NextStep(path[^1], last) is { } earlier)
            {
                path.Add(earlier);
                last = null;
                continue;
            }

            last = path[^1];
            if (path.Count > fruitful)
                dead.Add(path[^1]);
            path.RemoveAt(path.Count - 1);
            fruitful = Math.Min(fruitful, path.Count);
        }
    }

    private Alignment ToAlignment(List<PathNode> nodes)
    {
        using var room = new Scratch<CigarElement>(nodes.Count);
        var path = new Traceback(room.Span) { Score = _pair.Model.ToResult(_best.Score, _table.Scale) };
        path.EndAt(nodes[0].Row, nodes[0].Column);
        foreach (var step in nodes.Skip(1).Zip(nodes, (earlier, later) => earlier.StepTo(later)))
            path.StepBack(step.Operation, step.Length);
        return path.ToAlignment<char>(_pair.Model, _pair.Query, _pair.Target);
    }
}
