using BioGen.Toolkit.Signals;

namespace BioGen.Toolkit.Plots;

/// <summary>A stretch of a signal, with the segments that a model cut it into.</summary>
internal static class SignalChart
{
    private const int MaxColumns = 12;

    public static void Write(
        TextWriter output, Signal signal, long start, long end, IReadOnlyList<string> labels,
        IEnumerable<Segment> segments)
    {
        Track[] tracks = [.. signal.ColumnNames.Take(MaxColumns).Select(name => new Track(name, start, end))];
        var (first, last) = (Math.Max(0, signal.PositionFrom(start) - 1), signal.PositionFrom(end));
        for (var position = first; position < last; position++)
        {
            var window = signal.Windows[position];
            for (var column = 0; column < tracks.Length; column++)
                tracks[column].Add(window.Start, window.End, signal.Values[(position * signal.Columns) + column]);
        }

        var stretches = segments.ToLookup(
            segment => segment.Label, segment => (signal.Windows[segment.Start].Start, signal.EndOf(segment.End - 1)));
        TrackChart.WriteSegments(output, signal.Name, tracks, labels, stretches);
    }
}
