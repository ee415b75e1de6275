namespace BioGen.Markov;

/// <summary>
/// The scale factors of a backward pass, as powers of 2 by position (Rabiner 1989, section V.A). The forward pass
/// takes the same factors, so that forward times backward sums to 1 at every position without a division.
/// </summary>
internal ref struct ScaleFactors(Span<(int Position, int Shift)> stack)
{
    private readonly Span<(int Position, int Shift)> _stack = stack;
    private int _count;

    public long Total { get; private set; }

    public void Clear() => (_count, Total) = (0, 0);

    /// <summary>Rescales a column, and returns the bits that its lowest value may lose.</summary>
    public double Rescale(scoped Span<double> column, int position)
    {
        var headroom = Scale.Rescale(column, 0, out var shift);
        _stack[_count++] = (position, shift);
        Total += shift;
        return headroom;
    }

    public bool TryPop(out int position, out int shift)
    {
        (position, shift) = _count > 0 ? _stack[_count - 1] : default;
        return _count-- > 0;
    }
}
