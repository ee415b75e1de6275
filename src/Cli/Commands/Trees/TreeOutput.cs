using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Phylogeny;
using BioGen.Toolkit.Plots;

namespace BioGen.Cli.Commands.Trees;

internal enum TreeFormat
{
    Newick,
    Text,
    Svg,
    Distances,
    Characters,
}

/// <summary>What happens to a tree once it is built: its root, its unit, a comparison, and how it is written.</summary>
internal sealed class TreeOutput
{
    private readonly Option<bool> _midpoint = Parameters.Flag(
        "--midpoint", "Root the tree in the middle of its longest path.");
    private readonly Option<string?> _outgroup = Parameters.Text(
        "--outgroup", "NAME,…", "Root it on the branch that leads to these taxa.");
    private readonly Option<double?> _rate = Parameters.Number(
        "--rate", "Substitutions a site and unit of time; branch lengths become times.", double.Epsilon);
    private readonly Option<string?> _compare = Parameters.File(
        "--compare", "Print the Robinson–Foulds distance to the tree in this file instead.");
    private readonly Option<TreeFormat?> _format = Parameters.Choice<TreeFormat>(
        "--format", "The tree, its distances, or each character's changes and ancestral states. [default: newick]");
    private Tree? _compared;

    public Option[] All => [.. OfTree, _format];

    private Option[] OfTree => [_midpoint, _outgroup, _rate, _compare];

    public TreeFormat Format(Job job)
    {
        if (job.Get(_midpoint))
            job.Refuse(_midpoint.Name, _outgroup);
        if (job.Has(_compare))
            job.Refuse(_compare.Name, _format);
        if (job.Get(_format) == TreeFormat.Distances)
            job.Refuse("--format distances", OfTree);
        return job.Get(_format) ?? TreeFormat.Newick;
    }

    public Tree Root(Job job, Tree tree) =>
        job.Get(_outgroup) is { } names ? tree.RootAtOutgroup(
            tree.Leaves().Any(leaf => leaf.Name == names) ? [names] : names.Split(','))
        : job.Get(_midpoint) ? tree.RootAtMidpoint()
        : tree;

    public void Write(Job job, Tree tree)
    {
        if (job.Get(_rate) is { } rate && new FlatTree(tree) is var flat)
        {
            tree = flat.Fold<Tree>((node, children) =>
                flat.Nodes[node].Over(flat.Nodes[node].Name, children).WithLength(flat.Nodes[node].Length / rate))[0];
        }

        if (job.Get(_compare) is { } path)
            job.Output.Write($"{Splits.RobinsonFoulds(tree, _compared ??= TreeInput.ReadNewick(job, path))}\n");
        else if (Format(job) == TreeFormat.Text)
            TreePicture.WriteText(job.Output, tree);
        else if (Format(job) == TreeFormat.Svg)
            TreePicture.WriteSvg(job.Output, tree);
        else
            job.Output.Write($"{tree}\n");
    }

    /// <summary>An inner node is known by its first and its last leaf, whose nearest common ancestor it is.</summary>
    public static void WriteHistories(TextWriter output, Reconstruction found)
    {
        var flat = new FlatTree(found.Tree);
        var ends = flat.Fold<(string First, string Last)>((node, below) =>
            below.Length == 0 ? (flat.Nodes[node].Name, flat.Nodes[node].Name) : (below[0].First, below[^1].Last));
        var inner = Enumerable.Range(0, flat.Count).Except(flat.Leaves).ToList();
        var ancestors = inner.Select(node => Fields.Cell($"{ends[node].First}..{ends[node].Last}"));
        var table = new TableWriter(output, ["character", "cost", "kind", .. ancestors]);
        foreach (var (name, cost, isConvex, states) in found.Characters)
        {
            var cells = inner.Select(node => Fields.Cell(states[node]));
            table.Write([Fields.Cell(name), Fields.Score(cost), isConvex ? "convex" : "homoplasy", .. cells]);
        }

        output.Write($"#length\t{Fields.Score(found.Length)}\n");
    }
}
