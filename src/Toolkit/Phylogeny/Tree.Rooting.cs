namespace BioGen.Toolkit.Phylogeny;

public sealed partial class Tree
{
    /// <summary>
    /// The same unrooted tree, rooted halfway along its longest path between two leaves; in linear time.
    /// </summary>
    public Tree RootAtMidpoint()
    {
        var flat = new FlatTree(WithoutStem());
        var depths = flat.Depths();
        var deepest = flat.Fold<int>((node, below) => below.Length == 0 ? node : below.MaxBy(leaf => depths[leaf]));
        var (longest, end, top) = (double.NegativeInfinity, 0, 0);
        for (var node = 0; node < flat.Count; node++)
        {
            var farthest = flat.Children[node].Select(child => deepest[child]).OrderByDescending(leaf => depths[leaf]);
            if (farthest.ToList() is [var far, var next, ..]
                && depths[far] + depths[next] - (2 * depths[node]) is var path && path > longest)
            {
                (longest, end, top) = (path, far, node);
            }
        }

        if (end == 0)
            return this;

        var middle = depths[end] - (longest / 2);
        while (flat.Parents[end] != top && depths[flat.Parents[end]] > middle)
            end = flat.Parents[end];
        return RootAbove(flat, end, depths[end] - middle);
    }

    /// <summary>
    /// The same unrooted tree, rooted in the middle of the branch that parts these taxa from the others.
    /// </summary>
    /// <exception cref="ArgumentException">A name is unknown, or no branch parts them from the others.</exception>
    public Tree RootAtOutgroup(params IReadOnlyCollection<string> outgroup)
    {
        var flat = new FlatTree(WithoutStem());
        var wanted = outgroup.ToHashSet();
        if (wanted.Except(flat.Leaves.Select(leaf => flat.Nodes[leaf].Name)).FirstOrDefault() is { } unknown)
            throw new ArgumentException($"The outgroup '{unknown}' is not in the tree.");

        var counts = flat.Fold<(int Out, int In)>((node, below) => below.Length > 0
            ? (below.Sum(count => count.Out), below.Sum(count => count.In))
            : wanted.Contains(flat.Nodes[node].Name) ? (1, 0) : (0, 1));
        var branch = Array.IndexOf(counts, (counts[0].Out, 0), 1);
        branch = branch < 0 ? Array.IndexOf(counts, (0, counts[0].In), 1) : branch;
        if (branch < 0)
            throw new ArgumentException($"No branch parts {string.Join(", ", outgroup)} from the other taxa.");

        var isAtRoot = flat.Children[0].Count == 2 && flat.Parents[branch] == 0;
        var whole = isAtRoot
            ? flat.Children[0].Sum(child => flat.Nodes[child].Length ?? 0)
            : flat.Nodes[branch].Length ?? 0;
        return RootAbove(flat, branch, whole / 2);
    }

    private static Tree RootAbove(FlatTree flat, int below, double distance)
    {
        var path = new List<int>();
        for (var node = below; node >= 0; node = flat.Parents[node])
            path.Add(node);

        // From the old root down, each node becomes a child of the next, and takes over that one's branch.
        Tree? above = null;
        for (var step = path.Count - 1; step > 0; step--)
        {
            var (node, branch) = (flat.Nodes[path[step]], flat.Nodes[path[step - 1]]);
            List<Tree> rest = [.. flat.Children[path[step]].Where(child => child != path[step - 1]).Select(
                child => flat.Nodes[child])];
            if (above is not null)
                rest.Add(above);
            above = rest is [var only] && node.Children.Count == 2 && above is null
                ? new Tree(only is { IsLeaf: false, Name: "" } ? LabelOfBranch(branch) : only.Name, only.Children)
                {
                    Length = only.Length + branch.Length ?? only.Length ?? branch.Length,
                    Support = only.IsLeaf ? null : only.Support ?? branch.Support,
                    Comment = $"{only.Comment} {branch.Comment}".Trim(),
                }
                : branch.Over(node.IsLabelOfBranch || node.Name == "" ? LabelOfBranch(branch) : node.Name, rest);
        }

        var lower = flat.Nodes[below];
        var bare = new Tree(lower.Name, lower.Children)
        {
            Length = above!.Length is null ? null : distance,
            Support = lower.Support,
        };
        return new Tree("", bare, above.WithLength(above.Length - distance));
    }

    private static string LabelOfBranch(Tree node) => node.IsLabelOfBranch ? node.Name : "";

    private Tree WithoutStem()
    {
        var root = this;
        while (root.Children is [var only])
            root = only;
        return root;
    }
}
