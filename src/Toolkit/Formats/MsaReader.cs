namespace BioGen.Toolkit.Formats;

/// <summary>
/// Reads alignments in aligned FASTA, Clustal, Stockholm, PHYLIP, NEXUS, MSF, MEGA or PIR. Format, gzip and encoding
/// are recognised by content.
/// </summary>
public static class MsaReader
{
    internal const int MaxBytes = 1 << 29;

    /// <summary>Reads a file that holds one alignment.</summary>
    /// <exception cref="InvalidInputException">The file is malformed, or its rows differ in length.</exception>
    public static Msa ReadFile(string path) => Read(LineReader.OpenFile(path), path);

    /// <inheritdoc cref="ReadFile"/>
    /// <param name="stream">The file's bytes. The stream is closed.</param>
    /// <param name="fileName">What to call it in messages.</param>
    public static Msa Read(Stream stream, string fileName)
    {
        using var lines = new LineReader(stream, fileName);
        var all = ReadRecords(lines);
        return all.Count == 1
            ? all[0].ToAlignment(fileName)
            : throw lines.Error("a second alignment starts here; ReadAll reads each", all[1].Records[0].Line);
    }

    /// <summary>Reads each alignment of a file, such as the families of a Stockholm database.</summary>
    /// <inheritdoc cref="Read"/>
    public static IReadOnlyList<Msa> ReadAll(Stream stream, string fileName)
    {
        using var lines = new LineReader(stream, fileName);
        return ReadRecords(lines).ConvertAll(rows => rows.ToAlignment(fileName));
    }

    /// <summary>
    /// The rows of each alignment with their gaps, or the records of any sequence file, whatever their lengths.
    /// </summary>
    internal static List<AlignedRows> ReadRecords(LineReader lines, string extraLetters = "") =>
        FileRecogniser.Recognise(lines) is var kind && kind.HasRows()
            ? ReadRows(lines, kind)
            : NotEmpty([new(ReadSequences(lines, extraLetters))], lines);

    internal static List<AlignedRows> ReadRows(LineReader lines, FileKind kind)
    {
        var (text, fileName) = (lines.ReadToEnd(MaxBytes), lines.FileName);
        if (kind == FileKind.NamedRows)
            lines.Note("each line is read as a name and its letters", line: 0);

        return NotEmpty(
            kind switch
            {
                FileKind.Nexus => NexusCharacters.Read(new NexusFile(text, fileName)),
                FileKind.Mega => [MegaParser.Parse(text, fileName)],
                FileKind.Msf => [MsfParser.Parse(TextLine.Split(text), fileName)],
                FileKind.Phylip => PhylipParser.ParseAll(TextLine.Split(text), fileName),
                _ => BlockParser.Parse(TextLine.Split(text), fileName, kind),
            },
            lines);
    }

    private static List<AlignedRows> NotEmpty(List<AlignedRows> all, LineReader lines) =>
        all.FindAll(rows => rows.Records.Count > 0) is [_, ..] found
            ? found
            : throw lines.Error("the file holds no sequence", line: 0);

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
}
