using State = BioGen.Toolkit.Genes.Eukaryotic.GeneHmm.State;

namespace BioGen.Toolkit.Genes.Eukaryotic;

/// <summary>The states of one copy of the intron.</summary>
/// <param name="Before">The first of them; the others follow it in the enum.</param>
/// <param name="BeforeLength">The coding bases in the word before the intron.</param>
/// <param name="AfterLength">Those in the word after it.</param>
internal readonly record struct IntronStates(State Before, int BeforeLength, int AfterLength)
{
    public State Donor => Before + (State.Donor0 - State.Before0);

    public State Short => Before + (State.Short0 - State.Before0);

    public State Long => Before + (State.Long0 - State.Before0);

    public State Acceptor => Before + (State.Acceptor0 - State.Before0);

    public State After => Before + (State.After0 - State.Before0);
}

/// <summary>What the states of <see cref="GeneHmm"/> stand for.</summary>
internal static class GeneStates
{
    private const byte StrandOffset = State.ReverseStartCodon - State.StartCodon;

    /// <summary>Those of the forward strand.</summary>
    public static IntronStates[] Introns { get; } =
    [
        new(State.Before0, 3, 3),
        new(State.Before1, 4, 2),
        new(State.Before1T, 4, 2),
        new(State.Before2, 2, 1),
        new(State.Before2TA, 2, 1),
        new(State.Before2TG, 2, 1),
    ];

    /// <summary>The copy for an intron that follows these bases of a codon.</summary>
    public static IntronStates IntronAfter(ReadOnlySpan<char> split) =>
        Introns[split switch { "" => 0, "T" => 2, [_] => 1, "TA" => 4, "TG" => 5, _ => 3 }];

    public static bool IsReverse(this State state) => state >= State.ReverseStartCodon;

    /// <summary>The state that stands for the same on the other strand.</summary>
    public static State Mirrored(this State state) =>
        state < State.StartCodon ? state : state.IsReverse() ? state - StrandOffset : state + StrandOffset;

    public static State OnForwardStrand(this State state) => state.IsReverse() ? state.Mirrored() : state;

    public static bool IsExonBody(this State state) =>
        state.OnForwardStrand() is >= State.SingleExon and <= State.TerminalExon;

    public static bool Has(this State state, string label) => GeneHmm.Default.States[(int)state].Label == label;
}
