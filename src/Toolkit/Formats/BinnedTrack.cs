namespace BioGen.Toolkit.Formats;

/// <summary>
/// Writes values that come in order as their means over bins. A position without a value ends a bin early.
/// </summary>
internal sealed class BinnedTrack(BedGraphWriter graph, string sequence, int binLength)
{
    private int _start;
    private int _count;
    private double _sum;

    public void Add(int position, double value)
    {
        if (position != _start + _count || position % binLength == 0)
        {
            Flush();
            _start = position;
        }

        _sum += value;
        _count++;
    }

    public void Flush()
    {
        if (_count > 0)
            graph.Write(sequence, _start, _start + _count, _sum / _count);
        (_sum, _count) = (0, 0);
    }
}
