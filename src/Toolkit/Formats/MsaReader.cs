using System.Text.RegularExpressions;

namespace BioGen.Toolkit.Formats;

/// <summary>
/// Reads an alignment in aligned FASTA, Clustal, Stockholm or PHYLIP. Format, gzip and encoding are recognised by
/// content.
/// </summary>
public static partial class MsaReader
{
    private const int MaxBytes = 1 << 29;
    private const int HeadLength = 1 << 14;

    /// <summary>Reads a file that holds one alignment.</summary>
    /// <exception cref="InvalidInputException">The file is malformed, or its rows differ in length.</exception>
    public static Msa ReadFile(string path) => Read(LineReader.OpenFile(path), path);

    /// <inheritdoc cref="ReadFile"/>
    /// <param name="stream">The file's bytes. The stream is closed.</param>
    /// <param name="fileName">What to call it in messages.</param>
    public static Msa Read(Stream stream, string fileName)
    {
        using var lines = new LineReader(stream, fileName);
        var family = new Dictionary<string, TextLine>();
        var (records, title) = ReadRecords(lines, family: family);
        return ToAlignment(records, fileName, title, family);
    }

    /// <summary>
    /// The rows of an alignment with their gaps, or the records of any sequence file, whatever their lengths.
    /// </summary>
    internal static (List<SequenceRecord> Records, string Title) ReadRecords(
        LineReader lines, string extraLetters = "", Dictionary<string, TextLine>? family = null)
    {
        var format = Recognise(TextDecoding.GetString(lines.Peek(HeadLength)));
        var (records, title) = format switch
        {
            MsaFormat.Phylip => (new PhylipParser(TextLine.ReadAll(lines, MaxBytes), lines.FileName).Parse(), ""),
            MsaFormat.Clustal or MsaFormat.Stockholm =>
                new BlockParser(lines.FileName, format, family).Parse(TextLine.ReadAll(lines, MaxBytes)),
            _ => (ReadSequences(lines, extraLetters), ""),
        };
        return records.Count > 0 ? (records, title) : throw lines.Error("the file holds no sequence", line: 0);
    }

    internal static Msa ToAlignment(
        IReadOnlyList<SequenceRecord> records, string fileName, string title = "", Dictionary<string, TextLine>? family = null)
    {
        // The odd one out is to blame, even if it comes first.
        var usual = records.GroupBy(record => record.Length).MaxBy(group => group.Count())!.First();
        if (records.FirstOrDefault(record => record.Length != usual.Length) is { } odd)
        {
            throw new InvalidInputException(
                fileName,
                odd.Line,
                $"{odd.Name} has {odd.Length} columns, but {usual.Name} has {usual.Length}; the rows of an alignment are equally long");
        }

        return new Msa(
            records.Select(row => row.Name),
            records.Select(row => row.ToString()),
            records.Select(row => row.Description))
        {
            Title = title,
            Family = family ?? [],
        };
    }

    /// <summary>FASTA stands for whatever the sequence reader takes.</summary>
    internal static MsaFormat Recognise(string head) =>
        StockholmHead().IsMatch(head) ? MsaFormat.Stockholm
        : ClustalHead().IsMatch(head) ? MsaFormat.Clustal
        : PhylipHead().IsMatch(head) ? MsaFormat.Phylip
        : MsaFormat.Fasta;

    private static List<SequenceRecord> ReadSequences(LineReader lines, string extraLetters)
    {
        var text = lines.Peek(MaxBytes + 1).ToArray();
        if (text.Length > MaxBytes)
            throw lines.Error($"the file is larger than the limit of {MaxBytes >> 20} MB", line: 0);

        List<SequenceRecord> With(string letters)
        {
            using var reader = new SequenceReader(
                new MemoryStream(text), lines.FileName, new() { ExtraLetters = letters });
            var records = new List<SequenceRecord>();
            while (reader.Read() is { } record)
                records.Add(record);
            return records;
        }

        static bool AreLevel(List<SequenceRecord> rows) => rows.TrueForAll(row => row.Length == rows[0].Length);

        // A closing '*' is dropped from a sequence, but in an alignment it may fill the last column of some rows.
        var records = With(extraLetters + "?~");
        return !AreLevel(records) && text.Contains((byte)'*') && With(extraLetters + "?~*") is var kept
            && AreLevel(kept) ? kept : records;
    }

    [GeneratedRegex(@"\A\s*#\s*STOCKHOLM")]
    private static partial Regex StockholmHead();

    [GeneratedRegex(@"\A\s*(CLUSTAL|MUSCLE\b|PROBCONS|MSAPROBS|Kalign\b|[^>;#@\r\n]*multiple sequence alignment)")]
    private static partial Regex ClustalHead();

    [GeneratedRegex(@"\A\s*[0-9]+[^\S\r\n]+[0-9]+([^\S\r\n]+[IS])?[^\S\r\n]*[\r\n]")]
    private static partial Regex PhylipHead();
}
