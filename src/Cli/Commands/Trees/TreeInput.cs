using System.Text.RegularExpressions;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Cli.Commands.Trees;

internal enum TreeSource
{
    Alignment,
    Sequences,
    Distances,
    Characters,
    Newick,
}

/// <summary>Whatever a tree can be made from. Exactly one of the first five properties is set.</summary>
internal sealed partial record TreeInput
{
    public Msa? Alignment { get; private init; }

    public List<SequenceRecord>? Unaligned { get; private init; }

    public DistanceMatrix? Matrix { get; private init; }

    public CharacterTable? Table { get; private init; }

    public Tree? Tree { get; private init; }

    /// <summary>The letters of the alignment, if the user names them.</summary>
    public string? Letters { get; init; }

    /// <summary>Without a source, it is recognised by content.</summary>
    public static TreeInput Read(Job job, string path, TreeSource? source, string alphabet)
    {
        var lines = job.Own(new LineReader(job.Open(path), InputFile.NameOf(path)));
        if (source is null or TreeSource.Distances && DistanceFile.IsPhylip(lines))
            return new() { Matrix = new PhylipDistanceParser(lines).Parse() };

        var head = TextDecoding.GetString(lines.Peek(1 << 14));
        if (source == TreeSource.Newick || (source is null && NewickHead().IsMatch(head)))
            return new() { Tree = Newick.Parse(lines.ReadToEnd(TextFile.MaxLength), lines.FileName) };
        if (source is TreeSource.Alignment or TreeSource.Sequences
            || (source is null && (MsaReader.Recognise(head) != MsaFormat.Fasta || SequenceHead().IsMatch(head))))
        {
            return ReadSequences(lines, source, DigitsHead().IsMatch(head) ? "0123456789" : alphabet);
        }

        if (head.TrimStart().StartsWith("#NEXUS", StringComparison.OrdinalIgnoreCase))
            throw lines.Error("this is NEXUS; save trees as Newick, and alignments as FASTA or PHYLIP", line: 0);

        var sheet = new Sheet(lines);
        if (source == TreeSource.Distances || (source is null && DistanceSheet.IsLikely(sheet)))
            return new() { Matrix = DistanceSheet.Read(sheet, lines.FileName) };
        if (source is null)
        {
            sheet.Refuse(
                cell => Sheet.ToNumber(cell) is { } number && !double.IsInteger(number),
                "which is hardly a state; name a matrix's columns as its rows, or give --input characters");
        }

        return new() { Table = CharacterTableReader.From(sheet) };
    }

    public static Tree ReadNewick(Job job, string path) => Newick.Parse(job.ReadText(path), InputFile.NameOf(path));

    public CharacterTable Characters() => Table ?? (Alignment is not null
        ? CharacterTable.FromAlignment(Alignment, Letters)
        : throw new JobException("this needs an alignment or a table of characters; 'biogen msa' aligns sequences"));

    private static TreeInput ReadSequences(LineReader lines, TreeSource? source, string alphabet)
    {
        var (records, seen) = (MsaReader.ReadRecords(lines, alphabet).Records, new Dictionary<string, long>());
        if (records.Find(record => !seen.TryAdd(record.Name, record.Line)) is { Name: var name, Line: var line })
            throw lines.Error($"the name '{name}' is also on line {seen[name]}; the names must differ", line);

        // Rows with gaps were meant to be aligned, so unequal lengths are then a fault.
        var isAligned = records.TrueForAll(record => record.Length == records[0].Length)
            || records.Exists(record => record.Letters.Span.Contains((byte)Msa.Gap));
        return source == TreeSource.Alignment || (source is null && isAligned)
            ? new() { Alignment = MsaReader.ToAlignment(records, lines.FileName) }
            : new() { Unaligned = records };
    }

    [GeneratedRegex(@"\A\s*(\[[^\]]*\]\s*)*\(|\A\s*[^\s;,>#][^\s;,]*;\s*\z")]
    private static partial Regex NewickHead();

    [GeneratedRegex(@"\A\s*([;#][^\r\n]*[\r\n]\s*)*(>|@|LOCUS\s|ID   \S+[; ].*\b(BP|AA)\.)")]
    private static partial Regex SequenceHead();

    [GeneratedRegex(@"\A\s*>[^\r\n]*[\r\n]+[-0-9?]+\s*(>|\z|[\r\n][-0-9?])")]
    private static partial Regex DigitsHead();
}
