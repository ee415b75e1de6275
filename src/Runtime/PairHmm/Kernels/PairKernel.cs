using System.ComponentModel;
using BioGen.Checks;
using BioGen.Markov;

namespace BioGen.Kernels;

/// <summary>
/// A pair HMM's shape, and the recurrences that were written for it. Each fills one anti-diagonal, in logarithms.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class PairKernel : MarkovKernel
{
    /// <summary>Describes the shape.</summary>
    /// <param name="name">The model's name.</param>
    /// <param name="alphabet">Its letters.</param>
    /// <param name="states">Each state, with the sequences that it emits into: neither, if it is silent.</param>
    /// <param name="edges">The source and target of each transition in turn; -1 is the start or the end.</param>
    protected PairKernel(
        string name, string alphabet, (string Name, string Label, bool Query, bool Target)[] states, int[] edges)
    {
        StateShape[] shapes =
        [
            .. states.Select(state => new StateShape(
                state.Name,
                state.Label,
                state.Query || state.Target ? alphabet : "",
                0,
                (state.Query ? Reads.Query : 0) | (state.Target ? Reads.Target : 0))),
        ];
        Shape = new PairShape(name, new LetterSet(alphabet), shapes, Edge.List(edges));
        Graph = new StateGraph(Shape, Shape.Emitting.Length);
        Coder = new LetterCoder(Shape.Letters);
    }

    internal override PairShape Shape { get; }

    internal StateGraph Graph { get; }

    internal LetterCoder Coder { get; }

    /// <summary>Sums over the transitions into each state.</summary>
    public abstract void Forward(in PairStep cells);

    /// <summary>Sums over the transitions out of each state; the sequences come reversed.</summary>
    public abstract void Backward(in PairStep cells);

    /// <summary>Keeps the best transition into each state.</summary>
    public abstract void Viterbi(in PairStep cells);
}

/// <summary>
/// One anti-diagonal and its neighbours. In each span, the sth emitting state of cell k is at s · pitch + k.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct PairStep
{
    /// <summary>The number of cells. There is room to run a vector past them.</summary>
    public int Count { get; internal init; }

    /// <summary>The distance between the rows of two states.</summary>
    public int Pitch { get; internal init; }

    /// <summary>For each cell, the one with a letter less of both sequences.</summary>
    public ReadOnlySpan<double> BeforePair { get; internal init; }

    /// <summary>For each cell, the one with a letter less of the query.</summary>
    public ReadOnlySpan<double> BeforeQuery { get; internal init; }

    /// <summary>For each cell, the one with a letter less of the target.</summary>
    public ReadOnlySpan<double> BeforeTarget { get; internal init; }

    /// <summary>The cells to fill, which come holding their emissions.</summary>
    public Span<double> To { get; internal init; }

    /// <summary>
    /// One for each edge; or, with silent states, for each two emitting states that can follow each other, in order.
    /// </summary>
    public ReadOnlySpan<double> Weights { get; internal init; }
}
