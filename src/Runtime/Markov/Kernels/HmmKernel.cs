using System.ComponentModel;
using System.Numerics;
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
        : this(name, alphabet, states, edges, width, [], [], columns: 0)
    {
    }

    /// <summary>Describes a shape that has stays, shared emissions, words or numbers.</summary>
    /// <param name="name">The model's name.</param>
    /// <param name="alphabet">Its letters; none in a model of numbers.</param>
    /// <param name="states">Each state, with the letters that it can emit and the order of its chain.</param>
    /// <param name="edges">The source and target of each transition in turn; -1 is the start or the end.</param>
    /// <param name="width">The number of emitting states, padded for lanes.</param>
    /// <param name="visits">
    /// For the states that have any of them: whose emissions it shares or -1, the length of its words or 0, and the
    /// fewest and most visits in a stay, the last being 0 without a distribution of lengths.
    /// </param>
    /// <param name="distributions">Those of each state that has its own, by column.</param>
    /// <param name="columns">The numbers at each position; 0 in a model of letters.</param>
    protected HmmKernel(
        string name,
        string alphabet,
        ReadOnlySpan<(string Name, string Label, string Letters, int Order)> states,
        int[] edges,
        int width,
        (int State, int Like, int WordLength, int AtLeast, int AtMost)[] visits,
        (int State, int Column, string Family, int Size)[] distributions,
        int columns)
    {
        var owned = distributions.ToLookup(
            part => part.State, part => new Distribution(part.Column, Enum.Parse<Family>(part.Family), part.Size));
        var shapes = new StateShape[states.Length];
        for (var state = 0; state < shapes.Length; state++)
        {
            var (member, label, letters, order) = states[state];
            shapes[state] = new StateShape(member, label, letters, order) { Distributions = [.. owned[state]] };
        }

        foreach (var (state, like, wordLength, atLeast, atMost) in visits)
        {
            shapes[state] = shapes[state] with
            {
                Like = like,
                Distributions = [.. owned[like < 0 ? state : like]],
                WordLength = wordLength,
                AtLeast = atLeast,
                AtMost = atMost,
            };
        }

        Shape = new HmmShape(name, new LetterSet(alphabet), shapes, Edge.List(edges)) { Columns = columns };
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

    internal ValueColumns Values => field ??= new(Shape);

    /// <summary>to[j] = emission[j] · Σ from[i] · a(i, j).</summary>
    public virtual void Forward(Walk walk) => Graph.Forward.Walk<AllPaths>(walk);

    /// <summary>to[i] = emission[i] · Σ a(i, j) · from[j].</summary>
    public virtual void Backward(Walk walk) => Graph.Backward.Walk<AllPaths>(walk);

    /// <summary>to[j] = emission[j] + max (from[i] + a(i, j)), in logarithms.</summary>
    public virtual void Viterbi(Walk walk) => Graph.Forward.Walk<BestPath>(walk);

    /// <summary>One step in logarithms, without emissions: into[j] = ln Σ exp(from[i] + a(i, j)).</summary>
    public virtual void StepForward(ReadOnlySpan<double> from, Span<double> into, ReadOnlySpan<double> weights) =>
        Graph.Forward.Step<AllPathsInLogs>(from, into, weights[^Graph.Arcs.Length..]);

    /// <summary>One step in logarithms, without emissions: into[i] = ln Σ exp(a(i, j) + from[j]).</summary>
    public virtual void StepBackward(ReadOnlySpan<double> from, Span<double> into, ReadOnlySpan<double> weights) =>
        Graph.Backward.Step<AllPathsInLogs>(from, into, weights[^Graph.Arcs.Length..]);

    /// <summary>One step in logarithms, without emissions: into[j] = max (from[i] + a(i, j)).</summary>
    public virtual void StepViterbi(ReadOnlySpan<double> from, Span<double> into, ReadOnlySpan<double> weights) =>
        Graph.Forward.Step<BestPath>(from, into, weights[^Graph.Arcs.Length..]);

    /// <summary>In a model of numbers, the logarithms of a state's emissions, with positions in lanes.</summary>
    /// <param name="state">One that has emissions of its own.</param>
    /// <param name="values">
    /// For each vector of positions and each column: the values x, then ln x! if they are counts.
    /// </param>
    /// <param name="densities">The state's distributions, in their order.</param>
    /// <param name="logs">Gets one for each vector of positions.</param>
    public virtual void Emit(
        int state, ReadOnlySpan<Vector<double>> values, ReadOnlySpan<Density> densities, Span<Vector<double>> logs) =>
        throw new NotSupportedException($"{Shape.Name} emits letters.");

    /// <summary>Weighs the lengths of a state's stay by a method of the model, and returns the numbers.</summary>
    /// <exception cref="InvalidOperationException">A weight is negative or not finite, or all are 0.</exception>
    public double[] WeighLengths(int state, Func<int, double> weight, double[] numbers)
    {
        var row = numbers.AsSpan(Shape.LengthOffset(state), Shape.States[state].AtMost);
        var weights = new double[row.Length];
        for (var length = 1; length <= row.Length; length++)
            weights[length - 1] = row[length - 1] > 0 ? weight(length) : 0;
        if (LengthWeights.FindError($"{Shape.Name}.{Shape.States[state].Name}", weights) is { } error)
            throw new InvalidOperationException($"{error}.");

        LengthWeights.Normalise(weights).CopyTo(row);
        return numbers;
    }
}
