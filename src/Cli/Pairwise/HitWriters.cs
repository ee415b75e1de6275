using System.Text.Json;
using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Pairwise;

internal enum HitFormat
{
    Text,
    Tsv,
    Sam,
    Paf,
    Fasta,
    Json,
}

/// <summary>Writes the hits of one query after another.</summary>
internal abstract class HitWriter
{
    public abstract void Write(SequenceRecord query, PairwiseHit hit);

    /// <summary>The query has no more hits.</summary>
    public virtual void EndQuery(SequenceRecord query)
    {
    }

    public virtual void End()
    {
    }
}

internal sealed class TextHits(TextWriter output, bool isDistance) : HitWriter
{
    private string _separator = "";

    public override void Write(SequenceRecord query, PairwiseHit hit)
    {
        var alignment = hit.Alignment;
        var gaps = alignment.Cigar.ColumnsOf(CigarOperation.Insertion)
            + alignment.Cigar.ColumnsOf(CigarOperation.Deletion);
        output.WriteLine(
            $"{_separator}# query   {query.Name} ({query.Length} letters"
            + $"{(hit.IsReverse ? ", reverse complement" : "")})");
        output.WriteLine($"# target  {hit.Target.Name} ({hit.Target.Length} letters)");
        output.Write($"# {(isDistance ? "distance" : "score  ")} {Fields.Score(alignment.Score)}, ");
        output.WriteLine(alignment.Length == 0
            ? "nothing aligns"
            : $"identity {hit.Matches}/{alignment.Length} ({100 * alignment.Identity:F1}%), "
                + $"gaps {gaps}/{alignment.Length}\n\n{alignment}");
        _separator = "\n";
    }
}

internal sealed class TsvHits(TextWriter output, bool hasStrand) : HitWriter
{
    private static readonly string[] Columns =
        ["query", "target", "score", "query_start", "query_end", "target_start", "target_end", "identity", "cigar"];

    private readonly TableWriter _table = new(output, hasStrand ? [.. Columns, "strand"] : Columns);

    public override void Write(SequenceRecord query, PairwiseHit hit)
    {
        var alignment = hit.Alignment;
        var (start, end) = hit.QueryRange(query.Length);
        ReadOnlySpan<object> cells =
        [
            Fields.Cell(query.Name), Fields.Cell(hit.Target.Name), Fields.Score(
                alignment.Score), start + 1, end, alignment.TargetStart + 1, alignment.TargetEnd,
            $"{alignment.Identity:F4}", alignment.Cigar.Count == 0 ? "*" : alignment.Cigar, hit.Strand,
        ];
        _table.Write(hasStrand ? cells : cells[..^1]);
    }

    public override void End() => _table.WriteHeader();
}

internal sealed class SamHits(SamWriter sam, bool isDistance) : HitWriter
{
    private readonly List<PairwiseHit> _hits = [];

    public override void Write(SequenceRecord query, PairwiseHit hit) => _hits.Add(hit);

    public override void EndQuery(SequenceRecord query)
    {
        sam.Write(query, _hits.OrderBy(hit => isDistance ? hit.Alignment.Score : -hit.Alignment.Score));
        _hits.Clear();
    }
}

internal sealed class PafHits(TextWriter output) : HitWriter
{
    private readonly PafWriter _paf = new(output);

    public override void Write(SequenceRecord query, PairwiseHit hit) => _paf.Write(query, hit);
}

internal sealed class FastaHits(TextWriter output) : HitWriter
{
    private readonly FastaWriter _fasta = new(output);

    public override void Write(SequenceRecord query, PairwiseHit hit)
    {
        var alignment = hit.Alignment;
        var (start, end) = hit.QueryRange(query.Length);
        _fasta.Write(new(query.Name, alignment.AlignedQuery)
        {
            Description = $"{start + 1}-{end} strand={hit.Strand} score={Fields.Score(alignment.Score)}",
        });
        _fasta.Write(new(hit.Target.Name, alignment.AlignedTarget)
        {
            Description = $"{alignment.TargetStart + 1}-{alignment.TargetEnd}",
        });
    }
}

/// <summary>An array with one object on each line, written as the hits come.</summary>
internal sealed class JsonHits(TextWriter output) : HitWriter
{
    private bool _hasHits;

    public override void Write(SequenceRecord query, PairwiseHit hit)
    {
        var alignment = hit.Alignment;
        var (start, end) = hit.QueryRange(query.Length);
        using var line = new MemoryStream();
        using (var json = new Utf8JsonWriter(line))
        {
            json.WriteStartObject();
            json.WriteString("query", query.Name);
            json.WriteString("target", hit.Target.Name);
            json.WriteNumber("score", alignment.Score);
            json.WriteString("strand", hit.IsReverse ? "reverse" : "forward");
            json.WriteNumber("queryStart", start);
            json.WriteNumber("queryEnd", end);
            json.WriteNumber("targetStart", alignment.TargetStart);
            json.WriteNumber("targetEnd", alignment.TargetEnd);
            json.WriteNumber("identity", alignment.Identity);
            json.WriteString("cigar", alignment.Cigar.ToString());
            json.WriteString("alignedQuery", alignment.AlignedQuery);
            json.WriteString("alignedTarget", alignment.AlignedTarget);
            json.WriteEndObject();
        }

        output.Write(_hasHits ? ",\n" : "[\n");
        FastaWriter.WriteAscii(output, line.GetBuffer().AsSpan(0, (int)line.Length));
        _hasHits = true;
    }

    public override void End() => output.WriteLine(_hasHits ? "\n]" : "[]");
}
