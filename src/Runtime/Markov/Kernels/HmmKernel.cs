using System.ComponentModel;
using BioGen.Checks;
using BioGen.Markov;

namespace BioGen.Kernels;

/// <summary>A hidden Markov model's shape, and the recurrences that were written for it.</summary>
/// <remarks>
/// A column holds the emitting states, padded to a width, and then the silent states on the way to them. The weights
/// are those in lanes (a row of that width for each state if dense, else for each diagonal), then one for each edge.
/// A shape with too many irregular edges to unroll keeps the methods here, which loop over them.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class HmmKernel : MarkovKernel
{
    /// <summary>Describes the shape.</summary>
    /// <param name="name">The model's name.</param>
    /// <param name="alphabet">Its letters.</param>
    /// <param name="states">Each state, with the letters that it can emit and the order of its chain.</param>
    /// <param name="edges">The source and target of each transition in turn; -1 is the start or the end.</param>
    /// <param name="width">The number of emitting states, padded for lanes.</param>
    protected HmmKernel(
        string name,
        string alphabet,
        ReadOnlySpan<(string Name, string Label, string Letters, int Order)> states,
        int[] edges,
        int width)
    {
        Shape = new HmmShape(
            name,
            new LetterSet(alphabet),
            [.. states.ToArray().Select(state => new StateShape(state.Name, state.Label, state.Letters, state.Order))],
            Edge.List(edges));
        Graph = new StateGraph(Shape, width);
        Coder = new LetterCoder(Shape.Letters);
        Catalogue = new StateCatalogue(Shape);
    }

    /// <summary>Whether the weights start with the whole transition matrix.</summary>
    public virtual bool IsDense => false;

    /// <summary>The values of target minus source whose transitions run in lanes.</summary>
    public virtual ReadOnlySpan<int> Diagonals => [];

    /// <summary>The kernel for stretches without IUPAC codes, where few states are live at a time.</summary>
    public virtual WordKernel? Words => null;

    internal override HmmShape Shape { get; }

    internal StateGraph Graph { get; }

    internal LetterCoder Coder { get; }

    internal StateCatalogue Catalogue { get; }

    /// <summary>to[j] = emission[j] · Σ from[i] · a(i, j).</summary>
    public virtual void Forward(Walk walk) => Graph.Forward.Walk<AllPaths>(walk);

    /// <summary>to[i] = emission[i] · Σ a(i, j) · from[j].</summary>
    public virtual void Backward(Walk walk) => Graph.Backward.Walk<AllPaths>(walk);

    /// <summary>to[j] = emission[j] + max (from[i] + a(i, j)), in logarithms.</summary>
    public virtual void Viterbi(Walk walk) => Graph.Forward.Walk<BestPath>(walk);
}
