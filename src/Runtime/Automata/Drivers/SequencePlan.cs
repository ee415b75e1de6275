using BioGen.Kernels;

namespace BioGen.Automata;

/// <summary>
/// A score for each position of one sequence, from a caller's track or a method of that sequence alone.
/// </summary>
/// <param name="Name">The name of the track or method.</param>
/// <param name="Track">The index of the track, or -1.</param>
/// <param name="Method">The method. Its result is kept at the position where its window ends.</param>
/// <param name="Width">The letters that the method sees.</param>
internal sealed record Signal(string Name, int Track, LetterScore? Method, int Width)
{
    /// <summary>The first position at which the window of some step ends.</summary>
    public int FirstEnd { get; set; } = int.MaxValue;

    /// <summary>How far past the sequence the window of some step ends.</summary>
    public int Overhang { get; set; }
}

/// <summary>The part of a step's score that depends on one sequence alone.</summary>
/// <param name="Constant">In units.</param>
/// <param name="Letters">How many letters of this sequence the step takes.</param>
/// <param name="Method">The signal of its method, or -1.</param>
/// <param name="After">How far past the step that method sees.</param>
/// <param name="Track">The signal of its track, or -1.</param>
internal readonly record struct Operand(double Constant, int Letters, int Method, int After, int Track)
{
    public bool IsConstant => Method < 0 && Track < 0;
}

/// <summary>What an automaton works out about the query, or about the target, before it fills the table.</summary>
internal sealed class SequencePlan
{
    private readonly AutomatonModel _model;
    private readonly List<Signal> _signals = [];

    public SequencePlan(AutomatonModel model, bool isQuery)
    {
        (_model, IsQuery) = (model, isQuery);
        var acceptsStop = model.Matrices.Length > 0 && model.Matrices.All(matrix => matrix.Accepts('*'));
        Alphabet = new ShownAlphabet(isQuery ? model.Kernel.QueryAlphabet : model.Kernel.TargetAlphabet, acceptsStop);

        var steps = model.Kernel.Steps;
        Operands = new Operand[steps.Max(step => SideOf(step).Operand + 1) ?? 0];
        foreach (var (number, step) in steps.Index())
        {
            // The track of a step that no path uses is checked all the same.
            var side = SideOf(step);
            var track = side.Track is { } index ? Add(new Signal(model.Tracks[index].Name, index, null, 0)) : -1;
            if (side.Operand is not { } operand)
                continue;

            var hasConstant = !isQuery || step.Target.Operand is null;
            var constant = hasConstant ? model.Unit.Round(model.Steps[number].Score) : 0;
            Operands[operand] = new Operand(constant, side.Letters, AddMethod(step), side.After, track);
        }

        Signals = [.. _signals];
    }

    public bool IsQuery { get; }

    public string Name => IsQuery ? "the query" : "the target";

    public ScoreUnit Unit => _model.Unit;

    public ShownAlphabet Alphabet { get; }

    /// <summary>What a <see cref="TargetSet"/> is marked with, so that an aligner refuses it and says why.</summary>
    public string PreparedAlphabet => field ??= $"{Alphabet.Declared.Letters} of an automaton";

    public Signal[] Signals { get; }

    public Operand[] Operands { get; }

    /// <summary>This sequence's window in each of the model's tables.</summary>
    public WordWindow[] Windows =>
        field ??= Array.ConvertAll(_model.Tables, table => IsQuery ? table.Query : table.Target);

    private KernelSide SideOf(KernelStep step) => IsQuery ? step.Query : step.Target;

    /// <summary>Steps whose windows are equally wide share the calls of a method, wherever those windows lie.</summary>
    private int AddMethod(KernelStep step)
    {
        if (step.Method is not { } index
            || _model.Methods[index] is var method && (IsQuery ? method.SeesTarget : method.SeesQuery))
            return -1;

        var side = SideOf(step);
        var number = Add(new Signal(method.Name, -1, method.Score, side.Before + side.Letters + side.After));
        var signal = _signals[number];
        signal.FirstEnd = Math.Min(signal.FirstEnd, side.Letters + side.After);
        signal.Overhang = Math.Max(signal.Overhang, side.After);
        return number;
    }

    private int Add(Signal signal)
    {
        var index = _signals.FindIndex(other =>
            (other.Name, other.Track, other.Width) == (signal.Name, signal.Track, signal.Width));
        if (index < 0)
            _signals.Add(signal);
        return index < 0 ? _signals.Count - 1 : index;
    }
}
