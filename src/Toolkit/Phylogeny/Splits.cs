using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>Compares trees, taken as unrooted, by how their branches split the taxa.</summary>
public static class Splits
{
    /// <summary>The number of splits that only one of the trees has; in linear time.</summary>
    /// <exception cref="ArgumentException">The trees have different taxa.</exception>
    public static int RobinsonFoulds(Tree first, Tree second)
    {
        var taxa = new KeyedTaxa(first);
        var differing = taxa.InnerSplits(first);
        differing.SymmetricExceptWith(taxa.InnerSplits(second));
        return differing.Count;
    }

    /// <summary>The tree with, on each inner branch, the percentage of the replicates that have its split.</summary>
    public static Tree Support(Tree tree, IReadOnlyList<Tree> replicates)
    {
        ArgumentOutOfRangeException.ThrowIfZero(replicates.Count);
        var (taxa, flat) = (new KeyedTaxa(tree), new FlatTree(tree));
        var counts = replicates.SelectMany(taxa.InnerSplits).CountBy(split => split).ToDictionary();
        var splits = taxa.Of(flat);
        return flat.Fold<Tree>((node, children) => new Tree(flat.Nodes[node].Name, children)
        {
            Length = flat.Nodes[node].Length,
            Comment = flat.Nodes[node].Comment,
            Support = splits[node] is { } split
                ? Math.Round(100.0 * counts.GetValueOrDefault(split) / replicates.Count, 1)
                : null,
        })[0];
    }

    /// <summary>
    /// Felsenstein's bootstrap: the tree of the alignment, with support from trees of resampled columns.
    /// </summary>
    /// <param name="alignment">The data.</param>
    /// <param name="build">The method; it is called from several threads.</param>
    /// <param name="replicates">How many samples are drawn.</param>
    /// <param name="seed">The same seed gives the same result, on any number of threads.</param>
    /// <param name="threads">By default, all cores.</param>
    public static Tree Bootstrap(
        Msa alignment, Func<Msa, Tree> build, int replicates = 100, int seed = 1, int? threads = null)
    {
        return Support(build(alignment), Resample(
            alignment.Length, columns => build(alignment.Pick(columns)), replicates, seed, threads));
    }

    internal static Tree[] Resample(int columns, Func<int[], Tree> build, int replicates, int seed, int? threads)
    {
        var (master, trees) = (new SeededRandom(seed), new Tree[replicates]);
        var seeds = Array.ConvertAll(trees, _ => master.Next());
        Workers.ForEach(replicates, threads, replicate =>
        {
            var random = new SeededRandom(seeds[replicate]);
            trees[replicate] = build([.. Enumerable.Range(0, columns).Select(_ => random.Next(columns))]);
        });
        return trees;
    }

    /// <summary>
    /// A set of taxa is the sum of their random 128-bit keys: two sets collide too rarely ever to be seen.
    /// </summary>
    private sealed class KeyedTaxa
    {
        private readonly string[] _names;
        private readonly UInt128[] _keys;

        public KeyedTaxa(Tree tree)
        {
            var random = new SeededRandom(1);
            _names = [.. tree.Leaves().Select(leaf => leaf.Name)];
            _keys = Array.ConvertAll(_names, _ => new UInt128(random.NextUInt64(), random.NextUInt64()));
        }

        public HashSet<UInt128> InnerSplits(Tree tree) => [.. Of(new FlatTree(tree)).OfType<UInt128>()];

        /// <summary>Null where one side has fewer than two taxa.</summary>
        public UInt128?[] Of(FlatTree tree)
        {
            var taxa = tree.Match(_names);
            var sets = tree.Fold<(UInt128 Key, int Size)>((node, below) => below.Length == 0
                ? (_keys[taxa[node]], 1)
                : below.Aggregate((sum, set) => (sum.Key + set.Key, sum.Size + set.Size)));
            return Array.ConvertAll(
                sets, set => set.Size > 1 && set.Size < _names.Length - 1
                    ? UInt128.Min(set.Key, sets[0].Key - set.Key)
                    : (UInt128?)null);
        }
    }
}
