using BioGen.Checks;

namespace BioGen.Generator.Planning.Markov;

internal enum StateKernel
{
    /// <summary>The whole transition matrix, in lanes.</summary>
    Dense,

    /// <summary>Well-filled diagonals of the matrix in lanes, and a term for each other edge.</summary>
    Banded,

    /// <summary>A term for each edge.</summary>
    Unrolled,

    /// <summary>For each letter, a term for each edge into a state that can emit it.</summary>
    UnrolledByLetter,

    /// <summary>A loop over the edges, which are too many and too irregular for anything else.</summary>
    Looped,
}

/// <summary>An edge between two nodes of a column, with its index among the shape's.</summary>
internal readonly record struct Arc(int From, int To, int Index);

/// <summary>Which kernels suit an HMM's topology.</summary>
/// <param name="Shape">The topology.</param>
/// <param name="Kernel">The kernel for all states.</param>
/// <param name="Width">The emitting states, padded for lanes.</param>
/// <param name="Diagonals">The values of target minus source that run in lanes.</param>
/// <param name="Words">The kernel for stretches without IUPAC codes, if there is one.</param>
internal sealed record HmmPlan(HmmShape Shape, StateKernel Kernel, int Width, int[] Diagonals, WordPlan? Words)
{
    private const int Lanes = 8;
    private const int MaxRegisters = 7;
    private const int MaxDiagonals = 32;
    private const int MaxUnrolledTerms = 8000;

    public int Emitting => Shape.Emitting.Length;

    /// <summary>The length of the part of a column that kernels use.</summary>
    public int Nodes => Width + Shape.Silent.Length;

    /// <summary>How many vectors of targets a dense kernel keeps in registers.</summary>
    public int Tile => Enumerable.Range(1, 4).Last(vectors => Width % (vectors * Lanes) == 0);

    /// <summary>Whether single steps in logarithms are a main path, rather than a last resort.</summary>
    public bool StepsInLogs => Shape.HasStays || Shape.Columns > 0;

    /// <summary>Whether a column is small enough to stay in registers, with no word kernel to do better.</summary>
    public bool KeepsColumnInRegisters => Kernel == StateKernel.Unrolled && Shape.Columns > 0 && Nodes == Emitting
        && Emitting <= MaxRegisters;

    /// <summary>The edges between states that do not run in lanes. The loop of a stay is the runtime's.</summary>
    public IEnumerable<Arc> LooseArcs =>
        ArcsOf(Shape, Width).Where(arc =>
            arc.From >= Width || arc.To >= Width || !Diagonals.Contains(arc.To - arc.From));

    /// <summary>Takes the cheapest kernel, counting a vector as twice the cost of a scalar term.</summary>
    public static HmmPlan For(HmmShape shape)
    {
        var emitting = shape.Emitting.Length;
        var width = RoundUp(emitting, Lanes);
        var arcs = ArcsOf(shape, width).ToList();
        int[] diagonals =
        [
            .. arcs.Where(arc => arc.From < width && arc.To < width)
                .GroupBy(arc => arc.To - arc.From)
                .Where(diagonal => diagonal.Count() * 4 > width)
                .OrderByDescending(diagonal => diagonal.Count())
                .Take(MaxDiagonals)
                .Select(diagonal => diagonal.Key)
                .OrderBy(offset => offset),
        ];

        var words = WordPlan.For(shape);
        var banded = new HmmPlan(shape, StateKernel.Banded, width, diagonals, words);
        var plain = banded with { Kernel = StateKernel.Unrolled, Width = emitting, Diagonals = [] };
        var loose = banded.LooseArcs.Count();
        var letters = shape.Letters.Count;
        var goesByLetter = words is null && letters > 0 && shape.Silent.Length == 0 && !shape.HasStays;
        var liveShare = goesByLetter
            ? Enumerable.Range(0, letters).Average(letter => shape.LiveAt(letter).Length) / emitting
            : 1;
        var terms = arcs.Count + shape.States.Count;
        (bool IsPossible, double Cost, HmmPlan Plan)[] choices =
        [
            (terms <= MaxUnrolledTerms, terms, plain),
            (goesByLetter && terms * (1 + (letters * liveShare)) <= MaxUnrolledTerms,
                30 + (terms * liveShare) + (emitting / 4.0),
                plain with { Kernel = StateKernel.UnrolledByLetter }),
            (
                diagonals.Length > 0 && loose <= MaxUnrolledTerms,
                20 + (1.5 * loose) + ((diagonals.Length + 1) * width / 4.0),
                banded),
            (shape.Silent.Length == 0,
                20 + (emitting * width / 6.0),
                plain with
                {
                    Kernel = StateKernel.Dense,
                    Width = emitting > 4 * Lanes ? RoundUp(emitting, 2 * Lanes) : width,
                }),
            (true, 4.0 * terms, plain with { Kernel = StateKernel.Looped }),
        ];
        return choices.Where(choice => choice.IsPossible).OrderBy(choice => choice.Cost).First().Plan;
    }

    private static int RoundUp(int value, int unit) => (value + unit - 1) / unit * unit;

    private static IEnumerable<Arc> ArcsOf(HmmShape shape, int width)
    {
        var nodes = shape.Nodes(width);
        return shape.Edges.Select((edge, index) => (edge.From, edge.To, Index: index))
            .Where(edge => edge.From != Edge.Border && edge.To != Edge.Border)
            .Where(edge => edge.From != edge.To || !shape.States[edge.From].HasStay)
            .Select(edge => new Arc(nodes[edge.From], nodes[edge.To], edge.Index));
    }
}
