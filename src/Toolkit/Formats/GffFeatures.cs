using System.Globalization;

namespace BioGen.Toolkit.Formats;

/// <summary>Gathers the CDS lines of GFF3 or GTF by transcript.</summary>
internal sealed class GffFeatures(LineReader lines)
{
    private readonly OrderedDictionary<(string Sequence, string Transcript), Transcript> _transcripts = [];
    private long _line;

    public static IEnumerable<(string Sequence, CodingFeature Feature)> Read(LineReader lines)
    {
        if (FileRecogniser.Recognise(
            lines) is not (FileKind.Gff or FileKind.Unknown or FileKind.Track or FileKind.NamedRows) and var kind)
            throw lines.Error($"this is {kind.Describe()}; give GFF3 or GTF", line: 0);

        var reader = new GffFeatures(lines);
        while (lines.Next >= 0 && reader.ReadLine())
            continue;
        return reader._transcripts.Where(each => each.Value.Lines.Exists(line => !line.IsStop))
            .Select(each => (each.Key.Sequence, each.Value.Finish()));
    }

    /// <summary>GFF3 writes <c>key=value</c>, and GTF <c>key "value"</c>.</summary>
    private static Dictionary<string, string> Attributes(string text)
    {
        var attributes = new Dictionary<string, string>();
        foreach (var pair in text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (pair.AsSpan().IndexOfAny('=', ' ') is > 0 and var cut)
                attributes.TryAdd(pair[..cut], pair[(cut + 1)..].Trim(' ', '"'));
        }

        return attributes;
    }

    /// <summary>Returns false where the sequences at the end of a GFF3 file begin.</summary>
    private bool ReadLine()
    {
        _line = lines.Line;
        var text = lines.Decode(lines.ReadLine(), _line).Trim().TrimStart('\ufeff').TrimEnd('\x1a');
        if (text.StartsWith("##FASTA", StringComparison.Ordinal) || (text.StartsWith('>') && _transcripts.Count > 0))
            return false;
        if (text is "" or ['#', ..] || text.Split(' ', 2)[0] is "track" or "browser")
            return true;

        var fields = text.Contains('\t')
            ? text.Split('\t', 9, StringSplitOptions.TrimEntries)
            : text.Split(' ', 9, StringSplitOptions.RemoveEmptyEntries);
        if (fields.Length < 8)
            throw lines.Error($"the line has {fields.Length} of the 9 columns of GFF3 and GTF", _line);
        if (fields[2] is "CDS" or "cds" or "SO:0000316" or "stop_codon")
            Add(fields);
        return true;
    }

    private void Add(string[] fields)
    {
        var (start, end) = (Position(fields[3]), Position(fields[4]));
        if (end < start)
            throw lines.Error($"the feature ends at {end}, before its start at {start}", _line);
        if (fields[6] is not ("+" or "-" or "." or "?"))
            throw lines.Error($"the strand is '{fields[6]}', which must be + or -", _line);
        if (fields[7] is not ("0" or "1" or "2" or "."))
            throw lines.Error($"the phase is '{fields[7]}', which must be 0, 1 or 2", _line);

        // In GFF2 the last column may be the bare name of a group.
        var group = fields.ElementAtOrDefault(8) ?? "";
        var attributes = Attributes(group);
        var owners = attributes.GetValueOrDefault("Parent")?.Split(',')
            ?? [attributes.GetValueOrDefault("transcript_id") ?? attributes.GetValueOrDefault("ID")
                ?? attributes.GetValueOrDefault("gene_id") ?? (group is "" or "." ? $"line {_line}" : group)];
        foreach (var owner in owners)
        {
            var key = (Uri.UnescapeDataString(fields[0]), owner);
            if (!_transcripts.TryGetValue(key, out var transcript))
                _transcripts[key] = transcript = new(new(_line), []);
            var phase = fields[7] == "." ? 0 : fields[7][0] - '0';
            transcript.Lines.Add(new(start - 1, end, fields[6] == "-", phase, fields[2] == "stop_codon"));
            transcript.Feature.IsLeftCut |= attributes.ContainsKey("start_range");
            transcript.Feature.IsRightCut |= attributes.ContainsKey("end_range");
            transcript.Feature.Defect ??= fields[6] is "." or "?" ? "without a strand"
                : attributes.GetValueOrDefault("pseudo") == "true" ? "marked as pseudogenes"
                : null;
        }
    }

    private int Position(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var position)
        && double.IsInteger(position) && position is >= 1 and <= int.MaxValue
            ? (int)position
            : throw lines.Error($"'{text}' is no position from 1 to {int.MaxValue}", _line);

    private readonly record struct Line(int Start, int End, bool IsReverse, int Phase, bool IsStop);

    private sealed record Transcript(CodingFeature Feature, List<Line> Lines)
    {
        /// <summary>A line for the stop codon counts unless a CDS line covers it already.</summary>
        public CodingFeature Finish()
        {
            var parts = Lines.Distinct()
                .Where(line => !line.IsStop
                    || !Lines.Exists(other => !other.IsStop && other.Start < line.End && line.Start < other.End))
                .OrderBy(line => Lines[0].IsReverse ? -line.Start : line.Start)
                .ToList();
            Feature.Parts.AddRange(parts.Select(line => (line.Start, line.End, line.IsReverse)));
            Feature.Phase = parts[0].Phase;
            return Feature;
        }
    }
}
