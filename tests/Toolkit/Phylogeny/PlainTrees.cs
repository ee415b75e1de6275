using BioGen.Toolkit.Phylogeny;

namespace BioGen.Tests.Toolkit.Phylogeny;

/// <summary>Random trees, and the slow and obvious algorithms on them.</summary>
internal static class PlainTrees
{
    public static string[] Names(int count) => [.. Enumerable.Range(0, count).Select(index => $"t{index}")];

    public static Tree Random(Random random, int leaves, bool hasClock = false)
    {
        var parts = Names(leaves).Select(name => (Tree: new Tree(name), Height: 0.0)).ToList();
        for (var height = 0.1; parts.Count > 1; height += 0.01 + random.NextDouble())
        {
            Tree Take()
            {
                var (tree, below) = parts[random.Next(parts.Count)];
                parts.Remove((tree, below));
                return Hung(tree, hasClock ? height - below : 0.01 + random.NextDouble());
            }

            parts.Add((new Tree("", Take(), Take()), height));
        }

        return parts[0].Tree;
    }

    public static Dictionary<string, double> Depths(Tree tree) => tree.IsLeaf
        ? new() { [tree.Name] = 0 }
        : tree.Children
            .SelectMany(child => Depths(child).Select(leaf => (leaf.Key, leaf.Value + (child.Length ?? 0))))
            .ToDictionary();

    /// <summary>The lengths of the paths between all leaves, in the order of their names.</summary>
    public static double[,] Paths(Tree tree)
    {
        var names = Names(tree.Leaves().Count).ToList();
        var paths = new double[names.Count, names.Count];
        foreach (var node in tree.Nodes())
        {
            var inside = node.Leaves().Select(leaf => names.IndexOf(leaf.Name)).ToList();
            foreach (var j in Enumerable.Range(0, names.Count).Except(inside))
                inside.ForEach(i => paths[i, j] = paths[j, i] += node.Length ?? 0);
        }

        return paths;
    }

    public static DistanceMatrix Matrix(double[,] paths) => new(Names(paths.GetLength(0)), (i, j) => paths[i, j]);

    public static void AssertSamePaths(Tree expected, Tree actual) => Assert.Equal(
        Paths(expected).Cast<double>(), Paths(actual).Cast<double>(), (a, b) => Math.Abs(a - b) < 1e-9);

    /// <summary>Every unrooted binary tree.</summary>
    public static IEnumerable<Tree> All(IReadOnlyList<string> names)
    {
        static IEnumerable<Tree> Grafts(Tree tree, Tree leaf) => tree.Children
            .SelectMany(
                child => Grafts(child, leaf).Select(grown => new Tree("", tree.Children.Except([child]).Append(grown))))
            .Append(new Tree("", tree, leaf));
        return names.Skip(2)
            .Aggregate<string, IEnumerable<Tree>>(
                [new(names[1])], (trees, name) => trees.SelectMany(tree => Grafts(tree, new(name))))
            .Select(tree => new Tree("", new Tree(names[0]), tree));
    }

    /// <summary>The least cost of a character, by trying every state at every node.</summary>
    public static double Cost(
        Tree tree, Func<string, string> stateOf, string[] states, Func<string, string, double> cost)
    {
        double[] Below(Tree node) => node.IsLeaf
            ? [.. states.Select(state => stateOf(node.Name) is var own && (own == "?" || own == state) ? 0 : 1e9)]
            : node.Children.Select(Below).Aggregate(new double[states.Length], (sums, child) =>
                [.. states.Select((from, i) => sums[i] + states.Select((to, j) => cost(from, to) + child[j]).Min())]);
        return Below(tree).Min();
    }

    /// <summary>Neighbour joining or UPGMA, looking at every pair in every round.</summary>
    public static Tree Cluster(double[,] distances, bool isUpgma)
    {
        var nodes = Names(distances.GetLength(0)).Select(name => new Tree(name)).ToList();
        var d = nodes.SelectMany((a, i) => nodes.Select((b, j) => ((a, b), distances[i, j]))).ToDictionary();
        while (nodes.Count > 1)
        {
            var u = nodes.ToDictionary(
                a => a, a => isUpgma ? 0 : nodes.Sum(b => d[(a, b)]) / Math.Max(1, nodes.Count - 2));
            var (x, y) = nodes.SelectMany((a, i) => nodes.Take(i).Select(b => (a, b)))
                .MinBy(p => d[p] - u[p.a] - u[p.b]);
            var (between, m, n) = (d[(x, y)], x.Leaves().Count, y.Leaves().Count);
            var joined = isUpgma
                ? new Tree("", new[] { x, y }.Select(part => Hung(part, (between / 2) - Depths(part).First().Value)))
                : new Tree("", Hung(x, (between + u[x] - u[y]) / 2), Hung(y, (between + u[y] - u[x]) / 2));
            nodes.RemoveAll(node => node == x || node == y);
            nodes.ForEach(k => d[(k, joined)] = d[(joined, k)] = isUpgma
                ? ((m * d[(k, x)]) + (n * d[(k, y)])) / (m + n)
                : (d[(k, x)] + d[(k, y)] - between) / 2);
            d[(joined, joined)] = 0;
            nodes.Add(joined);
        }

        return nodes[0];
    }

    private static Tree Hung(Tree node, double length) => new(node.Name, node.Children) { Length = length };
}
