namespace BioGen.Markov;

/// <summary>
/// Where a backward pass lifted its columns, and by how much. A forward pass that is shifted alike keeps the sum of
/// forward times backward at 1, so that it needs no division, and whatever it loses to underflow is negligible.
/// </summary>
internal ref struct Lifts(Span<(int Position, int Shift)> stack)
{
    private readonly Span<(int Position, int Shift)> _stack = stack;
    private int _count;

    public long Total { get; private set; }

    public void Clear() => (_count, Total) = (0, 0);

    /// <summary>Returns how many steps to take to the left.</summary>
    public int Lift(scoped Span<double> column, int position, double bitsPerStep)
    {
        var steps = Scale.Lift(column, 0, bitsPerStep, out var shift);
        _stack[_count++] = (position, shift);
        Total += shift;
        return Math.Min(steps, position);
    }

    public bool TryPop(out int position, out int shift)
    {
        (position, shift) = _count > 0 ? _stack[_count - 1] : default;
        return _count-- > 0;
    }
}
