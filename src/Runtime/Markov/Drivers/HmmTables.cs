using System.Runtime.CompilerServices;
using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Memory;

namespace BioGen.Markov;

/// <summary>One set of numbers, laid out for a kernel. What only some algorithms need is made on first use.</summary>
internal sealed class HmmTables
{
    private readonly StrongBox<SiteGraph?>?[] _sites = new StrongBox<SiteGraph?>?[2];

    public HmmTables(HmmKernel kernel, double[] numbers)
    {
        Kernel = kernel;
        Graph = kernel.Graph;
        Numbers = numbers;
        Weights = Graph.Weights(numbers);
        Stays = [.. Enumerable.Range(0, Graph.Emitting)
            .Where(node => kernel.Shape.States[kernel.Shape.Emitting[node]].HasStay)
            .Select(node => new Stay(kernel, node, numbers))];
        foreach (var stay in Stays.Where(stay => stay.LoopArc >= 0))
            Weights[stay.LoopArc] = 0;
        LogWeights = [.. Weights.Select(weight => Math.Log(weight))];
    }

    public HmmKernel Kernel { get; }

    public StateGraph Graph { get; }

    public double[] Numbers { get; }

    /// <summary>By arc. The loop of a state with a stay is 0 here, since it does not begin a new stay.</summary>
    public double[] Weights { get; }

    public double[] LogWeights { get; }

    /// <summary>The states in which it matters how long a path has been there.</summary>
    public Stay[] Stays { get; }

    /// <summary>By emitting state; null for a plain one.</summary>
    public Stay?[] StayOf =>
        field ??= [.. Enumerable.Range(0, Graph.Emitting).Select(node => Array.Find(Stays, stay => stay.Node == node))];

    /// <summary>By stay, for those with a table of lengths.</summary>
    public Lookahead?[] LookingRight => field ??= Lookaheads(isForward: true);

    public Lookahead?[] LookingLeft => field ??= Lookaheads(isForward: false);

    /// <summary>The stays that are always one word, in order of its length.</summary>
    public Stay[] SingleVisits => field ??= [.. Stays.Where(stay => stay.IsSingleVisit).OrderBy(stay => stay.Period)];

    /// <summary>The other stays, likewise.</summary>
    public Stay[] LongerStays => field ??= [.. Stays.Where(stay => !stay.IsSingleVisit).OrderBy(stay => stay.Period)];

    public bool IsNumeric => Kernel.Shape.Columns > 0;

    public LetterEmissions Emissions => field ??= new(Kernel, Numbers);

    public NumericEmissions NumericEmissions => field ??= new(Kernel, Numbers);

    public LogStep LogForward =>
        field ??= new(this, Arrange<AllPathsInLogs>(Graph.Forward, LogWeights, double.NegativeInfinity, 1));

    public LogStep LogBackward =>
        field ??= new(this, Arrange<AllPathsInLogs>(Graph.Backward, LogWeights, double.NegativeInfinity, -1));

    public LogStep LogBest => field ??= new(this, Best);

    public PassTables Forward => field ??= Arrange<AllPathsInLogs>(Graph.Forward, Weights, 0, 1);

    public PassTables Backward => field ??= Arrange<AllPathsInLogs>(Graph.Backward, Weights, 0, -1);

    public PassTables Best => field ??= Arrange<BestPath>(Graph.Forward, LogWeights, double.NegativeInfinity, 1);

    /// <summary>
    /// [target · stride + source], if the model is dense or small and has no silent state; else null.
    /// </summary>
    public double[]? LogMatrixByTarget =>
        field ??= !Graph.HasSilent && (Kernel.IsDense || Graph.Emitting <= 8) ? ArrangeByTarget() : null;

    public WordTables Words => field ??= new WordTables(this, Kernel.Words!);

    /// <summary>The most bits that a possible path loses in one step; in a model of numbers, by transitions.</summary>
    public double BitsPerStep => field > 0 ? field : field = FindBitsPerStep();

    /// <summary>
    /// The bits that the least likely transition costs, if every state leads straight to every other; or else +∞. In
    /// such a model no state's future is much better than another's, so one that lags far can never matter again.
    /// </summary>
    public double MixingBits => field > 0 ? field : field = FindMixingBits();

