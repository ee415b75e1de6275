using System.Text;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Formats;

/// <summary>Gives the rows of the alignments in a file as sequences, with their gaps.</summary>
internal sealed class RowParser(LineReader lines, LetterScanner scanner, FileKind kind) : RecordParser(lines, scanner)
{
    private readonly Queue<SequenceRecord> _rows = new(MsaReader.ReadRows(lines, kind).SelectMany(set => set.Records));

    public override SequenceFormat Format => SequenceFormat.Alignment;

    public override bool MoveNext()
    {
        Header.Length = Scanner.Letters.Length = 0;
        if (_rows.Count == 0)
            return false;

        ReadRecord();
        return true;
    }

    protected override void ReadRecord()
    {
        var row = _rows.Dequeue();
        FirstLine = row.Line;
        Header.Append(Encoding.UTF8.GetBytes($"{row.Name.Replace(' ', '_')} {row.Description}"));

        var letters = row.ToString().Replace('~', Msa.Gap);
        if (letters.Contains('?'))
        {
            var known = Encoding.ASCII.GetBytes([.. letters.Where(char.IsAsciiLetter)]);
            letters = letters.Replace('?', Nucleotides.IsLikely(known) ? 'N' : 'X');
        }

        Scanner.Take(Encoding.ASCII.GetBytes(letters), row.Line);
        Scanner.DropClosingStop();
    }
}
