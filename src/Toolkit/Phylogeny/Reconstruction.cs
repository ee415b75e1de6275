namespace BioGen.Toolkit.Phylogeny;

/// <summary>How one character best evolves on a tree.</summary>
/// <param name="Name">The character.</param>
/// <param name="Cost">The least cost; under Fitch's rule, the number of changes.</param>
/// <param name="IsConvex">Whether each state can arise just once. If not, the character shows homoplasy.</param>
/// <param name="States">
/// A state for each node, in the order of <see cref="Tree.Nodes"/>, that together have that cost.
/// </param>
public sealed record CharacterHistory(string Name, double Cost, bool IsConvex, IReadOnlyList<string> States);

/// <summary>The most parsimonious history of all characters on a tree.</summary>
/// <param name="Tree">The tree, with the cost of the changes on each branch as its length.</param>
/// <param name="Characters">The history of each character.</param>
public sealed record Reconstruction(Tree Tree, IReadOnlyList<CharacterHistory> Characters)
{
    /// <summary>The parsimony length: the cost of all changes.</summary>
    public double Length => Characters.Sum(character => character.Cost);
}
