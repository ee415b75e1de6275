using BioGen.Toolkit.Models;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>
/// Stepwise addition, then subtree pruning and regrafting. A round takes O(taxa² · characters / 256) vector steps.
/// </summary>
internal static class SubtreeSearch
{
    public static (Tree Tree, int Length) Run(CharacterTable table, int starts, int seed, int? threads)
    {
        if (table.Taxa.Count == 1)
            return (new Tree(table.Taxa[0]), 0);

        var (sets, random, found) = (new FitchSets(table), new SeededRandom(seed), new (Tree Tree, int Length)[starts]);
        var orders = Array.ConvertAll(found, _ => Enumerable.Range(0, table.Taxa.Count).ToArray());
        Array.ForEach(orders, order => random.Shuffle(order));
        Workers.ForEach(starts, threads, start =>
        {
            var tree = Grow(sets, orders[start]);
            while (Rearrange(tree))
                continue;
            found[start] = (tree.ToTree(table.Taxa), tree.Length());
        });
        return found.MinBy(result => result.Length);
    }

    private static GrowingTree Grow(FitchSets sets, int[] order)
    {
        var tree = new GrowingTree(sets, order[0], order[1]);
        foreach (var taxon in order.Skip(2))
        {
            tree.Update();
            tree.Graft(taxon, order.Length + taxon, tree.Branches.MinBy(branch => tree.CostOn(branch, taxon)));
        }

        return tree;
    }

    private static bool Rearrange(GrowingTree tree)
    {
        var hasGained = false;
        tree.Update();
        foreach (var subtree in tree.Branches.ToArray().Where(tree.CanPrune))
        {
            tree.Update();
            var (joint, origin) = tree.Prune(subtree);
            tree.Update();
            var best = tree.Branches.MinBy(branch => tree.CostOn(branch, subtree));
            var gains = tree.CostOn(best, subtree) < tree.CostOn(origin, subtree);
            tree.Graft(subtree, joint, gains ? best : origin);
            hasGained |= gains;
        }

        return hasGained;
    }
}
