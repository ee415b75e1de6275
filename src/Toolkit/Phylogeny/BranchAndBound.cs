using System.Numerics;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>
/// Hendy and Penny's search of all trees. A taxon never shortens a tree, and each state still to come adds a change.
/// </summary>
internal sealed class BranchAndBound
{
    /// <summary>In vector steps; some seconds' worth.</summary>
    private const long MaxWork = 2_000_000_000;

    private readonly CharacterTable _table;
    private readonly FitchSets _sets;
    private readonly int[] _order;
    private readonly int[] _stillToCome;
    private long _work;
    private int _bound;
    private Tree? _best;

    public BranchAndBound(CharacterTable table)
    {
        (_table, _sets) = (table, new FitchSets(table));
        _order = FarthestFirst(_sets.Leaves);
        _stillToCome = new int[_order.Length + 1];
        foreach (var column in _sets.Columns)
        {
            var seen = 0UL;
            for (var placed = 1; placed <= _order.Length; placed++)
            {
                var set = column.Sets[_order[placed - 1]];
                seen |= set == ulong.MaxValue ? 0 : set;
                var later = _order.Skip(placed).Select(taxon => column.Sets[taxon]).Where(BitOperations.IsPow2)
                    .Aggregate(0UL, (a, b) => a | b);
                _stillToCome[placed] += Math.Max(0, BitOperations.PopCount(later & ~seen) - (seen == 0 ? 1 : 0));
            }
        }
    }

    /// <summary>The shortest tree; null if none is shorter than the bound.</summary>
    public Tree? ShorterThan(int bound)
    {
        _bound = bound;
        if (_order.Length > 1)
        {
            Extend(new GrowingTree(_sets, _order[0], _order[1]), 2, _sets.Changes(
                _sets.Leaves[_order[0]], _sets.Leaves[_order[1]]));
        }

        return _best;
    }

    /// <summary>Distant taxa first make partial trees long, so that they are ruled out early.</summary>
    private int[] FarthestFirst(System.Runtime.Intrinsics.Vector256<ulong>[][] leaves)
    {
        var (order, gaps) = (new List<int>(), Array.ConvertAll(leaves, leaf => int.MaxValue));
        var next = Enumerable.Range(0, leaves.Length).MaxBy(taxon => _sets.Changes(leaves[0], leaves[taxon]));
        while (order.Count < leaves.Length)
        {
            order.Add(next);
            for (var taxon = 0; taxon < leaves.Length; taxon++)
                gaps[taxon] = taxon == next ? -1 : Math.Min(gaps[taxon], _sets.Changes(leaves[next], leaves[taxon]));
            next = Array.IndexOf(gaps, gaps.Max());
        }

        return [.. order];
    }

    private void Extend(GrowingTree tree, int placed, int length)
    {
        if (length + _stillToCome[placed] >= _bound)
            return;
        if (placed == _order.Length)
        {
            (_best, _bound) = (tree.ToTree(_table.Taxa), length);
            return;
        }

        if ((_work += 8L * placed * (_sets.Size + 4)) > MaxWork)
        {
            throw new TooLargeException(
                "The exact search has reached its limit of work; use fewer taxa, or search by rearrangement.");
        }

        tree.Update();
        var taxon = _order[placed];
        Span<(int Branch, int Cost)> places = stackalloc (int, int)[tree.Branches.Count];
        for (var place = 0; place < places.Length; place++)
            places[place] = (tree.Branches[place], tree.CostOn(tree.Branches[place], taxon));
        foreach (var (branch, cost) in places)
        {
            tree.Graft(taxon, _order.Length + taxon, branch);
            Extend(tree, placed + 1, length + cost);
            tree.Prune(taxon);
        }
    }
}
