using System.Runtime.Intrinsics;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>
/// An unrooted binary tree that hangs from one leaf, for trying where a subtree fits. Nodes below the number of taxa
/// are leaves, the others are joints, and a branch is known by the node at its lower end.
/// </summary>
internal sealed class GrowingTree
{
    private readonly FitchSets _sets;
    private readonly int _anchor;
    private readonly int _taxa;
    private readonly int[] _parents;
    private readonly int[] _left;
    private readonly int[] _right;
    private readonly Vector256<ulong>[][] _below;
    private readonly Vector256<ulong>[][] _above;
    private readonly Vector256<ulong>[] _onBranch;

    public GrowingTree(FitchSets sets, int anchor, int second)
    {
        (_sets, _anchor, _taxa) = (sets, anchor, sets.Leaves.Length);
        (_parents, _left, _right) = (new int[2 * _taxa], new int[2 * _taxa], new int[2 * _taxa]);
        _below = [.. sets.Leaves, .. sets.Leaves.Select(_ => new Vector256<ulong>[sets.Size])];
        _above = Array.ConvertAll(_below, _ => new Vector256<ulong>[sets.Size]);
        _onBranch = new Vector256<ulong>[sets.Size];
        (_left[anchor], _parents[second]) = (second, anchor);
    }

    /// <summary>As of the last <see cref="Update"/>, parents first.</summary>
    public List<int> Branches { get; } = [];

    private int Top => _left[_anchor];

    /// <summary>Works out the sets on both sides of every branch.</summary>
    public void Update()
    {
        Branches.Clear();
        Branches.Add(Top);
        for (var next = 0; next < Branches.Count; next++)
        {
            if (Branches[next] is var node && node >= _taxa)
                Branches.AddRange(_left[node], _right[node]);
        }

        for (var next = Branches.Count - 1; next >= 0; next--)
        {
            if (Branches[next] is var node && node >= _taxa)
                _sets.Join(_below[_left[node]], _below[_right[node]], _below[node]);
        }

        _below[_anchor].CopyTo(_above[Top], 0);
        for (var next = 1; next < Branches.Count; next++)
            _sets.Join(_above[_parents[Branches[next]]], _below[Sibling(Branches[next])], _above[Branches[next]]);
    }

    /// <summary>The changes that the subtree would add on that branch.</summary>
    public int CostOn(int branch, int subtree)
    {
        _sets.Join(_above[branch], _below[branch], _onBranch);
        return _sets.Changes(_onBranch, _below[subtree]);
    }

    public int Length() => _sets.Changes(_below[_anchor], _below[Top])
        + Branches.Where(node => node >= _taxa).Sum(node => _sets.Changes(_below[_left[node]], _below[_right[node]]));

    public bool CanPrune(int subtree) => subtree != Top;

    public void Graft(int subtree, int joint, int branch)
    {
        Replace(branch, joint);
        (_left[joint], _right[joint], _parents[branch], _parents[subtree]) = (branch, subtree, joint, joint);
    }

    /// <summary>Returns what <see cref="Graft"/> needs to put it back.</summary>
    public (int Joint, int Branch) Prune(int subtree)
    {
        var (joint, sibling) = (_parents[subtree], Sibling(subtree));
        Replace(joint, sibling);
        return (joint, sibling);
    }

    public Tree ToTree(IReadOnlyList<string> names)
    {
        Update();
        var trees = new Tree[2 * _taxa];
        foreach (var node in Enumerable.Reverse(Branches))
            trees[node] = node < _taxa ? new Tree(names[node]) : new Tree("", trees[_left[node]], trees[_right[node]]);
        return new Tree("", [new Tree(names[_anchor]), .. trees[Top].Children.DefaultIfEmpty(trees[Top])]);
    }

    private int Sibling(int node) => _left[_parents[node]] + _right[_parents[node]] - node;

    private void Replace(int node, int other)
    {
        var parent = _parents[other] = _parents[node];
        (_left[parent] == node ? _left : _right)[parent] = other;
    }
}
