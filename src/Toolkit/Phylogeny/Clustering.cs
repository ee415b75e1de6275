namespace BioGen.Toolkit.Phylogeny;

/// <summary>Trees from distances. Each method works on a copy of the matrix.</summary>
public static class Clustering
{
    /// <summary>Saitou and Nei's unrooted tree, which is the true one if the distances are additive.</summary>
    /// <remarks>
    /// Three branches meet at the root. Where distances are far from additive, a branch may be negative. It takes O(n³)
    /// time at worst, but mostly near O(n²).
    /// </remarks>
    public static Tree NeighbourJoining(DistanceMatrix distances) =>
        new NeighbourJoiner(distances.Names, distances.CopyTriangle()).Run();

    /// <summary>The rooted tree of average linkage, weighted by cluster size; in O(n²) time.</summary>
    public static Tree Upgma(DistanceMatrix distances) =>
        new AverageLinkage(distances.Names, distances.CopyTriangle()).Run();
}
