using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Plots;

/// <summary>
/// Records laid end to end along one side of a dot plot, each followed by a position that matches nothing.
/// </summary>
internal sealed class DotAxis
{
    private const int Limit = 1_000_000_000;

    private readonly int[] _starts;

    public DotAxis(IReadOnlyList<SequenceRecord> records)
    {
        if (records.Sum(record => record.Length + 1L) > Limit)
            throw new ArgumentException($"A side of a dot plot holds up to {Limit:N0} letters.", nameof(records));

        Records = records;
        _starts = new int[records.Count + 1];
        for (var index = 0; index < records.Count; index++)
            _starts[index + 1] = _starts[index] + records[index].Length + 1;
    }

    public IReadOnlyList<SequenceRecord> Records { get; }

    /// <summary>Up to the end of the last record.</summary>
    public int Length => _starts[^1] - 1;

    public IEnumerable<(SequenceRecord Record, int Start)> Parts => Records.Zip(_starts);

    public (SequenceRecord Record, int Position) Locate(int position)
    {
        var index = Array.BinarySearch(_starts, position) is var found && found >= 0 ? found : ~found - 1;
        return (Records[index], position - _starts[index]);
    }

    public DotAxis Reversed() => new([.. Records.Reverse()
        .Select(record => new SequenceRecord(record.Name, Nucleotides.OtherStrand(record.Letters.Span)))]);
}
