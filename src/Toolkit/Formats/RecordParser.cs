namespace BioGen.Toolkit.Formats;

/// <summary>The grammar of one sequence format.</summary>
internal abstract class RecordParser(LineReader lines, LetterScanner scanner)
{
    private const int SignatureLength = 80;

    public abstract SequenceFormat Format { get; }

    /// <summary>The name, and after a space the description.</summary>
    public ByteBuffer Header { get; } = new();

    public ByteBuffer Qualities { get; } = new();

    public long FirstLine { get; private set; }

    protected LineReader Lines => lines;

    protected LetterScanner Scanner => scanner;

    /// <summary>Recognises the format by the first line that is no comment.</summary>
    public static RecordParser For(LineReader lines, LetterScanner scanner)
    {
        RefuseOtherFormats(lines);
        var first = scanner.SkipToContent();
        RefuseOtherFormats(lines);
        var line = lines.Peek(SignatureLength);
        return first switch
        {
            '>' or < 0 => new FastaParser(lines, scanner),
            '@' => new FastqParser(lines, scanner),
            _ when line.StartsWith("LOCUS "u8) || line.StartsWith(
                "LOCUS\t"u8) || line.IndexOf("Genetic Sequence Data Bank"u8) >= 0 =>
                new GenBankParser(lines, scanner),
            _ when line.StartsWith("ID   "u8) => new EmblParser(lines, scanner),
            _ => new BareParser(lines, scanner),
        };
    }

    public bool MoveNext()
    {
        Header.Length = Qualities.Length = scanner.Letters.Length = 0;
        if (scanner.SkipToContent() < 0)
            return false;

        FirstLine = lines.Line;
        ReadRecord();
        return true;
    }

    /// <summary>Reads the record that starts at the next byte.</summary>
    protected abstract void ReadRecord();

    /// <summary>Reads a header that follows a one-character mark.</summary>
    protected void ReadHeader()
    {
        var header = lines.ReadLine()[1..];
        if (header.Contains((byte)0))
            throw lines.Error("there is a zero byte; this is not a text file, or it is damaged", FirstLine);
        Header.Append(header);
    }

    /// <summary>Formats that would otherwise pass for bare text, or fail with a puzzling message.</summary>
    private static void RefuseOtherFormats(LineReader lines)
    {
        var line = lines.Peek(SignatureLength);
        var format = line.StartsWith("@HD\t"u8) || line.StartsWith("@SQ\t"u8) ? "SAM"
            : line.StartsWith("CLUSTAL "u8) || line.StartsWith("MUSCLE "u8) ? "a Clustal alignment"
            : line.StartsWith("# STOCKHOLM"u8) ? "a Stockholm alignment"
            : line.StartsWith("#NEXUS"u8) ? "NEXUS"
            : line.StartsWith("##gff"u8) ? "GFF"
            : line.StartsWith("##fileformat=VCF"u8) ? "VCF"
            : line.StartsWith("<!"u8) || line.StartsWith("<html"u8) || line.StartsWith("<?xml"u8) ? "a web page or XML"
            : null;
        if (format is not null)
            throw lines.Error($"this is {format}; give FASTA, FASTQ, GenBank, EMBL or bare sequence text");
    }
}
