using System.Globalization;
using System.Text.Json.Serialization;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Statistics;

namespace BioGen.Toolkit.Search;

/// <summary>The layouts of a search's results.</summary>
public enum SearchFormat
{
    /// <summary>BLAST's 12 tabular columns (its <c>-outfmt 6</c>).</summary>
    Tabular,

    /// <summary>The same with comment lines before each query (<c>-outfmt 7</c>).</summary>
    Commented,

    /// <summary>For reading: a list of the hits, and their alignments.</summary>
    Report,
}

/// <summary>What a search ran on, for the headings of its results.</summary>
/// <param name="Database">The database's name.</param>
/// <param name="Size">Its size.</param>
/// <param name="Statistics">What the E-values rest on.</param>
/// <param name="IsNucleotide">Whether the sequences have strands.</param>
public sealed record SearchHeading(string Database, DatabaseSize Size, KarlinAltschul Statistics, bool IsNucleotide)
{
    /// <summary>Which sequences were translated.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Translation Translation { get; init; }
}

/// <summary>
/// Writes results in BLAST's conventions: positions are one-based and inclusive, and on the reverse strand the target's
/// start is greater than its end, as is a translated query's.
/// </summary>
public sealed class SearchWriter(TextWriter output, SearchFormat format, SearchHeading heading)
{
    private const string Columns =
        "query acc.ver, subject acc.ver, % identity, alignment length, mismatches, gap opens, "
        + "q. start, q. end, s. start, s. end, evalue, bit score";

    private const int Width = 60;

    private int _queries;

    private string Program => heading.Translation switch
    {
        Translation.Query => "BLASTX",
        Translation.Database => "TBLASTN",
        Translation.Both => "TBLASTX",
        _ => heading.IsNucleotide ? "BLASTN" : "BLASTP",
    };

