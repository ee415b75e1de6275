using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using BioGen.Cli.Frame;
using BioGen.Cli.Pairwise;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Commands.Families;

/// <summary>Reads the members or the motifs of a family.</summary>
internal sealed partial class FamilyInput
{
    private readonly Option<MotifRows?> _rows = Parameters.Choice<MotifRows>(
        "--rows", "What the rows of a motif without letters are. [default: by its shape and its sums]");
    private readonly Option<bool> _keepFlanks = Parameters.Flag(
        "--keep-flanks", "Count the lower-case letters around sites in upper case too.");

    public Option<Molecule?> Type { get; } = Parameters.Choice<Molecule>(
        "--type", "What aligned sequences are. [default: what they look like]");

    public Option[] OfMotifs => [Type, _rows, _keepFlanks];

    public static InvalidInputException Error(string path, string cause) => new(InputFile.NameOf(path), 0, cause);

    public static string Cause(ArgumentException failure) => App.Describe(failure).TrimEnd('.');

    /// <summary>The alignments of a file in any format, or with a row on each line.</summary>
    public static List<Msa> ReadAlignments(Job job, string path) =>
        ReadRows(job.ReadText(path), path)?.ConvertAll(rows => ToAlignment(rows, path))
            ?? throw Error(path, "this is motifs or a table; give aligned sequences");

    /// <summary>Runs what reads the rows, and names the one whose letter it does not know.</summary>
    public T Model<T>(Job job, Msa alignment, string path, Func<string, T> build)
    {
        var letters = Encoding.ASCII.GetBytes(string.Concat(alignment.Rows.Take(100)).Replace("-", ""));
        var isDna = job.Get(Type) is { } type ? type == Molecule.Dna : Nucleotides.IsLikely(letters);
        var isRna = letters.ContainsAny("Uu"u8) && !letters.ContainsAny("Tt"u8);
        try
        {
            return build(!isDna ? Alphabets.Protein : isRna ? Alphabets.Rna : Alphabets.Dna);
        }
        catch (InvalidSymbolException failure)
        {
            var name = alignment.Names.Zip(alignment.Rows).First(row => row.Second.Contains(failure.Symbol)).First;
            var place = $"'{failure.Symbol}' in column {failure.Position + 1} of {name}";
            throw Error(path, $"{place} is not in the alphabet {failure.Alphabet}");
        }
        catch (ArgumentException failure)
        {
            throw Error(path, Cause(failure));
        }
    }

    /// <summary>The sets of aligned sites in a text; null if it has counts instead.</summary>
    public List<Msa>? ReadSites(Job job, string text, string path) => ReadRows(text, path)?.ConvertAll(
        rows => ToAlignment(job.Get(_keepFlanks) ? rows : WithoutFlanks(job, rows, path), path));

    public IReadOnlyList<MotifCounts> ReadMotifs(Job job, string path, string? name = null)
    {
        var text = job.ReadText(path);
        if (ReadSites(job, text, path) is { } sets)
        {
            return sets.ConvertAll(sites =>
                Model(job, sites, path, letters => MotifCounts.FromSites(letters, sites.Rows, name ?? sites.Title)));
        }

        try
        {
            var motifs = job.Get(_rows) is { } rows ? MotifCounts.Parse(text, rows) : MotifCounts.Parse(text);
            string NameOf(MotifCounts motif) => name ?? (motif.Name.Length > 0 ? motif.Name : Stem(path));
            foreach (var motif in motifs.Where(motif => motif.Note is not null))
                job.Warn($"{InputFile.NameOf(path)}: {NameOf(motif)}: {motif.Note}; --rows chooses");
            return [.. motifs.Select(motif => Named(motif, NameOf(motif)))];
        }
        catch (InvalidDataException failure)
        {
            throw InputFile.Placed(failure, path);
        }
    }

    /// <summary>Null for motifs or a table of numbers.</summary>
    private static List<AlignedRows>? ReadRows(string text, string path)
    {
        var lines = TextLine.Split(text).ConvertAll(line => line with { Text = line.Text.Trim() })
            .FindAll(line => line.Text is not ("" or ['#', ..]));
        static bool IsRow(TextLine line) =>
            line.Text.All(letter => char.IsAsciiLetter(letter) || "-.~*".Contains(letter));

        if (lines.Count == 0)
            throw Error(path, "the file is empty");

        var kind = FileRecogniser.Recognise(text);
        if (kind == FileKind.Unknown && lines.All(IsRow))
        {
            return [new(lines.ConvertAll(
                line => new SequenceRecord($"line {line.Number}", line.Text) { Line = line.Number }))];
        }

        // Motifs have headers like FASTA's, and a table of numbers may start like PHYLIP.
        var hasCounts = kind is FileKind.Motifs or FileKind.Unknown or FileKind.PhylipDistances
            || (kind is FileKind.Fasta && lines.SkipWhile(line => line.Text[0] != '>').Skip(1).Take(1).Any(
                line => line.Text.Any(char.IsDigit)))
            || (kind is FileKind.Phylip && !text.Any(char.IsAsciiLetter));
        using var reader = new LineReader(new MemoryStream(Encoding.UTF8.GetBytes(text)), InputFile.NameOf(path));
        return hasCounts ? null : MsaReader.ReadRecords(reader);
    }

    /// <summary>JASPAR's files of sites have each site in upper case, between flanks in lower case.</summary>
    private static AlignedRows WithoutFlanks(Job job, AlignedRows rows, string path)
    {
        var sites = rows.Records.ConvertAll(record => FlankedSite().Match(record.ToString()).Groups[1].Value);
        if (sites[0] == "" || sites.Exists(site => site.Length != sites[0].Length)
            || rows.Records.TrueForAll(record => record.Length == sites[0].Length))
        {
            return rows;
        }

        job.Note(
            $"{InputFile.NameOf(path)}: the lower-case flanks of the sites are left out; --keep-flanks counts them");
        return rows with
        {
            Records = [.. rows.Records.Zip(
                sites, (record, site) => new SequenceRecord(record.Name, site) { Line = record.Line })],
        };
    }

    private static MotifCounts Named(MotifCounts motif, string name) => new(motif.Alphabet, [.. motif.Values])
    {
        Name = name,
        Description = motif.Description,
        Background = motif.Background,
        IsSingleStranded = motif.IsSingleStranded,
    };

    private static Msa ToAlignment(AlignedRows rows, string path) =>
        (rows.Title.Length > 0 ? rows : rows with { Title = Stem(path) }).ToAlignment(InputFile.NameOf(path));

    private static string Stem(string path) => Path.GetFileName(InputFile.NameOf(path)).Split('.')[0];

    [GeneratedRegex(@"\A[a-z]*([A-Z]+)[a-z]*\z")]
    private static partial Regex FlankedSite();
}
