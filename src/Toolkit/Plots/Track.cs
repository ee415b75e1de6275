namespace BioGen.Toolkit.Plots;

/// <summary>Values along a stretch of sequence, averaged into a bounded number of bins as they come.</summary>
internal sealed class Track
{
    private const int MaxBins = 2000;

    private readonly double[] _sums;
    private readonly long[] _counts;
    private readonly long _binLength;

    public Track(string title, long start, long end)
    {
        (Title, Start, End) = (title, start, end);
        _binLength = Math.Max(1, (end - start + MaxBins - 1) / MaxBins);
        _sums = new double[(end - start + _binLength - 1) / _binLength];
        _counts = new long[_sums.Length];
    }

    public string Title { get; }

    public long Start { get; }

    public long End { get; }

    /// <summary>The ends of its axis; otherwise they follow the values.</summary>
    public (double Low, double High)? Range { get; init; }

    /// <summary>A level to mark with a dashed line.</summary>
    public double? Threshold { get; init; }

    /// <summary>The middle and the mean of each bin; NaN where it has no value.</summary>
    public IEnumerable<(double Position, double Value)> Points =>
        _sums.Select((sum, bin) => (Math.Min(Start + ((bin + 0.5) * _binLength), End), sum / _counts[bin]));

    /// <summary>A value that holds for a whole stretch.</summary>
    public void Add(long start, long end, double value)
    {
        for (var position = Math.Max(start, Start); position < Math.Min(end, End);)
        {
            Add(position, value);
            position += _binLength - ((position - Start) % _binLength);
        }
    }

    /// <summary>Ignores positions outside the stretch, and values that are not finite.</summary>
    public void Add(long position, double value)
    {
        if (position < Start || position >= End || !double.IsFinite(value))
            return;

        var bin = (position - Start) / _binLength;
        _sums[bin] += value;
        _counts[bin]++;
    }
}
