namespace BioGen.Toolkit.Phylogeny;

/// <summary>
/// A node, the branch above it and all below it. It is immutable, and no method recurses, so any depth is safe.
/// </summary>
/// <param name="name">A leaf's taxon, or an inner node's label.</param>
/// <param name="children">None for a leaf.</param>
public sealed partial class Tree(string name, params IEnumerable<Tree> children)
{
    /// <summary>A leaf's taxon, or an inner node's label; it may be empty.</summary>
    public string Name { get; } = name;

    /// <summary>The nodes directly below.</summary>
    public IReadOnlyList<Tree> Children { get; } = [.. children];

    /// <summary>The length of the branch above, if it has one.</summary>
    public double? Length { get; init; }

    /// <summary>The support for the branch above; from a bootstrap, in percent.</summary>
    public double? Support { get; init; }

    /// <summary>
    /// Newick's comment on the branch above. In a perfect phylogeny, the characters that change there.
    /// </summary>
    public string Comment { get; init; } = "";

    /// <summary>Whether it has no children.</summary>
    public bool IsLeaf => Children.Count == 0;

    /// <summary>
    /// Whether the label tells of the branch above, as IQ-TREE's supports "95.2/98" and ASTRAL's "[pp1=0.9]" do.
    /// </summary>
    internal bool IsLabelOfBranch => !IsLeaf && (Name is ['[', .., ']'] || (Name.Contains('/')
        && Name.Split('/').All(part => part is "" or "-" or "NA" or "nan" || NewickParser.ToNumber(part) is not null)));

    /// <summary>All nodes in preorder: each before its children.</summary>
    public IReadOnlyList<Tree> Nodes() => new FlatTree(this).Nodes;

    /// <summary>The leaves, from left to right.</summary>
    public IReadOnlyList<Tree> Leaves() => [.. Nodes().Where(node => node.IsLeaf)];

    /// <summary>The tree in Newick.</summary>
    public override string ToString() => Newick.Format(this);

    /// <summary>This one's branch above another node.</summary>
    internal Tree Over(string label, IEnumerable<Tree> below) =>
        new(label, below) { Length = Length, Support = Support, Comment = Comment };

    internal Tree WithLength(double? length) =>
        new(Name, Children) { Length = length, Support = Support, Comment = Comment };
}
