namespace BioGen.Toolkit.Phylogeny;

/// <summary>The fewest changes that explain some characters: on a given tree, or on the best one.</summary>
public static class Parsimony
{
    /// <summary>The most taxa that <see cref="ExactTree"/> takes.</summary>
    public const int MaxExactTaxa = 25;

    /// <summary>The history in which every change costs 1; in O(nodes · characters · states) time.</summary>
    /// <exception cref="ArgumentException">The leaves are not the table's taxa.</exception>
    public static Reconstruction Fitch(Tree tree, CharacterTable table) => Reconstruct(tree, table, null);

    /// <summary>The cheapest history under any costs; in O(nodes · characters · states²) time.</summary>
    /// <param name="tree">Its root matters if the costs are not symmetric.</param>
    /// <param name="table">The characters.</param>
    /// <param name="cost">The cost of a branch from a parent's state to a child's.</param>
    public static Reconstruction Sankoff(Tree tree, CharacterTable table, Func<string, string, double> cost) =>
        Reconstruct(tree, table, cost);

    /// <summary>
    /// A most parsimonious unrooted tree, which is the Steiner tree under Hamming distance, by branch and bound.
    /// </summary>
    /// <exception cref="ArgumentException">There are more than <see cref="MaxExactTaxa"/> taxa.</exception>
    /// <exception cref="TooLargeException">
    /// The characters conflict so much that the search passes its limit of work.
    /// </exception>
    public static Tree ExactTree(CharacterTable table)
    {
        if (table.Taxa.Count > MaxExactTaxa)
            throw new ArgumentException($"The exact search takes at most {MaxExactTaxa} taxa, not {table.Taxa.Count}.");

        var found = SubtreeSearch.Run(table, starts: 3, seed: 1, threads: 1);
        return Fitch(new BranchAndBound(table).ShorterThan(found.Length) ?? found.Tree, table).Tree;
    }

    /// <summary>
    /// A short unrooted tree: taxa are added in random order, and subtrees pruned and regrafted until none gains.
    /// </summary>
    /// <param name="table">The characters.</param>
    /// <param name="starts">How many orders are tried.</param>
    /// <param name="seed">The same seed gives the same tree, on any number of threads.</param>
    /// <param name="threads">By default, all cores.</param>
    public static Tree SearchTree(CharacterTable table, int starts = 10, int seed = 1, int? threads = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(starts);
        return Fitch(SubtreeSearch.Run(table, starts, seed, threads).Tree, table).Tree;
    }

    private static Reconstruction Reconstruct(Tree tree, CharacterTable table, Func<string, string, double>? cost)
    {
        var flat = new FlatTree(tree);
        var (taxa, lengths, histories) = (flat.Match(table.Taxa), new double[flat.Count], new List<CharacterHistory>());
        foreach (var column in table.Columns)
        {
            var possible = Array.ConvertAll(taxa, taxon => taxon < 0 ? ulong.MaxValue : column.Sets[taxon]);
            var fewest = Ancestors.Fitch(flat, possible, column.States.Length);
            var costs = cost is null || column.States is ["?"]
                ? null
                : Array.ConvertAll(column.States, from => Array.ConvertAll(column.States, to => cost(from, to)));
            var states = costs is null ? fewest : Ancestors.Sankoff(flat, possible, costs);
            var (total, changes) = (0.0, 0);
            for (var node = 1; node < flat.Count; node++)
            {
                var change = fewest[flat.Parents[node]] == fewest[node] ? 0 : 1;
                var step = costs?[states[flat.Parents[node]]][states[node]] ?? change;
                (total, changes, lengths[node]) = (total + step, changes + change, lengths[node] + step);
            }

            var named = Array.ConvertAll(states, state => column.States[state]);
            histories.Add(new(column.Name, total, changes == column.LeastChanges(), named));
        }

        var measured = flat.Fold<Tree>((node, children) =>
            new Tree(flat.Nodes[node].Name, children)
            {
                Length = node == 0 ? null : lengths[node],
                Support = flat.Nodes[node].Support,
            });
        return new Reconstruction(measured[0], histories);
    }
}