    /// <summary>Writes one query's result.</summary>
    public void Write(SearchResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        _queries++;
        if (format == SearchFormat.Report)
        {
            WriteReport(result);
            return;
        }

        var rows = result.Hits.SelectMany(hit => hit.Alignments, (hit, alignment) => Row(result, hit, alignment))
            .ToList();
        if (format == SearchFormat.Commented)
        {
            // Parsers know a query's comments by the program that starts them.
            Line($"# {Program} BioGen");
            Line($"# Query: {Title(result.Name, result.Description)}");
            Line($"# Database: {Fields.OneLine(heading.Database)}");
            Line($"{(rows.Count > 0 ? $"# Fields: {Columns}\n" : "")}# {rows.Count} hits found");
        }

        rows.ForEach(row => output.Write(row + "\n"));
    }

    /// <summary>Writes what follows the last result.</summary>
    public void End()
    {
        var statistics = heading.Statistics;
        if (format == SearchFormat.Commented)
            Line($"# BLAST processed {_queries} queries");
        if (format != SearchFormat.Report)
            return;

        var (sequences, letters) = heading.Size;
        Line($"Database: {Fields.OneLine(heading.Database)}, {sequences} sequences, {letters} letters");
        Line($"Lambda {statistics.Lambda:G3}, K {statistics.K:G3}, H {statistics.H:G3}");
    }

    private static string Title(string name, string description) =>
        $"{Fields.Name(name)} {Fields.OneLine(description)}".TrimEnd();

    private static string Expect(double value) => value.ToString(value switch
    {
        < 1e-180 => "0.0",
        < 0.001 => "0.00e+00",
        < 0.1 => "0.000",
        < 1 => "0.00",
        < 10 => "0.0",
        _ => "0",
    }, CultureInfo.InvariantCulture);

    private static string Bits(double bits) =>
        (bits < 100 ? bits : Math.Floor(bits)).ToString(bits < 100 ? "0.0" : "0", CultureInfo.InvariantCulture);

    private static int Gaps(HitAlignment alignment) =>
        alignment.AlignedQuery.AsSpan().Count('-') + alignment.AlignedTarget.AsSpan().Count('-');

    private static int Openings(string row) =>
        row.Where((letter, column) => letter == '-' && (column == 0 || row[column - 1] != '-')).Count();

    private static string Row(SearchResult result, SearchHit hit, HitAlignment alignment)
    {
        var (place, length, same) = (alignment.Summary, alignment.Marks.Length, alignment.Marks.AsSpan().Count('|'));
        var (from, to) = alignment.IsReverse
            ? (place.TargetEnd, place.TargetStart + 1)
            : (place.TargetStart + 1, place.TargetEnd);
        var (first, last) = alignment.QueryFrame < 0
            ? (place.QueryEnd, place.QueryStart + 1)
            : (place.QueryStart + 1, place.QueryEnd);
        var openings = Openings(alignment.AlignedQuery) + Openings(alignment.AlignedTarget);
        return string.Create(CultureInfo.InvariantCulture, $"{Fields.Name(result.Name)}\t{Fields.Name(hit.Name)}\t"
            + $"{100.0 * same / length:0.000}\t{length}\t{length - same - Gaps(alignment)}\t{openings}\t"
            + $"{first}\t{last}\t{from}\t{to}\t"
            + $"{Expect(alignment.EValue)}\t{Bits(alignment.BitScore)}");
    }

    private void WriteReport(SearchResult result)
    {
        Line($"Query: {Title(result.Name, result.Description)}\nLength: {result.Length}\n");
        var none = result.Warning is { } why ? $"Not searched: {why}." : "No hits.";
        Line($"{(result.Hits.Count > 0 ? "   bits   E-value  target" : none)}");
        foreach (var hit in result.Hits)
        {
            var title = string.Concat(Title(hit.Name, hit.Description).EnumerateRunes().Take(Width));
            Line($"{Bits(hit.Alignments[0].BitScore),7} {Expect(hit.Alignments[0].EValue),9}  {title}");
        }

        foreach (var hit in result.Hits)
        {
            Line($"\n> {Title(hit.Name, hit.Description)}\nLength: {hit.Length}");
            foreach (var alignment in hit.Alignments)
                WriteAlignment(alignment);
        }

        Line($"");
    }

    private void WriteAlignment(HitAlignment alignment)
    {
        var (place, length, same) = (alignment.Summary, alignment.Marks.Length, alignment.Marks.AsSpan().Count('|'));
        var detail = heading.IsNucleotide
            ? $"{(alignment.IsReverse ? "reverse" : "forward")} strand"
            : $"{same + alignment.Marks.AsSpan().Count('+')} positive";
        foreach (var (name, frame) in new[] { ("query", alignment.QueryFrame), ("target", alignment.TargetFrame) })
            detail += frame == 0 ? "" : FormattableString.Invariant($", {name} frame {frame:+0;-0}");
        var bits = Bits(alignment.BitScore);
        Line($"\nScore {bits} bits ({Fields.Score(place.Score)}), E-value {Expect(alignment.EValue)}");
        Line($"{same} of {length} identical ({100.0 * same / length:0}%), {Gaps(alignment)} in gaps, {detail}");

        var digits = Math.Max(place.QueryEnd, place.TargetEnd).ToString(CultureInfo.InvariantCulture).Length;
        var query = new Cursor(place.QueryStart, place.QueryEnd, alignment.QueryFrame < 0, alignment.QueryFrame != 0);
        var target = new Cursor(place.TargetStart, place.TargetEnd, alignment.IsReverse, alignment.TargetFrame != 0);
        for (var start = 0; start < length; start += Width)
        {
            var columns = start..Math.Min(start + Width, length);
            Line($"");
            WriteRow("query ", alignment.AlignedQuery[columns], query, digits);
            Line($"{(new string(' ', digits + 8) + alignment.Marks[columns]).TrimEnd()}");
            WriteRow("target", alignment.AlignedTarget[columns], target, digits);
        }
    }

    private void WriteRow(string name, string row, Cursor cursor, int digits)
    {
        var (first, last) = cursor.Pass(row);
        Line($"{name} {first.ToString(CultureInfo.InvariantCulture).PadLeft(digits)} {row} {last}");
    }

    private void Line(FormattableString text) => output.Write(FormattableString.Invariant(text) + "\n");

    /// <summary>Follows a row through its sequence.</summary>
    private sealed class Cursor(int start, int end, bool isReverse, bool isTranslated)
    {
        private int _passed;

        /// <summary>
        /// The one-based positions of the first and the last letter that the next part of the row stands for.
        /// </summary>
        public (int First, int Last) Pass(ReadOnlySpan<char> part)
        {
            var before = _passed;
            var (back, on) = isTranslated ? (part.Count('/'), part.Count('\\')) : (0, 0);
            _passed += ((isTranslated ? 3 : 1) * (part.Length - part.Count('-') - back - on)) + on - back;
            return isReverse ? (end - before, end - _passed + 1) : (start + before + 1, start + _passed);
        }
    }
}
