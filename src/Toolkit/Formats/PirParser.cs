namespace BioGen.Toolkit.Formats;

/// <summary>PIR, also called NBRF: a type and a name, a line of description, and letters up to a star.</summary>
internal sealed class PirParser(LineReader lines, LetterScanner scanner) : RecordParser(lines, scanner)
{
    public override SequenceFormat Format => SequenceFormat.Pir;

    protected override void ReadRecord()
    {
        if (Lines.ReadLine() is not [(byte)'>', _, _, (byte)';', .. var name])
            throw Lines.Error("a PIR record starts with '>', its type and a semicolon, as in '>P1;name'", FirstLine);

        Header.Append(name);
        Header.Append(" "u8);
        Header.Append(Lines.ReadLine());
        while (Scanner.SkipToContent() is >= 0 and not '>')
        {
            // Annotation has a letter for its kind, as in "C;Species: ".
            if (Lines.Peek(2) is [_, (byte)';'])
                Lines.ReadLine();
            else
                Scanner.ReadLine();
        }

        if (Scanner.Letters.Span is not [.., (byte)'*'])
            throw Lines.Error("this PIR record lacks its closing '*'; is the file cut off?", FirstLine);

        Scanner.Letters.Length--;
    }
}