    /// <summary>Null unless the model is one of sites, and the sequence short enough to be scored whole.</summary>
    public SiteGraph? SitesFor(int length, bool keepsBest) => length > SiteGraph.MaxLength
        ? null
        : (_sites[keepsBest ? 1 : 0] ??= new(SiteGraph.For(this, keepsBest))).Value;

    public KnownStretch[] Constraints(IReadOnlyList<Segment> known, Observations sequence) =>
        Kernel.Catalogue.Constraints(known, sequence);

    private Lookahead?[] Lookaheads(bool isForward) =>
        Array.ConvertAll(Stays, stay => stay.AtMost > 0 ? new Lookahead(this, stay, isForward) : null);

    private double FindMixingBits()
    {
        const double MaxBits = 100;
        var bits = Graph.Arcs.Index()
            .Where(arc => arc.Item.From < Graph.Emitting && arc.Item.To < Graph.Emitting)
            .Select(arc => -Math.Log2(Weights[arc.Index]))
            .ToList();
        return bits.Count == Graph.Emitting * Graph.Emitting && bits.Max() <= MaxBits
            ? Math.Max(1, bits.Max())
            : double.PositiveInfinity;
    }

    private PassTables Arrange<T>(ArcLoop loop, double[] weights, double zero, int direction)
        where T : struct, IPaths
    {
        var (from, entry) = (Graph.Only(Graph.Border), new double[Graph.Stride]);
        loop.Step<T>(from, entry, LogWeights);
        var empty = loop.Gather<T>(Graph.Border, from, entry, LogWeights);
        entry.AsSpan(Graph.Emitting).Fill(double.NegativeInfinity);

        int[] lanes = [.. loop.Arcs.Select(arc => LaneOf(arc, direction))];
        var inLanes = (Kernel.IsDense ? Graph.Emitting : Kernel.Diagonals.Length) * Graph.Width;
        var arranged = new AlignedArray(inLanes + weights.Length, zero);
        weights.CopyTo(arranged.Span[inLanes..]);
        foreach (var (arc, lane) in lanes.Index().Where(lane => lane.Item >= 0))
            arranged.Span[lane] = weights[arc];
        return new PassTables(loop, direction, arranged, lanes, entry, empty);
    }

    private double[] ArrangeByTarget()
    {
        var matrix = new double[Graph.Emitting * Graph.Stride];
        Array.Fill(matrix, double.NegativeInfinity);
        foreach (var (arc, (from, to)) in Graph.Arcs.Index())
        {
            if (from < Graph.Emitting && to < Graph.Emitting)
                matrix[(to * Graph.Stride) + from] = LogWeights[arc];
        }

        return matrix;
    }

    private int LaneOf(Edge arc, int direction)
    {
        var row = Kernel.IsDense ? arc.From : Kernel.Diagonals.IndexOf((arc.To - arc.From) * direction);
        return row >= 0 && arc.From < Graph.Emitting && arc.To < Graph.Emitting ? (row * Graph.Width) + arc.To : -1;
    }

    private double FindBitsPerStep()
    {
        // The dearest way through the silent states is the best path when each arc weighs its cost.
        double[] costs = [.. Weights.Select(weight => weight > 0 ? -Math.Log2(weight) : double.NegativeInfinity)];
        var (from, to) = (new double[Graph.Stride], new double[Graph.Stride]);
        from[Graph.Border] = double.NegativeInfinity;
        Graph.Forward.Step<BestPath>(from, to, costs);
        return Math.Max(1, to.Max() - (IsNumeric ? 0 : Math.Log2(Emissions.Least)));
    }
}

/// <summary>What a pass in one direction needs.</summary>
/// <param name="Loop">The arcs.</param>
/// <param name="Direction">1 from left to right, or -1.</param>
/// <param name="Weights">As the kernel reads them.</param>
/// <param name="LaneOfArc">Where each arc's weight lies among those in lanes, or -1.</param>
/// <param name="Entry">The logarithm of getting from the border to each state.</param>
/// <param name="Empty">The logarithm of getting from border to border without a letter.</param>
internal sealed record PassTables(
    ArcLoop Loop, int Direction, AlignedArray Weights, int[] LaneOfArc, double[] Entry, double Empty)
{
    /// <summary>Runs the kernel's sums in this direction.</summary>
    public void Run(HmmKernel kernel, Walk walk)
    {
        if (Direction > 0)
            kernel.Forward(walk);
        else
            kernel.Backward(walk);
    }
}
