namespace BioGen.Toolkit.Formats;

/// <summary>
/// Reads FASTA, FASTQ, GenBank, EMBL, PIR, GCG, bare sequence text or the rows of an alignment, one record at a time.
/// Format, gzip and encoding are recognised by content. Memory follows the longest record; an alignment is read whole.
/// </summary>
/// <example>
/// <code>
/// foreach (var record in SequenceReader.ReadFile("genome.fa.gz"))
///     Console.WriteLine($"{record.Name} {record.Length}");
/// </code>
/// </example>
public sealed class SequenceReader : IDisposable
{
    private readonly LineReader _lines;
    private readonly LetterScanner _scanner;
    private readonly bool _dropsGaps;
    private RecordParser? _parser;
    private long _count;

    /// <summary>Reads from a stream, which need not seek and is closed with the reader.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="fileName">What to call it in messages. Bare sequence text is named after it.</param>
    /// <param name="options">Other letters than the usual ones, a limit to the length, and more.</param>
    public SequenceReader(Stream stream, string fileName, SequenceReaderOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(fileName);
        options ??= new();
        var rules = ReadingRules.Current;
        _lines = new LineReader(
            stream, fileName, new(options.Encoding ?? rules.Encoding, options.Notify ?? rules.Notify));
        _dropsGaps = options.DropGaps;
        _scanner = new LetterScanner(_lines, options.ExtraLetters, options.MaxLength);
    }

    /// <summary>The format that the content shows.</summary>
    public SequenceFormat Format => Parser.Format;

    /// <summary>
    /// The name of the record that <see cref="MoveNext"/> read. A record without one is called "sequence" and its
    /// number.
    /// </summary>
    public string Name => SplitHeader().Name;

    /// <summary>The letters of the record that <see cref="MoveNext"/> read, valid until the next is read.</summary>
    public ReadOnlySpan<byte> Letters => _scanner.Letters.Span;

    /// <summary>Its quality characters, valid as long; empty unless the format is FASTQ.</summary>
    public ReadOnlySpan<byte> Qualities => Parser.Qualities.Span;

    internal double? Progress => _lines.Progress;

    private RecordParser Parser => _parser ??= RecordParser.For(_lines, _scanner);

    /// <summary>Opens a file.</summary>
    public static SequenceReader Open(string path, SequenceReaderOptions? options = null) =>
        new(LineReader.OpenFile(path), path, options);

    /// <summary>The records of a file, read as they are asked for.</summary>
    /// <exception cref="InvalidInputException">The file is malformed or cut off.</exception>
    public static IEnumerable<SequenceRecord> ReadFile(string path, SequenceReaderOptions? options = null)
    {
        using var reader = Open(path, options);
        while (reader.Read() is { } record)
            yield return record;
    }

    /// <summary>The next record, to keep; null at the end of the file.</summary>
    /// <exception cref="InvalidInputException">The file is malformed or cut off.</exception>
    public SequenceRecord? Read()
    {
        if (!MoveNext())
            return null;

        var (name, description) = SplitHeader();
        return new SequenceRecord(name, _scanner.Letters.Take())
        {
            Description = description,
            Qualities = Parser.Qualities.Take(),
            Line = Parser.FirstLine,
        };
    }

    /// <summary>
    /// Reads the next record into <see cref="Letters"/>, without allocating for FASTA and FASTQ; false at the end.
    /// </summary>
    /// <exception cref="InvalidInputException">The file is malformed or cut off.</exception>
    public bool MoveNext()
    {
        _count++;
        if (!Parser.MoveNext())
            return false;

        // In old FASTQ a dot is a base that was not called, and has a quality.
        if (_dropsGaps && Format != SequenceFormat.Fastq && _scanner.DropGaps())
            _lines.Note("the gaps are dropped, and positions count letters only", Parser.FirstLine);
        return true;
    }

    /// <summary>Closes the file.</summary>
    public void Dispose() => _lines.Dispose();

    private (string Name, string Description) SplitHeader()
    {
        var header = _lines.Decode(Parser.Header.Span, Parser.FirstLine).AsSpan().Trim();
        var end = 0;

        // NCBI joins the headers of identical sequences with control characters.
        while (end < header.Length && !char.IsWhiteSpace(header[end]) && !char.IsControl(header[end]))
            end++;
        return (end == 0 ? $"sequence{_count}" : header[..end].ToString(), header[end..].TrimStart().ToString());
    }
}
