using System.Globalization;
using System.Text;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Formats;

/// <summary>The fields of a SAM line that place a query. The start is zero-based.</summary>
internal sealed record SamLine(Reference Target, bool IsReverse, int Start, string Cigar, string Tags);

/// <summary>Writes alignments as SAM 1.6, grouped by query.</summary>
public sealed class SamWriter
{
    private const int Unmapped = 4;
    private const int Reverse = 16;
    private const int Secondary = 256;

    private readonly TextWriter _output;
    private readonly Dictionary<int, string> _names = [];
    private readonly StreamedNames _queryNames = new(longest: 254);
    private bool _hasWarned;

    /// <summary>
    /// Writes the header. SAM forbids empty targets, which are left out, and repeated names, which get a number.
    /// </summary>
    /// <param name="output">Where to write.</param>
    /// <param name="targets">All that the hits will refer to.</param>
    public SamWriter(TextWriter output, IEnumerable<Reference> targets)
    {
        _output = output;
        var listed = targets.Where(target => target.Length > 0).ToList();
        output.Write("@HD\tVN:1.6\tSO:unsorted\tGO:query\n");
        foreach (var (target, name) in listed.Zip(
            UniqueNames.Of(listed.Select(target => Fields.SamReference(target.Name)))))
        {
            _names.Add(target.Index, name);
            output.Write(string.Create(CultureInfo.InvariantCulture, $"@SQ\tSN:{name}\tLN:{target.Length}\n"));
        }

        output.Write($"@PG\tID:biogen\tPN:biogen\tVN:{typeof(SamWriter).Assembly.GetName().Version!.ToString(3)}\n");
    }

    /// <summary>Is told of the first query that is renamed.</summary>
    internal Action<string>? Warn { get; init; }

    /// <summary>
    /// Writes all the hits of one query: the first as primary, the others as secondary. With none, it is unmapped.
    /// A name that an earlier query had gets a number, since a read has one primary line.
    /// </summary>
    /// <exception cref="ArgumentException">A hit's target is not in the header.</exception>
    public void Write(SequenceRecord query, IEnumerable<PairwiseHit> hits) =>
        WriteLines(query, hits.Where(hit => hit.HasPairs).Select(hit => ToLine(query, hit)));

    internal void WriteLines(SequenceRecord query, IEnumerable<SamLine> hits)
    {
        var name = NameOf(query);
        var count = 0;
        foreach (var hit in hits)
        {
            var target = _names.GetValueOrDefault(hit.Target.Index)
                ?? throw new ArgumentException($"The target {hit.Target.Name} is not in the header.", nameof(hits));
            var flags = (hit.IsReverse ? Reverse : 0) | (count++ > 0 ? Secondary : 0);
            _output.Write(string.Create(
                CultureInfo.InvariantCulture,
                $"{name}\t{flags}\t{target}\t{hit.Start + 1}\t255\t{hit.Cigar}\t*\t0\t0\t"));
            WriteLetters(query, hit.IsReverse);
            _output.Write($"\t{hit.Tags}\n");
        }

        if (count > 0)
            return;

        _output.Write($"{name}\t{Unmapped}\t*\t0\t0\t*\t*\t0\t0\t");
        WriteLetters(query, isReverse: false);
        _output.Write('\n');
    }

    private static SamLine ToLine(SequenceRecord query, PairwiseHit hit)
    {
        var (alignment, columns) = (hit.Alignment, hit.ColumnsFor(query));
        var cigar = $"{Clip(alignment.QueryStart)}{columns}{Clip(query.Length - alignment.QueryEnd)}";
        return new SamLine(hit.Target, hit.IsReverse, alignment.TargetStart, cigar, hit.TagsFor(columns));
    }

    private static string Clip(int length) =>
        length == 0 ? "" : string.Create(CultureInfo.InvariantCulture, $"{length}S");

    private string NameOf(SequenceRecord query)
    {
        var given = Fields.SamQuery(query.Name);
        var unique = _queryNames.Take(given);
        if (unique != given && !_hasWarned)
        {
            _hasWarned = true;
            Warn?.Invoke($"SAM allows one query of each name, so repeated names get a number; the first is {unique}");
        }

        return unique;
    }

    /// <summary>Tools turn whatever is no IUPAC code into N, so a protein is better left out.</summary>
    private void WriteLetters(SequenceRecord query, bool isReverse)
    {
        if (query.Length == 0 || !Nucleotides.AreAll(query.Letters.Span) || query.Letters.Span.ContainsAny("-."u8))
        {
            _output.Write("*\t*");
            return;
        }

        var (letters, qualities) = (query.Letters.ToArray(), query.Qualities.ToArray());
        if (isReverse)
        {
            Nucleotides.ReverseComplement(letters, letters);
            Array.Reverse(qualities);
        }

        Ascii.ToUpperInPlace(letters, out _);
        letters.AsSpan().Replace((byte)'U', (byte)'T');
        FastaWriter.WriteAscii(_output, letters);
        _output.Write('\t');
        FastaWriter.WriteAscii(_output, qualities.Length == 0 ? "*"u8 : qualities);
    }
}
