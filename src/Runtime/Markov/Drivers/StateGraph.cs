using BioGen.Checks;

namespace BioGen.Markov;

/// <summary>
/// A shape's transitions as arcs between the nodes of a column: emitting states, padding, silent states, and last the
/// border, which is the start as a source and the end as a target.
/// </summary>
internal sealed class StateGraph
{
    private readonly int _edgeCount;

    public StateGraph(HmmShape shape, int width)
    {
        _edgeCount = shape.Edges.Count;
        Emitting = shape.Emitting.Length;
        Width = width;
        Border = width + shape.Silent.Length;
        Stride = (Border + 8) & ~7;
        Nodes = shape.Nodes(width);
        EmissionGroups = [.. Enumerable.Range(0, Emitting)
            .GroupBy(node => shape.OwnerOf(shape.Emitting[node]))
            .Select(group => (group.Key, group.ToArray()))];

        // Without a declared end a sequence may stop after any letter, or be empty: arcs of weight 1 say so.
        int[] stops = shape.HasEnd ? [] : [.. Enumerable.Range(0, Emitting), Border];
        Arcs =
        [
            .. shape.Edges.Select(edge => new Edge(NodeOf(edge.From), NodeOf(edge.To))),
            .. stops.Select(node => new Edge(node, Border)),
        ];

        var silent = Enumerable.Range(width, shape.Silent.Length);
        Forward = new ArcLoop(this, Arcs, silent);
        Backward = new ArcLoop(this, [.. Arcs.Select(arc => new Edge(arc.To, arc.From))], silent.Reverse());
    }

    public int Emitting { get; }

    public int Width { get; }

    public int Border { get; }

    /// <summary>The length of a column, in whole cache lines.</summary>
    public int Stride { get; }

    public int[] Nodes { get; }

    /// <summary>Each state that has emissions of its own, with all the nodes that share them.</summary>
    public (int State, int[] Nodes)[] EmissionGroups { get; }

    /// <summary>The shape's edges in their order, then any that are implied.</summary>
    public Edge[] Arcs { get; }

    public ArcLoop Forward { get; }

    public ArcLoop Backward { get; }

    public bool HasSilent => Border > Width;

    public bool IsSilent(int node) => (uint)(node - Width) < (uint)(Border - Width);

    public int NodeOf(int state) => state == Edge.Border ? Border : Nodes[state];

    /// <summary>A weight for each arc, from a model's numbers.</summary>
    public double[] Weights(double[] numbers) => [.. Arcs.Select((_, arc) => arc < _edgeCount ? numbers[arc] : 1)];

    /// <summary>A column of logarithms that is certain of one node.</summary>
    public double[] Only(int node)
    {
        var column = new double[Stride];
        Array.Fill(column, double.NegativeInfinity);
        column[node] = 0;
        return column;
    }
}
