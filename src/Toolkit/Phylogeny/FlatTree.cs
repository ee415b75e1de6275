namespace BioGen.Toolkit.Phylogeny;

/// <summary>
/// A tree's nodes numbered in preorder, so that a loop upwards meets parents first, and one downwards children.
/// </summary>
internal sealed class FlatTree
{
    public FlatTree(Tree root)
    {
        var pending = new Stack<Visit>();
        for (pending.Push(new(root, -1)); pending.TryPop(out var next);)
        {
            for (var child = next.Node.Children.Count - 1; child >= 0; child--)
                pending.Push(new(next.Node.Children[child], Count));
            if (next.Parent >= 0)
                Children[next.Parent].Add(Count);
            Nodes.Add(next.Node);
            Parents.Add(next.Parent);
            Children.Add([]);
        }
    }

    public List<Tree> Nodes { get; } = [];

    public List<int> Parents { get; } = [];

    public List<List<int>> Children { get; } = [];

    public int Count => Nodes.Count;

    public IEnumerable<int> Leaves => Enumerable.Range(0, Count).Where(node => Nodes[node].IsLeaf);

    public bool HasLengths => Nodes.Skip(1).Any(node => node.Length is not null);

    /// <summary>What a branch counts for: in a tree without any lengths, 1.</summary>
    public double[] Lengths()
    {
        var (lengths, absent) = (new double[Count], HasLengths ? 0 : 1);
        for (var node = 1; node < Count; node++)
            lengths[node] = Nodes[node].Length ?? absent;
        return lengths;
    }

    /// <summary>Each node's distance from the root.</summary>
    public double[] Depths()
    {
        var depths = Lengths();
        for (var node = 1; node < Count; node++)
            depths[node] += depths[Parents[node]];
        return depths;
    }

    /// <summary>Works out a value for each node from those of its children.</summary>
    public T[] Fold<T>(Func<int, T[], T> combine)
    {
        var values = new T[Count];
        for (var node = Count - 1; node >= 0; node--)
            values[node] = combine(node, [.. Children[node].Select(child => values[child])]);
        return values;
    }

    /// <summary>
    /// For each node, the index of its name, or -1. Every name must be found once, and every leaf must have one.
    /// </summary>
    public int[] Match(IReadOnlyList<string> names, bool matchesInnerNodes = false)
    {
        var left = Taxa.Index(names);
        var indices = new int[Count];
        for (var node = 0; node < Count; node++)
        {
            var tree = Nodes[node];

            // In Newick, an underscore may stand for a blank.
            var isFound = (tree.IsLeaf || matchesInnerNodes)
                && (left.Remove(tree.Name, out indices[node]) || left.Remove(
                    tree.Name.Replace('_', ' '), out indices[node]));
            if (isFound)
                continue;
            if (tree.IsLeaf)
            {
                var error = names.Contains(tree.Name) ? "in the tree twice" : "not among the taxa";
                throw new ArgumentException($"The leaf '{tree.Name}' is {error}.");
            }

            indices[node] = -1;
        }

        return left.Count == 0
            ? indices
            : throw new ArgumentException($"'{names[left.Values.Min()]}' is not in the tree.");
    }

    private sealed record Visit(Tree Node, int Parent);
}
