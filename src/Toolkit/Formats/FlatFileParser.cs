using System.Globalization;
using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>
/// Records of keyed lines, then numbered lines of letters, then "//". Only name, description and letters are kept.
/// </summary>
internal abstract class FlatFileParser(LineReader lines, LetterScanner scanner) : RecordParser(lines, scanner)
{
    protected sealed override void ReadRecord()
    {
        var fields = ReadFields();
        var (name, description) = Describe(fields);
        Header.Append(Encoding.UTF8.GetBytes($"{name} {description.TrimEnd('.')}"));
        if (fields.ContainsKey("//"))
        {
            if (DeclaredLength(fields) != 0)
                throw Lines.Error(
                    $"record {name} holds no sequence; fetch it with its sequence, or as FASTA", FirstLine);
            return;
        }

        Scanner.ReadUntil('/');
        if (Lines.Next == '/')
            Lines.ReadLine();
        else if (Scanner.Letters.Length != DeclaredLength(fields))
            throw Lines.Error($"the file ends before the // of record {name}; it is cut off");
        if (DeclaredLength(fields) is { } announced)
            RequireLength(announced);
        Scanner.DropClosingStop();
    }

    /// <summary>The key of a record's first line, of its description, and of the line before its letters.</summary>
    protected abstract (string First, string Description, string Last) Keys { get; }

    /// <summary>The record's name, from the first line of each key.</summary>
    protected abstract string NameIn(Dictionary<string, string> fields);

    protected static string[] Words(string? text) =>
        text?.Split([' ', '\t', ';'], StringSplitOptions.RemoveEmptyEntries) ?? [];

    private (string Name, string Description) Describe(Dictionary<string, string> fields) =>
        (NameIn(fields), fields.GetValueOrDefault(Keys.Description, ""));

    private long? DeclaredLength(Dictionary<string, string> fields)
    {
        var words = Words(fields[Keys.First]);
        var unit = Array.FindLastIndex(words, word => word.TrimEnd('.').ToUpperInvariant() is "BP" or "AA");
        return unit > 0 && long.TryParse(words[unit - 1], CultureInfo.InvariantCulture, out var length) ? length : null;
    }

    private Dictionary<string, string> ReadFields()
    {
        var fields = new Dictionary<string, string>();
        var description = new StringBuilder();
        for (var key = ""; key != Keys.Last && key != "//";)
        {
            if (Lines.Next < 0)
                throw Lines.Error($"the file ends before this record's {Keys.Last} line; it is cut off", FirstLine);

            var line = Lines.ReadLine().TrimEnd(" \t"u8);
            var keyLength = line.IndexOfAny(" \t"u8) is >= 0 and var found ? found : line.Length;
            if (keyLength > 0)
                key = Encoding.Latin1.GetString(line[..keyLength]);

            // A release file has a preamble, in which no key counts.
            if (fields.Count == 0 && (key != Keys.First || keyLength == 0))
                key = "";
            else if (key == Keys.Description && !line.IsEmpty && description.Length < LineReader.MaxLineLength)
                description.Append(' ').Append(Lines.Decode(line[keyLength..], FirstLine).Trim());
            else if (keyLength > 0 && !fields.ContainsKey(key))
                fields[key] = Lines.Decode(line[keyLength..], FirstLine);
            else if (keyLength > 0 && key == Keys.First)
                throw Lines.Error("a record starts before the one above has ended", Lines.Line - 1);
        }

        fields[Keys.Description] = description.ToString().Trim();
        return fields;
    }
}

internal sealed class GenBankParser(LineReader lines, LetterScanner scanner) : FlatFileParser(lines, scanner)
{
    public override SequenceFormat Format => SequenceFormat.GenBank;

    protected override (string First, string Description, string Last) Keys => ("LOCUS", "DEFINITION", "ORIGIN");

    // Sequence editors write a full stop where they have no version.
    protected override string NameIn(Dictionary<string, string> fields) =>
        Words(fields.GetValueOrDefault("VERSION")).Take(1).Where(version => version != ".").Concat(
            Words(fields["LOCUS"])).FirstOrDefault("");
}

internal sealed class EmblParser(LineReader lines, LetterScanner scanner) : FlatFileParser(lines, scanner)
{
    public override SequenceFormat Format => SequenceFormat.Embl;

    protected override (string First, string Description, string Last) Keys => ("ID", "DE", "SQ");

    protected override string NameIn(Dictionary<string, string> fields) => Words(fields["ID"]) switch
    {
        [var accession, "SV", var version, ..] when version.All(char.IsAsciiDigit) => $"{accession}.{version}",
        var words => Words(fields.GetValueOrDefault("SV")).Concat(words).FirstOrDefault(""),
    };
}
