using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;

namespace BioGen.Toolkit.Plots;

/// <summary>All the CpG tracks of a stretch of one record, with its islands shaded.</summary>
internal static class CpGChart
{
    public static void Write(
        TextWriter output, SequenceRecord record, int start, int end, int window, IEnumerable<CpGIsland> islands)
    {
        Track Fill(CpGTrack kind, Track track)
        {
            // A posterior depends on the whole record, a window only on its neighbourhood.
            var (from, to) = kind == CpGTrack.Posterior
                ? (0, record.Length)
                : (Math.Max(0, start - window), (int)Math.Min(record.Length, (long)end + window));
            CpGTracks.Scan(
                record.Letters[from..to], kind, window, (position, value) => track.Add(from + position, value));
            return track;
        }

        // The thresholds for GC content and ratio are those of Gardiner-Garden and Frommer's definition of an island.
        Track[] tracks =
        [
            Fill(CpGTrack.Posterior, new("P(island)", start, end) { Range = (0, 1) }),
            Fill(CpGTrack.LogOdds, new("log-odds (bits)", start, end) { Threshold = 0 }),
            Fill(CpGTrack.Boundary, new("boundary (bits)", start, end)),
            Fill(CpGTrack.Gc, new("GC content", start, end) { Range = (0, 1), Threshold = 0.5 }),
            Fill(CpGTrack.Ratio, new("CpG obs/exp", start, end) { Threshold = 0.6 }),
        ];
        var title = FormattableString.Invariant(
            $"{Svg.Label(record.Name, maxLength: 40)}: CpG islands (shaded), windows of {window}");
        TrackChart.Write(output, title, tracks, islands.Select(island => ((long)island.Start, (long)island.End)));
    }
}
