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

    /// <summary>The name of an alignment, if the file gives one.</summary>
    public string Title { get; private init; } = "";

    /// <summary>The letters of the alignment, if the user names them.</summary>
    public string? Letters { get; init; }

    /// <summary>All that a file holds. Without a source, it is recognised by content.</summary>
    public static List<TreeInput> Read(Job job, string path, TreeSource? source, string alphabet)
    {
        var lines = job.Own(new LineReader(job.Open(path), InputFile.NameOf(path)));
        var kind = FileRecogniser.Recognise(lines);
        if (kind == FileKind.Nexus)
            return ReadNexus(lines, source);

        return (source ?? SourceOf(kind)) switch
        {
            TreeSource.Distances => [new() { Matrix = DistanceFile.Read(lines) }],
            TreeSource.Newick => [.. ParseTrees(lines.ReadToEnd(MsaReader.MaxBytes), path)
                .Select(tree => new TreeInput { Tree = tree })],
            TreeSource.Alignment or TreeSource.Sequences => MsaReader
                .ReadRecords(lines, DigitsHead().IsMatch(FileRecogniser.Head(lines)) ? "0123456789" : alphabet)
                .ConvertAll(rows => FromRows(lines, rows, source)),
            _ => [FromSheet(lines, source)],
        };
    }

    public static Tree ReadNewick(Job job, string path) => Newick.Parse(job.ReadText(path), InputFile.NameOf(path));

    public static IReadOnlyList<Tree> ReadTrees(Job job, string path) => ParseTrees(job.ReadText(path), path);

    public CharacterTable Characters() => Table ?? (Alignment is not null
        ? CharacterTable.FromAlignment(Alignment, Letters)
        : throw new JobException("this needs an alignment or a table of characters; 'biogen msa' aligns sequences"));

    private static TreeSource? SourceOf(FileKind kind) => kind switch
    {
        FileKind.PhylipDistances => TreeSource.Distances,
        FileKind.Newick => TreeSource.Newick,
        _ => kind.HasRecords() || kind.HasRows() ? TreeSource.Sequences : null,
    };

    private static IReadOnlyList<Tree> ParseTrees(string text, string path) =>
        Newick.ParseAll(text, InputFile.NameOf(path)) is [_, ..] trees
            ? trees
            : throw new InvalidInputException(InputFile.NameOf(path), 0, "the file holds no tree");

    /// <summary>Data comes before what was made of it.</summary>
    private static List<TreeInput> ReadNexus(LineReader lines, TreeSource? source)
    {
        var file = new NexusFile(lines.ReadToEnd(MsaReader.MaxBytes), lines.FileName);
        (TreeSource Source, string[] Blocks)[] parts =
        [
            (TreeSource.Alignment, ["data", "characters"]), (TreeSource.Distances, ["distances"]), (TreeSource.Newick,
                ["trees"]),
        ];
        var held = parts.Where(part => file.Blocks(part.Blocks).Any()).Select(part => part.Source).ToList();
        if (source is null && held.Count > 1)
            lines.Note($"of several kinds of block, --input {held[0].ToString().ToLowerInvariant()} is taken", line: 0);

        List<TreeInput> found = (source ?? held.FirstOrDefault()) switch
        {
            TreeSource.Newick => NexusTrees.Read(file).ConvertAll(tree => new TreeInput { Tree = tree }),
            TreeSource.Distances => NexusDistances.Read(file).ConvertAll(matrix => new TreeInput { Matrix = matrix }),
            _ => NexusCharacters.Read(file).ConvertAll(rows => FromRows(lines, rows, source)),
        };
        return found.Count > 0 ? found : throw lines.Error(
            source is null
                ? "the file holds no alignment, distances or tree"
                : "the file has no block of that kind", line: 0);
    }

    private static TreeInput FromSheet(LineReader lines, TreeSource? source)
    {
        var sheet = new Sheet(lines);
        if (source is null && DistanceSheet.IsLikely(sheet))
            return new() { Matrix = DistanceSheet.Read(sheet, lines.FileName) };
        if (source is null)
        {
            sheet.Refuse(
                cell => Sheet.ToNumber(cell) is { } number && !double.IsInteger(number),
                "which is hardly a state; name a matrix's columns as its rows, or give --input characters");
        }

        return new() { Table = CharacterTableReader.From(sheet) };
    }

    private static TreeInput FromRows(LineReader lines, AlignedRows rows, TreeSource? source)
    {
        var (records, seen) = (rows.Records, new Dictionary<string, long>());
        if (records.Find(record => !seen.TryAdd(record.Name, record.Line)) is { Name: var name, Line: var line })
            throw lines.Error($"the name '{name}' is also on line {seen[name]}; the names must differ", line);

        // Rows with gaps were meant to be aligned, so unequal lengths are then a fault.
        var isAligned = records.TrueForAll(record => record.Length == records[0].Length)
            || records.Exists(record => record.Letters.Span.Contains((byte)Msa.Gap));
        return source == TreeSource.Alignment || (source is null && isAligned)
            ? new() { Alignment = rows.ToAlignment(lines.FileName), Title = rows.Title }
            : new() { Unaligned = records, Title = rows.Title };
    }

    [GeneratedRegex(@"\A\s*>[^\r\n]*[\r\n]+[-0-9?]+\s*(>|\z|[\r\n][-0-9?])")]
    private static partial Regex DigitsHead();
}
