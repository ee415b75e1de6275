using BioGen.Toolkit.Phylogeny;

namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>The order in which sequences are joined, and their weights.</summary>
internal sealed class GuideTree
{
    private readonly FlatTree _shape;
    private readonly int[] _sizes;
    private readonly float[] _cladeWeights;

    public GuideTree(Tree tree, IReadOnlyList<string> names)
    {
        _shape = new FlatTree(tree);
        Sequences = _shape.Match(names);
        (_sizes, _cladeWeights, Weights) = (new int[Count], new float[Count], new float[names.Count]);
        for (var node = Count - 1; node > 0; node--)
            _sizes[Parent(node)] += _sizes[node] = Math.Max(1, _sizes[node]);

        // As in CLUSTAL W, the leaves below a branch share its length, so that near copies count as one.
        var (shares, largest) = (_shape.Lengths(), 0.0);
        for (var node = 1; node < Count; node++)
        {
            shares[node] = shares[Parent(node)] + (Math.Max(0, shares[node]) / _sizes[node]);
            largest = Math.Max(largest, shares[node]);
        }

        for (var node = Count - 1; node > 0; node--)
        {
            if (Sequences[node] is >= 0 and var sequence)
            {
                _cladeWeights[node] = Weights[sequence] = largest > 0
                    ? (float)Math.Max(shares[node] / largest, 1e-4)
                    : 1;
            }

            _cladeWeights[Parent(node)] += _cladeWeights[node];
        }
    }

    /// <summary>The number of nodes; parents come before their children.</summary>
    public int Count => _shape.Count;

    /// <summary>For each node, its sequence; -1 for an inner one.</summary>
    public int[] Sequences { get; }

    /// <summary>For each sequence.</summary>
    public float[] Weights { get; }

    public int Parent(int node) => _shape.Parents[node];

    /// <summary>
    /// Children before their parents and the largest child first, so that few results wait at a time.
    /// </summary>
    public int[] UpwardOrder()
    {
        var (order, pending, top) = (new int[Count], new int[Count], 1);
        for (var place = Count - 1; place >= 0; place--)
        {
            var (children, first) = (_shape.Children[order[place] = pending[--top]], top);
            for (var child = 0; child < children.Count; child++, top++)
            {
                pending[top] = children[child];
                if (_sizes[pending[top]] > _sizes[pending[first]])
                    (pending[first], pending[top]) = (pending[top], pending[first]);
            }
        }

        return order;
    }

    /// <summary>
    /// Cuts the tree into clades, always splitting the heaviest, and takes a fairly long member of each.
    /// </summary>
    public List<Intermediate> Representatives(int count, byte[][] sequences)
    {
        List<Clade> clades = [new(0, _cladeWeights[0])];
        while (clades.Count < count && clades.Find(clade => Sequences[clade.Node] < 0) is { } heaviest)
        {
            clades.Remove(heaviest);
            foreach (var child in _shape.Children[heaviest.Node])
                clades.Add(new(child, _cladeWeights[child]));
            clades.Sort((a, b) => a.Weight == b.Weight ? a.Node - b.Node : b.Weight.CompareTo(a.Weight));
        }

        return clades[..Math.Min(count, clades.Count)].ConvertAll(clade =>
        {
            // In preorder, the leaves below a node are the next that follow it.
            var members = new List<Intermediate>();
            for (var node = clade.Node; members.Count < _sizes[clade.Node]; node++)
            {
                if (Sequences[node] is >= 0 and var sequence)
                    members.Add(new(sequence, sequences[sequence], clade.Weight));
            }

            members.Sort(Intermediate.ByLength);
            return members[members.Count * 2 / 3];
        });
    }

    private sealed record Clade(int Node, float Weight);
}
