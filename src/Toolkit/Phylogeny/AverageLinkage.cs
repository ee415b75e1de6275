namespace BioGen.Toolkit.Phylogeny;

/// <summary>
/// Follows a chain of nearest neighbours until two are each other's, and joins them. It uses up the triangle.
/// </summary>
internal sealed class AverageLinkage(IReadOnlyList<string> names, double[][] lower)
{
    /// <summary>A join takes the lower place of its parts, and leaves the other empty.</summary>
    private readonly Cluster?[] _clusters = [.. names.Select(name => new Cluster(new Tree(name), 1, 0))];

    public Tree Run()
    {
        var (chain, links) = (new int[names.Count + 1], 1);
        while (_clusters[0]!.Size < names.Count)
        {
            var (last, previous) = (chain[links - 1], links > 1 ? chain[links - 2] : -1);
            if (Nearest(last, previous) is var nearest && nearest != previous)
            {
                chain[links++] = nearest;
                continue;
            }

            Join(Math.Min(last, previous), Math.Max(last, previous));
            links = Math.Max(1, links - 2);
        }

        return _clusters[0]!.Tree;
    }

    private ref double At(int a, int b) => ref a > b ? ref lower[a][b] : ref lower[b][a];

    /// <summary>Among equals the previous link wins, so the chain cannot run in a circle.</summary>
    private int Nearest(int last, int previous)
    {
        var (nearest, least) = (previous, previous < 0 ? double.PositiveInfinity : At(last, previous));
        for (var other = 0; other < _clusters.Length; other++)
        {
            if (other != last && _clusters[other] is not null && At(last, other) < least)
                (nearest, least) = (other, At(last, other));
        }

        return nearest;
    }

    private void Join(int kept, int gone)
    {
        var (left, right) = (_clusters[kept]!, _clusters[gone]!);
        var share = (double)right.Size / (left.Size + right.Size);
        _clusters[gone] = null;
        for (var other = 0; other < _clusters.Length; other++)
        {
            if (other != kept && _clusters[other] is not null)
                At(kept, other) += (At(gone, other) - At(kept, other)) * share;
        }

        var height = Math.Max(At(kept, gone) / 2, Math.Max(left.Height, right.Height));
        var tree = new Tree(
            "", left.Tree.WithLength(height - left.Height), right.Tree.WithLength(height - right.Height));
        _clusters[kept] = new(tree, left.Size + right.Size, height);
    }

    private sealed record Cluster(Tree Tree, int Size, double Height);
}
