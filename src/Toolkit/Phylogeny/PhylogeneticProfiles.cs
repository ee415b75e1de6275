using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Search;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>
/// Which organisms have which genes. Genes that come and go together tend to work together (Pellegrini and others
/// 1999).
/// </summary>
public sealed class PhylogeneticProfiles
{
    /// <summary>From any rule, such as a threshold on measured values.</summary>
    /// <param name="organisms">Their names.</param>
    /// <param name="genes">Their names.</param>
    /// <param name="isPresent">Whether an organism has a gene, by their indices.</param>
    public PhylogeneticProfiles(
        IReadOnlyList<string> organisms, IReadOnlyList<string> genes, Func<int, int, bool> isPresent) =>
        Table = new CharacterTable(organisms, genes, (organism, gene) => isPresent(organism, gene) ? "1" : "0");

    /// <summary>The organisms as taxa, and the genes as characters with the states 0 and 1.</summary>
    public CharacterTable Table { get; }

    /// <summary>
    /// A gene is present where a search of the organism's proteome finds it; by default, with an E-value of at most
    /// 1e-5.
    /// </summary>
    public static PhylogeneticProfiles FromSearches(
        IReadOnlyList<SequenceRecord> genes,
        IReadOnlyList<(string Organism, IEnumerable<SequenceRecord> Proteins)> proteomes,
        ILocalAligner aligner,
        SearchOptions? options = null)
    {
        string[] organisms = [.. proteomes.Select(proteome => proteome.Organism)];
        Taxa.Index(organisms);
        options = (options ?? new() { EValue = 1e-5 }) with { MaxTargets = 1 };
        var found = proteomes
            .Select(proteome => new DatabaseSearch(aligner, proteome.Proteins, options).Run(genes))
            .Select(results => results.Select(result => result.Hits.Count > 0).ToArray())
            .ToArray();
        return new(organisms, [.. genes.Select(gene => gene.Name)], (organism, gene) => found[organism][gene]);
    }

    /// <summary>The neighbour-joining tree on the number of genes that only one of two organisms has.</summary>
    public Tree OrganismTree() => Clustering.NeighbourJoining(Table.HammingDistances());

    /// <summary>
    /// Groups of two or more genes, largest first, linked by profiles that differ in at most so many organisms.
    /// </summary>
    /// <remarks>Genes that no organism has are left out.</remarks>
    public IReadOnlyList<IReadOnlyList<string>> GeneGroups(int maxDifferences = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxDifferences);
        var left = Enumerable.Range(0, Table.Characters.Count)
            .GroupBy(gene => string.Concat(Table.Taxa.Select((_, organism) => Table[organism, gene])))
            .Where(alike => alike.Key.Contains('1'))
            .ToList();
        var groups = new List<IReadOnlyList<string>>();
        while (left.Count > 0)
        {
            var linked = left[..1];
            left.RemoveAt(0);
            for (var next = 0; next < linked.Count && maxDifferences > 0; next++)
            {
                var profile = linked[next].Key;
                var byNearness = left.ToLookup(other => AreNear(profile, other.Key, maxDifferences));
                linked.AddRange(byNearness[true]);
                left = [.. byNearness[false]];
            }

            groups.Add([.. linked.SelectMany(alike => alike).Order().Select(gene => Table.Characters[gene])]);
        }

        return [.. groups.Where(group => group.Count > 1).OrderByDescending(group => group.Count)];
    }

    private static bool AreNear(string first, string second, int allowed)
    {
        for (var organism = 0; organism < first.Length && allowed >= 0; organism++)
            allowed -= first[organism] == second[organism] ? 0 : 1;
        return allowed >= 0;
    }
}
