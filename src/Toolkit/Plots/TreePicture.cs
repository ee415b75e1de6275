using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Toolkit.Plots;

/// <summary>
/// Draws a tree with its root at the left and its branches to scale. Negative branches are drawn as 0.
/// </summary>
public static class TreePicture
{
    private const int Margin = 20;
    private const int Width = 600;
    private const int LetterWidth = 8;

    /// <summary>As SVG, with support values, the branches' comments and a scale bar.</summary>
    public static void WriteSvg(TextWriter output, Tree tree)
    {
        var flat = new FlatTree(tree);
        var (depths, rows) = (Depths(flat), Rows(flat));
        var pitch = flat.Nodes.Exists(node => node.Comment != "") ? 26 : 18;
        var scale = depths.Max() > 0 ? Width / depths.Max() : 0;
        double X(int node) => (2 * Margin) + (scale * depths[node]);
        double Y(int node) => Margin + (pitch * (rows[node] + 0.5));

        var bottom = Y(flat.Count - 1) + (2 * Margin);
        var canvas = new SvgCanvas(
            output,
            (3 * Margin) + Width + (LetterWidth * flat.Nodes.Max(node => Math.Min(90, node.Name.Length))),
            bottom + Margin);
        foreach (var (node, part) in flat.Nodes.Index())
        {
            var parent = Math.Max(0, flat.Parents[node]);
            canvas.Elbow(X(parent), Y(parent), X(node), Y(node));
            if (part.Name != "")
                canvas.Text(X(node) + 5, Y(node) + 4, part.Name);
            if (part.Support is { } support)
                canvas.Text(X(node) - 3, Y(node) + 10, Fields.Number(support, 2), "end", "#0072B2", 9);
            if (part.Comment is not ("" or ['&', ..]))
            {
                var room = Math.Max(4, (int)(X(node) - X(parent)) / 6);
                canvas.Text(X(parent) + 4, Y(node) - 4, Svg.Label(part.Comment, room), "start", "#D55E00", 10);
            }
        }

        if (scale > 0 && flat.HasLengths && BarLength(depths.Max()) is var bar)
        {
            canvas.Elbow(X(0), bottom, X(0) + (scale * bar), bottom);
            canvas.Text(X(0) + (scale * bar / 2), bottom - 5, Newick.Number(bar), "middle");
        }

        canvas.End();
    }

    /// <summary>As text for a terminal, with a line for each leaf and one between two leaves.</summary>
    /// <param name="output">Where to write.</param>
    /// <param name="tree">The tree.</param>
    /// <param name="width">The columns that the branches may take.</param>
    public static void WriteText(TextWriter output, Tree tree, int width = 60)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        var flat = new FlatTree(tree);
        var (depths, rows) = (Depths(flat), TextRows(flat));
        var (scale, columns) = (depths.Max() > 0 ? width / depths.Max() : 0, new int[flat.Count]);
        var grid = new TextGrid(rows[^1] + 1, (2 * width) + 1);
        foreach (var (node, part) in flat.Nodes.Index())
        {
            // Even a branch of length 0 takes a column, while there is room.
            var from = columns[Math.Max(0, flat.Parents[node])];
            var column = Math.Max(node == 0 ? 0 : from + 1, (int)Math.Round(scale * depths[node]));
            grid.Across(rows[node], from, columns[node] = Math.Min(2 * width, column));
            if (flat.Children[node] is [var first, ..] and [.., var last])
                grid.Down(columns[node], rows[first], rows[last]);
            grid.Label(rows[node], part.Name);
            grid.Label(rows[node], part.Support is { } support ? Fields.Number(support, 2) : "");
            grid.Label(rows[node], part.Comment is "" or ['&', ..] ? "" : $"[{part.Comment}]");
        }

        grid.Write(output);
        if (scale > 0 && flat.HasLengths && BarLength(depths.Max()) is var bar)
            output.Write($"\n{"├".PadRight((int)Math.Round(scale * bar), '─')}┤ {Newick.Number(bar)}\n");
    }

    private static double[] Depths(FlatTree tree)
    {
        var depths = tree.Lengths();
        for (var node = 1; node < tree.Count; node++)
            depths[node] = depths[tree.Parents[node]] + Math.Max(0, depths[node]);
        return depths;
    }

    /// <summary>Leaves count from 0, and a node stands midway between its outer children.</summary>
    private static double[] Rows(FlatTree tree)
    {
        var leaves = tree.Leaves.Count();
        return tree.Fold<double>((_, below) => below.Length == 0 ? --leaves : (below[0] + below[^1]) / 2);
    }

    /// <summary>Leaves take the even rows, and a fork the one between its middle children, so no labels meet.</summary>
    private static int[] TextRows(FlatTree tree)
    {
        var leaves = tree.Leaves.Count();
        var nodes = tree.Fold<(int Row, int First)>((_, below) => below switch
        {
            [] => (2 * --leaves, 2 * leaves),
            [var only] => only,
            _ => (below[below.Length / 2].First - 1, below[0].First),
        });
        return Array.ConvertAll(nodes, node => node.Row);
    }

    /// <summary>1, 2 or 5 times a power of ten, and at most a third of the depth.</summary>
    private static double BarLength(double depth)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(depth / 3)));
        return power * (depth / 3 / power) switch { >= 5 => 5, >= 2 => 2, _ => 1 };
    }
}
