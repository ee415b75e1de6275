using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>Reads the CDS features of the INSDC feature table, which GenBank and EMBL share.</summary>
internal static class FeatureTable
{
    /// <summary>Keys start in column 6 and all else in column 22, but editors shift both.</summary>
    private const int MaxKeyIndent = 10;

    public static IEnumerable<CodingFeature> Read(LineReader lines)
    {
        var (body, first, isInTable) = (new List<string>(), 0L, false);
        while (true)
        {
            var (number, isLast) = (lines.Line, lines.Next < 0);
            var text = NextInTable(lines, ref isInTable);
            if (text is not null && string.IsNullOrWhiteSpace(text))
                continue;

            var content = text?.TrimStart() ?? "";
            if (text is not null && text.Length - content.Length > MaxKeyIndent)
            {
                if (body.Count > 0)
                    body.Add(content);
                continue;
            }

            if (body.Count > 0)
                yield return Parse(body, first, lines);
            if (isLast)
                yield break;

            body.Clear();
            if (content == "CDS" || content.StartsWith("CDS ", StringComparison.Ordinal))
                (first, body) = (number, [content[3..].Trim()]);
        }
    }

    /// <summary>The next line, with EMBL's FT blanked; null if it is not in a table.</summary>
    private static string? NextInTable(LineReader lines, ref bool isInTable)
    {
        var line = lines.ReadLine().TrimEnd(" \t"u8);
        var isEmbl = line.StartsWith("FT "u8);
        if (line is [not ((byte)' ' or (byte)'\t'), ..] && !isEmbl)
            isInTable = line.StartsWith("FEATURES"u8);
        else if (isEmbl || (isInTable && lines.Next >= 0))
            return (isEmbl ? "  " + Encoding.Latin1.GetString(line[2..]) : Encoding.Latin1.GetString(line))
                .Replace("\t", "        ");
        return null;
    }

    private static CodingFeature Parse(List<string> body, long line, LineReader lines)
    {
        var feature = new CodingFeature(line);
        var location = body.TakeWhile(text => !text.StartsWith('/')).ToList();
        new LocationParser(string.Concat(location).Replace(" ", ""), feature, cause => lines.Error(cause, line))
            .Parse();

        var isQuoted = false;
        foreach (var text in body.Skip(location.Count))
        {
            switch (isQuoted ? [] : text.Replace("\"", "").Split('=', 2, StringSplitOptions.TrimEntries))
            {
                case ["/codon_start", var value]:
                    feature.Phase = value is "1" or "2" or "3"
                        ? value[0] - '1'
                        : throw lines.Error($"the CDS has codon_start={value}, which must be 1, 2 or 3", line);
                    break;
                case ["/pseudo" or "/pseudogene", ..]:
                    feature.Defect ??= "marked as pseudogenes";
                    break;
            }

            isQuoted ^= text.AsSpan().Count('"') % 2 == 1;
        }

        return feature;
    }
}
