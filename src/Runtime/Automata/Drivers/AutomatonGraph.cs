using BioGen.Kernels;

namespace BioGen.Automata;

/// <summary>A step that some path can use, with -1 for each operand that it lacks.</summary>
internal sealed record Arc(
    int Step,
    int From,
    int To,
    int QueryLetters,
    int TargetLetters,
    int QueryOperand,
    int TargetOperand,
    int MatrixOperand,
    int MethodOperand);

/// <summary>One of the two groups of states that are stored together.</summary>
/// <param name="States">The vectors in a cell.</param>
/// <param name="History">The earlier columns that are read.</param>
/// <param name="Halo">The rows above a lane's first that are read.</param>
/// <param name="HaloOffsets">Which vectors of those rows are read, counted from row 0 and so negative.</param>
internal sealed record RingShape(int States, int History, int Halo, int[] HaloOffsets)
{
    /// <summary>The vectors in a column, with its halo.</summary>
    public int ColumnSize(int rows) => (rows + Halo) * States;
}

/// <summary>What the drivers need to know of an automaton's shape. It is the same for any numbers.</summary>
internal sealed class AutomatonGraph
{
    public AutomatonGraph(AutomatonKernel kernel)
    {
        States = [.. kernel.States];
        Arcs = [.. kernel.Steps.Select(ToArc).Where(arc => States[arc.From].Field >= 0 && States[arc.To].Field >= 0)];
        ArcsInto = [.. States.Select((_, state) => Arcs.Where(arc => arc.To == state).ToArray())];
        Finals =
            [.. Enumerable.Range(0, States.Length).Where(state => States[state] is { IsFinal: true, Field: >= 0 })];
        (Near, Far) = (RingOf(isFar: false), RingOf(isFar: true));
        PairOperands = Arcs.Select(arc => Math.Max(arc.MatrixOperand, arc.MethodOperand) + 1).Append(0).Max();
        ComparisonOf = [.. Enumerable.Range(0, PairOperands)
            .Select(operand => kernel.Steps.FirstOrDefault(step => step.MatrixOperand == operand)?.Comparison ?? -1)];
        Comparisons = ComparisonOf.Count(comparison => comparison >= 0);
    }

    public KernelState[] States { get; }

    public Arc[] Arcs { get; }

    /// <summary>For each state, in the order of the steps.</summary>
    public Arc[][] ArcsInto { get; }

    public int[] Finals { get; }

    public RingShape Near { get; }

    public RingShape Far { get; }

    public int PairOperands { get; }

    /// <summary>For each pair operand, its comparison or -1.</summary>
    public int[] ComparisonOf { get; }

    public int Comparisons { get; }

    /// <summary>The numbers that one strip hands to the next for each column.</summary>
    public int HaloCount => Near.HaloOffsets.Length + Far.HaloOffsets.Length;

    private static Arc ToArc(KernelStep step, int number) => new(
        number,
        step.From,
        step.To,
        step.Query.Letters,
        step.Target.Letters,
        step.Query.Operand ?? -1,
        step.Target.Operand ?? -1,
        step.MatrixOperand ?? -1,
        step.MethodOperand ?? -1);

    private RingShape RingOf(bool isFar)
    {
        var width = States.Count(state => state.Field >= 0 && state.IsFar == isFar);
        var arcs = Arcs.Where(arc => States[arc.From].IsFar == isFar).ToList();
        var halo = arcs.SelectMany(arc =>
            Enumerable.Range(1, arc.QueryLetters).Select(up => States[arc.From].Field - (up * width)));

        // A halo comes from the column before, so there is always one of those.
        return new RingShape(
            width,
            History: arcs.Select(arc => arc.TargetLetters).Append(1).Max(),
            Halo: arcs.Select(arc => arc.QueryLetters).Append(0).Max(),
            [.. halo.Distinct()]);
    }
}
