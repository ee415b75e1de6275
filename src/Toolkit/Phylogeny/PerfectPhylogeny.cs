namespace BioGen.Toolkit.Phylogeny;

/// <summary>Two characters that no tree can show without homoplasy.</summary>
/// <param name="First">One character.</param>
/// <param name="Second">The other.</param>
/// <param name="Taxa">Taxa that are enough to show it.</param>
public sealed record CharacterConflict(string First, string Second, IReadOnlyList<string> Taxa);

/// <summary>A tree on which each state arises once, or why there is none.</summary>
/// <param name="Tree">
/// Each branch has its characters as its comment, and their number as its length. Null if there is no such tree.
/// </param>
/// <param name="Conflict">
/// A pair to blame. Characters with many states or unknown ones may fit in pairs and still have no tree.
/// </param>
public sealed record PerfectPhylogeny(Tree? Tree, CharacterConflict? Conflict)
{
    /// <summary>The most taxa that <see cref="Unrooted"/> takes, unless all characters are binary and known.</summary>
    public const int MaxTaxa = 200;

    /// <summary>
    /// For states 0 and 1 and an ancestor with only 0, by Gusfield's method in O(taxa · characters) time.
    /// </summary>
    /// <exception cref="ArgumentException">A state is neither 0 nor 1.</exception>
    public static PerfectPhylogeny Binary(CharacterTable table) =>
        BinaryPhylogeny.Build(table, (taxon, character) => table[taxon, character] switch
    {
        "0" => false,
        "1" => true,
        var state => throw new ArgumentException(
            $"{table.Taxa[taxon]} has '{state}' for {table.Characters[character]}, not 0 or 1."),
    });

    /// <summary>
    /// For any states and an unknown ancestor. It is exact: linear for binary characters, else by branch and bound.
    /// </summary>
    /// <exception cref="ArgumentException">There are more than <see cref="MaxTaxa"/> taxa.</exception>
    /// <exception cref="TooLargeException">The search passes its limit of work.</exception>
    public static PerfectPhylogeny Unrooted(CharacterTable table)
    {
        if (table.Columns.All(column => column.Sets.All(ulong.IsPow2) && column.Sets.Distinct().Count() <= 2))
        {
            // Any taxon may serve as the ancestor; it is then a witness to a conflict too.
            var found = BinaryPhylogeny.Build(
                table, (taxon, character) => table[taxon, character] != table[0, character]);
            return found.Conflict is { } pair ? new(null, pair with { Taxa = [table.Taxa[0], .. pair.Taxa] }) : found;
        }

        if (table.Taxa.Count > MaxTaxa)
        {
            throw new ArgumentException(
                $"With unknown states or more than two, the limit is {MaxTaxa} taxa, not {table.Taxa.Count}.");
        }

        var least = table.Columns.Sum(column => column.LeastChanges());
        var (tree, length) = SubtreeSearch.Run(table, starts: 3, seed: 1, threads: 1);
        if (length > least && FindConflict(table) is { } conflict)
            return new(null, conflict);

        var perfect = length == least ? tree : new BranchAndBound(table).ShorterThan(least + 1);
        return new(perfect is null ? null : Labelled(perfect, table), null);
    }

    /// <summary>Puts the changes on the branches, and drops the inner branches that have none.</summary>
    private static Tree Labelled(Tree tree, CharacterTable table)
    {
        var (flat, histories) = (new FlatTree(tree), Parsimony.Fitch(tree, table).Characters);
        return flat.Fold<Tree>((node, children) =>
        {
            var parent = Math.Max(0, flat.Parents[node]);
            var changes = histories.Where(history => history.States[node] != history.States[parent]).ToList();
            return new Tree(flat.Nodes[node].Name, children.SelectMany(
                child => child is { IsLeaf: false, Length: 0 } ? child.Children : [child]))
            {
                Length = node == 0 ? null : changes.Count,
                Comment = string.Join(", ", changes.Select(history => $"{history.Name}={history.States[node]}")),
            };
        })[0];
    }

    private static CharacterConflict? FindConflict(CharacterTable table)
    {
        var varied = Array.FindAll(table.Columns, column => column.LeastChanges() > 0);
        return varied.SelectMany((second, index) => varied.Take(index).Select(first => Cycle(first, second) is { } taxa
                ? new CharacterConflict(first.Name, second.Name, [.. taxa.Select(taxon => table.Taxa[taxon])])
                : null))
            .FirstOrDefault(conflict => conflict is not null);
    }

    /// <summary>
    /// Each taxon links a state of one character to a state of the other. They conflict if the links close a cycle.
    /// </summary>
    private static List<int>? Cycle(CharacterTable.Column first, CharacterTable.Column second)
    {
        var (a, b) = (first.Sets, second.Sets);
        var links = Enumerable.Range(0, a.Length).Where(i => ulong.IsPow2(a[i]) && ulong.IsPow2(b[i]))
            .DistinctBy(i => (a[i], b[i])).ToList();
        bool IsLoose(int i) => links.Count(j => a[j] == a[i]) == 1 || links.Count(j => b[j] == b[i]) == 1;
        while (links.FindIndex(IsLoose) is >= 0 and var loose)
            links.RemoveAt(loose);
        return links.Count > 0 ? links : null;
    }
}
