using System.Globalization;

namespace BioGen.Toolkit.Formats;

/// <summary>Reads the first four columns of BED: labelled stretches of named sequences.</summary>
internal static class BedReader
{
    public static IEnumerable<(string Sequence, Segment Segment, long Line)> Read(Stream stream, string fileName)
    {
        using var lines = new LineReader(stream, fileName);
        if (FileRecogniser.Recognise(lines) is not (FileKind.Unknown or FileKind.Track) and var kind)
            throw lines.Error($"this is {kind.Describe()}; give BED", line: 0);

        while (lines.Next >= 0)
        {
            var number = lines.Line;
            var text = lines.Decode(lines.ReadLine(), number).Trim();
            var fields = text.Split(
                text.Contains('\t') ? '\t' : ' ',
                StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            if (text is "" or ['#', ..] || text.Split(' ', '\t')[0] is "track" or "browser")
                continue;

            yield return fields is [var sequence, var first, var last, var label, ..] && Position(
                first) is { } start && Position(last) is { } end && start <= end
                ? (sequence, new Segment(start, end, label), number)
                : throw lines.Error(
                    "a line needs a sequence's name, a start, an end that is not before it, and a label", number);
        }
    }

    private static int? Position(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var position) ? position : null;
}
