namespace BioGen.Toolkit.Formats;

/// <summary>The grammar of one sequence format.</summary>
internal abstract class RecordParser(LineReader lines, LetterScanner scanner)
{
    public abstract SequenceFormat Format { get; }

    /// <summary>The name, and after a space the description.</summary>
    public ByteBuffer Header { get; } = new();

    public ByteBuffer Qualities { get; } = new();

    public long FirstLine { get; protected set; }

    protected LineReader Lines => lines;

    protected LetterScanner Scanner => scanner;

    public static RecordParser For(LineReader lines, LetterScanner scanner)
    {
        // Comments may be longer than the head of a file.
        var kind = FileRecogniser.Recognise(lines);
        if (kind == FileKind.Unknown)
            kind = scanner.SkipToContent() < 0 ? FileKind.Fasta : FileRecogniser.Recognise(lines);

        return kind switch
        {
            FileKind.Fasta => new FastaParser(lines, scanner),
            FileKind.Fastq => new FastqParser(lines, scanner),
            FileKind.Pir => new PirParser(lines, scanner),
            FileKind.GenBank => new GenBankParser(lines, scanner),
            FileKind.Embl => new EmblParser(lines, scanner),
            FileKind.Gcg => new GcgParser(lines, scanner),
            FileKind.Gff when SkipToSequences(lines) => new FastaParser(lines, scanner),
            FileKind.Unknown => new BareParser(lines, scanner),

            // The throws of a die may look like the counts with which PHYLIP starts.
            FileKind.Phylip or FileKind.PhylipDistances when !FileRecogniser.Head(lines).Any(char.IsAsciiLetter) =>
                new BareParser(lines, scanner),
            FileKind.NamedRows or FileKind.Newick when scanner.HasOwnAlphabet => new BareParser(lines, scanner),
            _ when kind.HasRows() => new RowParser(lines, scanner, kind),
            _ => throw lines.Error(
                $"this is {kind.Describe()}; give sequences, such as FASTA, FASTQ, GenBank, EMBL or an alignment",
                line: 1),
        };
    }

    public virtual bool MoveNext()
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

    /// <summary>Checks the letters that were read against the number that the record announces.</summary>
    protected void RequireLength(long announced)
    {
        var length = scanner.Letters.Length;
        if (length != announced && !(length == announced + 1 && scanner.Letters.Span is [.., (byte)'*']))
        {
            var cause = length < announced ? "letters are missing" : "correct the one that is wrong";
            throw lines.Error($"the record has {length} letters, but announces {announced}; {cause}", FirstLine);
        }
    }

    /// <summary>GFF3 may end with the sequences that it annotates.</summary>
    private static bool SkipToSequences(LineReader lines)
    {
        while (lines.Next is >= 0 and not '>')
            lines.ReadLine();
        return lines.Next == '>';
    }
}
