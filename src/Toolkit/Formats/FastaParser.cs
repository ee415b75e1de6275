namespace BioGen.Toolkit.Formats;

internal sealed class FastaParser(LineReader lines, LetterScanner scanner) : RecordParser(lines, scanner)
{
    public override SequenceFormat Format => SequenceFormat.Fasta;

    protected override void ReadRecord()
    {
        ReadHeader();
        Scanner.ReadUntil('>');
        Scanner.DropClosingStop();
    }
}
