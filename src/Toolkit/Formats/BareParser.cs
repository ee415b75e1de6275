using System.Text;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Formats;

/// <summary>One sequence without a header, named after its file.</summary>
internal sealed class BareParser(LineReader lines, LetterScanner scanner) : RecordParser(lines, scanner)
{
    public override SequenceFormat Format => SequenceFormat.Bare;

    protected override void ReadRecord()
    {
        if (!Scanner.HasOwnAlphabet)
            RefuseWords();

        var file = Lines.FileName.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? Lines.FileName[..^3]
            : Lines.FileName;
        Header.Append(Encoding.UTF8.GetBytes(Path.GetFileNameWithoutExtension(file).Replace(' ', '_')));
        Scanner.ReadUntil(stop: -1);
        Scanner.DropClosingStop();
    }

    /// <summary>Any text would pass for a protein, but a sequence comes whole or in groups of one length.</summary>
    private void RefuseWords()
    {
        var head = FileRecogniser.Head(Lines).ReplaceLineEndings("\n");

        // A later header gets a better message.
        if (head.Contains("\n>", StringComparison.Ordinal))
            return;

        foreach (var line in TextLine.Split(head).Where(line => line.Text is not ['#' or ';', ..]))
        {
            var words = Array.FindAll(line.Words, word => word.Any(char.IsAsciiLetter));
            var isInGroups = words.SkipLast(1).All(word => word.Length == words[0].Length)
                && words.TakeLast(1).All(last => last.TrimEnd('*').Length <= words[0].Length);
            if (!isInGroups && !Nucleotides.IsLikely(Encoding.ASCII.GetBytes(string.Concat(words)))
                && line.Text.Any(char.IsAsciiLetterLower))
            {
                throw Lines.Error(
                    "this is words or a table rather than a sequence; a FASTA header starts with '>'",
                    Lines.Line + line.Number - 1);
            }
        }
    }
}
