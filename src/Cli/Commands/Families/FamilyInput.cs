using System.CommandLine;
using System.Text;
using BioGen.Cli.Frame;
using BioGen.Cli.Pairwise;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Commands.Families;

/// <summary>Reads the members or the motifs of a family.</summary>
internal sealed class FamilyInput
{
    public Option<Molecule?> Type { get; } = Parameters.Choice<Molecule>(
        "--type", "What aligned sequences are. [default: what they look like]");

    public static InvalidInputException Error(string path, string cause) => new(InputFile.NameOf(path), 0, cause);

    public static string Cause(ArgumentException failure) => App.Describe(failure).TrimEnd('.');

    /// <summary>An alignment in any format, or a row on each line; null for a table of numbers.</summary>
    public static Msa? ReadAlignment(string text, string path)
    {
        var name = InputFile.NameOf(path);
        List<TextLine> lines =
        [
            .. text.Split('\n').Select((line, index) => new TextLine(line.Trim().Trim('\ufeff', '\u001a'), index + 1))
                .Where(line => line.Text is not ("" or ['#', ..])),
        ];
        static bool IsRow(TextLine line) =>
            line.Text.All(letter => char.IsAsciiLetter(letter) || "-.~*".Contains(letter));

        if (lines.Count == 0)
            throw Error(path, "the file is empty");
        if (lines.All(IsRow))
        {
            var records = lines.ConvertAll(
                line => new SequenceRecord($"line {line.Number}", line.Text) { Line = line.Number });
            return Titled(MsaReader.ToAlignment(records, name), path);
        }

        var isFasta = lines.SkipWhile(line => line.Text[0] != '>')
            .Skip(1).Take(1).Any(line => !line.Text.Any(char.IsDigit));
        return isFasta || MsaReader.Recognise(text[..Math.Min(text.Length, 1 << 14)]) != MsaFormat.Fasta
            ? Titled(MsaReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), name), path)
            : null;
    }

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

    public IReadOnlyList<MotifCounts> ReadMotifs(Job job, string path, string? name = null)
    {
        var text = job.ReadText(path);
        if (ReadAlignment(text, path) is { } sites && (name ?? sites.Title) is var title)
            return [Model(job, sites, path, letters => MotifCounts.FromSites(letters, sites.Rows, title))];

        try
        {
            string NameOf(MotifCounts motif) => name ?? (motif.Name.Length > 0 ? motif.Name : Stem(path));
            return [.. MotifCounts.Parse(text).Select(motif => Named(motif, NameOf(motif)))];
        }
        catch (InvalidDataException failure)
        {
            throw InputFile.Placed(failure, path);
        }
    }

    private static MotifCounts Named(MotifCounts motif, string name) => new(motif.Alphabet, [.. motif.Values])
    {
        Name = name,
        Description = motif.Description,
        Background = motif.Background,
    };

    private static Msa Titled(Msa alignment, string path) =>
        alignment.Title.Length > 0
            ? alignment
            : new(alignment.Names, alignment.Rows) { Title = Stem(path), Family = alignment.Family };

    private static string Stem(string path) => Path.GetFileName(InputFile.NameOf(path)).Split('.')[0];
}
