namespace BioGen.Toolkit.Plots;

/// <summary>Keeps a dot plot's matches, up to a limit.</summary>
internal sealed class DotList
{
    private const int Limit = 16_000_000;

    private readonly List<DotMatch> _matches = [];

    public void Add(DotMatch match) => _matches.Add(_matches.Count < Limit
        ? match
        : throw new TooLargeException(
            $"There are over {Limit / 1_000_000} million matches to list; ask for longer words or a higher threshold."));

    public List<DotMatch> Sorted()
    {
        _matches.Sort((left, right) => (left.QueryStart, left.TargetStart, left.IsReverse, left.Length)
            .CompareTo((right.QueryStart, right.TargetStart, right.IsReverse, right.Length)));
        return _matches;
    }
}
