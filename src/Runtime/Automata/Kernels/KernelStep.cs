using System.ComponentModel;

namespace BioGen.Kernels;

/// <summary>A state of an alignment automaton, and its place in a cell.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Field">Which vector of its cell holds it; -1 if no path uses it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record KernelState(string Name, int Field)
{
    /// <summary>Whether a path may start here.</summary>
    public bool IsInitial { get; init; }

    /// <summary>Whether a path may end here.</summary>
    public bool IsFinal { get; init; }

    /// <summary>Whether it lies in the cells of <see cref="AutomatonColumn{TLanes}.Far"/>.</summary>
    public bool IsFar { get; init; }
}

/// <summary>A <c>By</c> method.</summary>
/// <param name="Name">Its name.</param>
/// <param name="SeesQuery">Whether it has the parameter <c>query</c>.</param>
/// <param name="SeesTarget">Whether it has the parameter <c>target</c>.</param>
/// <param name="Score">Calls it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record KernelMethod(string Name, bool SeesQuery, bool SeesTarget, LetterScore Score);

/// <summary>What a step does with one of the two sequences.</summary>
/// <param name="Letters">How many letters it takes.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record KernelSide(int Letters)
{
    /// <summary>How many letters before the step its method also sees.</summary>
    public int Before { get; init; }

    /// <summary>How many letters after the step its method also sees.</summary>
    public int After { get; init; }

    /// <summary>The index of its track.</summary>
    public int? Track { get; init; }

    /// <summary>
    /// The operand that sums the parts of its score that depend on this sequence alone. The constant is part of the
    /// target's operand, or else of the query's. Steps with the same parts share an operand.
    /// </summary>
    public int? Operand { get; init; }
}

/// <summary>A step of an alignment automaton. One that no path uses has no operands.</summary>
/// <param name="From">The index of the state that it leaves.</param>
/// <param name="To">The index of the state that it enters.</param>
/// <param name="Query">What it does with the query.</param>
/// <param name="Target">What it does with the target.</param>
/// <param name="Label">What its letters are called in segments.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record KernelStep(int From, int To, KernelSide Query, KernelSide Target, string Label)
{
    /// <summary>Its constant, if it is declared with one.</summary>
    public double? Score { get; init; }

    /// <summary>The index of its matrix.</summary>
    public int? Matrix { get; init; }

    /// <summary>The index of its method.</summary>
    public int? Method { get; init; }

    /// <summary>The pair operand that holds the score of its matrix.</summary>
    public int? MatrixOperand { get; init; }

    /// <summary>
    /// The comparison that goes with that operand, if the matrix is declared by a match and a mismatch score. Where the
    /// query's letter equals the target's, the kernel flips the bits in which the two scores differ.
    /// </summary>
    public int? Comparison { get; init; }

    /// <summary>The pair operand that holds the score of its method, if that sees both sequences.</summary>
    public int? MethodOperand { get; init; }
}
