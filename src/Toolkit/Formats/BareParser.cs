using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>One sequence without a header, named after its file.</summary>
internal sealed class BareParser(LineReader lines, LetterScanner scanner) : RecordParser(lines, scanner)
{
    public override SequenceFormat Format => SequenceFormat.Bare;

    protected override void ReadRecord()
    {
        var file = Lines.FileName.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? Lines.FileName[..^3]
            : Lines.FileName;
        Header.Append(Encoding.UTF8.GetBytes(Path.GetFileNameWithoutExtension(file).Replace(' ', '_')));
        Scanner.ReadUntil(stop: -1);
        Scanner.DropClosingStop();
    }
}
