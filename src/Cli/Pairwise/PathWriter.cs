using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Pairwise;

/// <summary>Writes an automaton's paths as text or as a table, both with their segments.</summary>
internal sealed class PathWriter(TextWriter output, bool isTable, bool hasColumns, bool hasStrand)
{
    private static readonly string[] Columns =
        ["query", "target", "score", "query_start", "query_end", "target_start", "target_end", "identity", "cigar"];

    private readonly TableWriter _table =
        new(output, [.. Columns, .. hasStrand ? ["strand"] : Array.Empty<string>(), "segments"]);
    private string _separator = "";

    public void Write(SequenceRecord query, Reference target, AutomatonAlignment path, bool isReverse)
    {
        // Like the other positions in a table, these are one-based and on the query's forward strand.
        (int Start, int End) Forward(int start, int end) =>
            isReverse ? (query.Length - end + 1, query.Length - start) : (start + 1, end);

        if (!isTable)
        {
            WriteText(query, target, path, isReverse);
            return;
        }

        var (first, last) = Forward(path.QueryStart, path.QueryEnd);
        var columns = hasColumns && path.Runs.Count > 0 ? path.ToAlignment() : null;
        var segments = path.Segments.Select(segment =>
            $"{segment.Label}:{Range(Forward(segment.QueryStart, segment.QueryEnd))}:{Range((segment.TargetStart + 1, segment.TargetEnd))}");
        _table.Write(
        [
            Fields.Cell(query.Name), Fields.Cell(target.Name), Fields.Score(path.Score),
            first, last, path.TargetStart + 1, path.TargetEnd,
            columns is null ? "NA" : $"{columns.Identity:F4}",
            columns?.Cigar is [_, ..] cigar ? cigar : "*",
            .. hasStrand ? [isReverse ? "-" : "+"] : Array.Empty<string>(),
            path.Segments.Count == 0 ? "*" : Fields.Cell(string.Join(',', segments)),
        ]);
    }

    public void End()
    {
        if (isTable)
            _table.WriteHeader();
    }

    private static string Range((int First, int Last) range) =>
        range.Last < range.First ? "-" : $"{range.First}-{range.Last}";

    private void WriteText(SequenceRecord query, Reference target, AutomatonAlignment path, bool isReverse)
    {
        output.WriteLine(
            $"{_separator}# query   {query.Name} ({query.Length} letters{(isReverse ? ", reverse complement" : "")})");
        output.WriteLine($"# target  {target.Name} ({target.Length} letters)");
        output.WriteLine($"# score   {Fields.Score(path.Score)}{(path.Segments.Count == 0 ? ", nothing aligns" : "")}");
        foreach (var (label, queryStart, queryEnd, targetStart, targetEnd) in path.Segments)
            output.WriteLine(
                $"# {label,-7} query {Range((queryStart + 1, queryEnd))}, target {Range((targetStart + 1, targetEnd))}");
        if (path.Segments.Count > 0)
            output.WriteLine($"\n{path}");
        _separator = "\n";
    }
}
