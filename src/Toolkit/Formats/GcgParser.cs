using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace BioGen.Toolkit.Formats;

/// <summary>GCG: any text, a line with the name and the length that ends in "..", and numbered letters.</summary>
internal sealed partial class GcgParser(LineReader lines, LetterScanner scanner) : RecordParser(lines, scanner)
{
    public override SequenceFormat Format => SequenceFormat.Gcg;

    protected override void ReadRecord()
    {
        var divider = Match.Empty;
        while (!divider.Success)
        {
            divider = Lines.Next >= 0
                ? Divider().Match(Lines.Decode(Lines.ReadLine()))
                : throw Lines.Error("the line that gives this record's length and ends in '..' is missing", FirstLine);
        }

        Header.Append(Encoding.UTF8.GetBytes(divider.Groups["name"].Value));
        Scanner.ReadUntil('!');
        RequireLength(long.Parse(divider.Groups["length"].Value, CultureInfo.InvariantCulture));
        Scanner.DropClosingStop();
    }

    [GeneratedRegex(@"\A\s*(?<name>\S*?)\s*Length: *(?<length>[0-9]{1,12})\s.*\.\.\s*\z", RegexOptions.NonBacktracking)]
    private static partial Regex Divider();
}
