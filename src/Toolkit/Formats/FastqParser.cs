namespace BioGen.Toolkit.Formats;

/// <summary>
/// Letters and qualities may be wrapped. Qualities may start with '@', so only their number tells where they end.
/// </summary>
internal sealed class FastqParser(LineReader lines, LetterScanner scanner) : RecordParser(lines, scanner)
{
    public override SequenceFormat Format => SequenceFormat.Fastq;

    protected override void ReadRecord()
    {
        if (Lines.Next != '@')
            throw Lines.Error("a FASTQ record starts with '@'; the one before may have the wrong number of qualities");

        ReadHeader();
        Scanner.ReadUntil('+');
        if (Lines.Next != '+')
            throw Lines.Error("the file ends before this record's '+' line; it is cut off", FirstLine);

        Lines.ReadLine();
        var (length, firstLine) = (Scanner.Letters.Length, Lines.Line);
        while (Qualities.Length < length && Lines.Next >= 0)
        {
            var before = Qualities.Length;
            if (!ReadQualityLine(length))
                throw Lines.Error(
                    $"the record has {length} letters but {(before > 0 ? before : "more")} qualities", firstLine);
        }

        if (Qualities.Length < length)
            throw Lines.Error(
                $"the record has {length} letters but {Qualities.Length} qualities; the file is cut off", firstLine);
    }

    /// <summary>Returns false if the line makes more qualities than there are letters.</summary>
    private bool ReadQualityLine(int length)
    {
        while (Lines.Buffered is { IsEmpty: false } text && !Lines.SkipLineEnd())
        {
            var count = text.IndexOfAnyExceptInRange((byte)'!', (byte)'~') is >= 0 and var found ? found : text.Length;
            if (count > length - Qualities.Length)
                return false;

            Qualities.Append(text[..count]);
            Lines.Advance(count);
            if (count == 0 && !Lines.SkipBlank())
                throw Lines.Error($"the byte 0x{Lines.Next:X2} is not a quality");
        }

        return true;
    }
}
