using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Checks;
using BioGen.Kernels;

namespace BioGen.Automata;

/// <summary>A sequence with all that depends on it alone: its signals, and its words in each table.</summary>
internal readonly ref struct ScoredSequence
{
    private const int Margin = AutomatonLimits.MaxWindow;

    private readonly SequencePlan _plan;
    private readonly Span<double> _lowest;
    private readonly Span<double> _highest;
    private readonly Span<double> _signals;
    private readonly Span<int> _words;
    private readonly Span<byte> _letters;

    private ScoredSequence(SequencePlan plan, int length, Span<double> room)
    {
        var signals = plan.Signals.Length;
        _plan = plan;
        _lowest = Take<double>(ref room, signals);
        _highest = Take<double>(ref room, signals);
        _signals = Take<double>(ref room, signals * (length + 1 + Margin));
        _words = Take<int>(ref room, plan.Windows.Length * (length + 1));
        _letters = Take<byte>(ref room, length);
    }

    /// <summary>As the caller wrote them.</summary>
    public ReadOnlySpan<byte> Letters => _letters;

    public int Length => _letters.Length;

    private int Stride => Length + 1 + Margin;

    /// <summary>The doubles that <see cref="Read"/> needs.</summary>
    public static long RoomFor(SequencePlan plan, long length) =>
        (plan.Signals.Length * (length + 3 + Margin)) + (plan.Windows.Length * (length + 2) / 2) + (length / 8) + 2;

    /// <summary>Everything but the tracks.</summary>
    /// <exception cref="InvalidSymbolException">A letter is unknown.</exception>
    /// <exception cref="InvalidOperationException">A method gives NaN or +∞.</exception>
    public static ScoredSequence Read<TChar>(SequencePlan plan, scoped ReadOnlySpan<TChar> text, Span<double> room)
        where TChar : IBinaryInteger<TChar>
    {
        var sequence = new ScoredSequence(plan, text.Length, room);
        plan.Alphabet.Copy(text, sequence._letters, plan.Name);
        sequence.FindWords();
        if (Array.Exists(plan.Signals, signal => signal.Method is not null))
            sequence.CallMethods();
        return sequence;
    }

    /// <summary>The word of a step that ends at each position.</summary>
    public ReadOnlySpan<int> Words(int table) => _words.Slice(table * (Length + 1), Length + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WordAt(int table, int position) => _words[(table * (Length + 1)) + position];

    /// <summary>
    /// The operand of a step that ends at a position; −∞ where the step would not lie in the sequence.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ScoreAt(in Operand operand, int position)
    {
        if (position < operand.Letters || position > Length)
            return double.NegativeInfinity;

        var score = operand.Constant;
        if (operand.Method >= 0)
            score += _signals[(operand.Method * Stride) + position + operand.After];
        if (operand.Track >= 0)
            score += _signals[(operand.Track * Stride) + position - operand.Letters];
        return score;
    }

    public (double Lowest, double Highest) RangeOf(in Operand operand) =>
        (Sum(operand, _lowest), Sum(operand, _highest));

    /// <summary>Does nothing if the track is of the other sequence.</summary>
    /// <exception cref="ArgumentException">It has the wrong length, or holds NaN or +∞.</exception>
    public void SetTrack(int track, scoped ReadOnlySpan<double> values)
    {
        for (var index = 0; index < _plan.Signals.Length; index++)
        {
            if (_plan.Signals[index].Track == track)
                CopyTrack(index, values);
        }
    }

    private static double Sum(in Operand operand, Span<double> bySignal) => operand.Constant
        + (operand.Method >= 0 ? bySignal[operand.Method] : 0)
        + (operand.Track >= 0 ? bySignal[operand.Track] : 0);

    private static Span<T> Take<T>(scoped ref Span<double> room, int count)
        where T : unmanaged
    {
        var doubles = (int)((((long)count * Unsafe.SizeOf<T>()) + 7) / 8);
        var taken = MemoryMarshal.CreateSpan(ref Unsafe.As<double, T>(ref MemoryMarshal.GetReference(room)), count);
        room = room[doubles..];
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindWords()
    {
        for (var table = 0; table < _plan.Windows.Length; table++)
        {
            var window = _plan.Windows[table];
            var words = _words.Slice(table * (Length + 1), Length + 1);
            for (var position = 0; position < words.Length; position++)
                words[position] = window.WordAt(_letters, position);
        }
    }

    private void CopyTrack(int index, scoped ReadOnlySpan<double> values)
    {
        var (name, unit) = (_plan.Signals[index].Name, _plan.Unit);
        if (values.Length != Length)
        {
            throw new ArgumentException(
                $"The track '{name}' has {values.Length} numbers, but {_plan.Name} has {Length} letters.", name);
        }

        var signal = _signals.Slice(index * Stride, Length + 1);
        for (var position = 0; position < values.Length; position++)
        {
            signal[position] = unit.Holds(values[position])
                ? unit.Round(values[position])
                : throw new ArgumentException(
                $"The track '{name}' has {ScoreLimits.Show(values[position])} at position {position}; {unit.Refusal}.",
                name);
        }

        signal[Length] = 0;
        KeepRange(index, signal);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CallMethods()
    {
        var (symbols, digits, unit) = (_plan.Alphabet.Symbols, _plan.Alphabet.Digits, _plan.Unit);
        using var room = new Scratch<char>(Length + (2 * Margin));
        var shown = room.Span;
        shown.Fill(symbols[^1]);
        for (var position = 0; position < Length; position++)
            shown[Margin + position] = symbols[digits[_letters[position]]];

        for (var index = 0; index < _plan.Signals.Length; index++)
        {
            if (_plan.Signals[index] is not { Method: { } method, Width: var width } signal)
                continue;

            var scores = _signals.Slice(index * Stride, Length + 1 + signal.Overhang);
            for (var end = signal.FirstEnd; end < scores.Length; end++)
            {
                var window = shown.Slice(Margin + end - width, width);
                var score = _plan.IsQuery ? method(window, default) : method(default, window);
                scores[end] = unit.Holds(score) ? unit.Round(score) : throw Refuse(signal, score, window, end - width);
            }

            KeepRange(index, scores[Math.Min(signal.FirstEnd, scores.Length)..]);
        }
    }

    private InvalidOperationException Refuse(
        Signal signal, double score, scoped ReadOnlySpan<char> window, int start) => new(
        $"{signal.Name} gives {ScoreLimits.Show(score)} for \"{window}\" at position {start} of {_plan.Name}; {_plan.Unit.Refusal}.");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepRange(int index, ReadOnlySpan<double> scores)
    {
        var (lowest, highest) = (0.0, double.NegativeInfinity);
        foreach (var score in scores)
            (lowest, highest) = (double.MinNative(lowest, score), double.MaxNative(highest, score));
        (_lowest[index], _highest[index]) = (lowest, highest);
    }
}
