using System.Text;
using System.Text.RegularExpressions;

namespace BioGen.Toolkit.Formats;

/// <summary>The one place that tells formats apart, by the start of a file.</summary>
internal static partial class FileRecogniser
{
    private const int HeadLength = 1 << 14;

    /// <summary>Shorter words in a second column are more likely the states of a character.</summary>
    private const int LeastNamedRow = 10;

    public static FileKind Recognise(LineReader lines) => Recognise(Head(lines));

    public static FileKind Recognise(string text)
    {
        var head = text[..Math.Min(text.Length, HeadLength)].TrimStart('\ufeff', '\u200b').TrimStart();
        if (head is ['>', ..])
            return AfterHeader(head);
        if (MarkedKind(head) is { } marked)
            return marked;

        var body = head[Comments().Match(head).Length..];
        return body switch
        {
            ['>', ..] => AfterHeader(body),
            ['@', ..] => Sam().IsMatch(body) ? FileKind.Sam : FileKind.Fastq,
            _ when GenBank().IsMatch(body) => FileKind.GenBank,
            _ when Motifs().IsMatch(body) => FileKind.Motifs,
            _ when Msf().IsMatch(body) => FileKind.Msf,
            _ when Gcg().IsMatch(body) => FileKind.Gcg,
            _ when Embl().IsMatch(body) => FileKind.Embl,
            _ when Clustal().IsMatch(body) => FileKind.Clustal,
            _ when Phylip().IsMatch(body) => FileKind.Phylip,
            _ when PhylipDistances().IsMatch(body) => FileKind.PhylipDistances,
            _ when Newick().IsMatch(body) => FileKind.Newick,
            _ => ForeignKind(body) ?? (AreNamedRows(body) ? FileKind.NamedRows : FileKind.Unknown),
        };
    }

    /// <summary>The start of what is left of a file.</summary>
    public static string Head(LineReader lines) => Encoding.UTF8.GetString(lines.Peek(HeadLength));

    /// <summary>Whether a line gives the counts with which a PHYLIP alignment starts.</summary>
    public static bool IsPhylipHeader(string line) => Phylip().IsMatch($"{line.Trim()}\n");

    /// <summary>Whether a line is the header of a table of names and sequences.</summary>
    public static bool IsTableHeader(string[] words) =>
        words is [_, var second] && second.ToUpperInvariant() is "SEQ" or "SEQUENCE" or "SEQUENCES";

    private static FileKind AfterHeader(string text) =>
        text is [_, _, _, ';', ..] && Pir().IsMatch(text) ? FileKind.Pir
        : Jaspar().IsMatch(text) ? FileKind.Motifs
        : FileKind.Fasta;

    /// <summary>Formats whose first line looks like a comment.</summary>
    private static FileKind? MarkedKind(string head) => head switch
    {
        not ['#', ..] => null,
        _ when head[1..].TrimStart().StartsWith("STOCKHOLM", StringComparison.Ordinal) => FileKind.Stockholm,
        _ when head.StartsWith("#NEXUS", StringComparison.OrdinalIgnoreCase) => FileKind.Nexus,
        _ when Mega().IsMatch(head) => FileKind.Mega,
        _ when head.StartsWith("##gff", StringComparison.Ordinal) => FileKind.Gff,
        _ when head.StartsWith("##fileformat=VCF", StringComparison.Ordinal) => FileKind.Vcf,
        _ when head.StartsWith("##maf", StringComparison.Ordinal) => FileKind.Maf,
        _ when head.Contains("# Align_format: ", StringComparison.Ordinal) => FileKind.Report,
        _ => null,
    };

    private static FileKind? ForeignKind(string body) =>
        Foreign().Match(body).Groups.Values.Skip(1).FirstOrDefault(group => group.Success) is { } found
            ? Enum.Parse<FileKind>(found.Name)
            : null;

    /// <summary>
    /// Two words on each line may also be one sequence in blocks, so some first word must be unlike the letters.
    /// </summary>
    private static bool AreNamedRows(string body)
    {
        var rows = body.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(line => new TextLine(line, 0).Words)
            .Where(words => words is [[not '#', ..], ..] && !IsTableHeader(words))
            .ToList();

        // The head may end within a line.
        if (rows.Count > 1 && body.Length > HeadLength / 2)
            rows.RemoveAt(rows.Count - 1);

        static bool IsRow(string word) => word.All(c => TextLine.IsRowLetter(c) && !char.IsAsciiDigit(c));
        static bool IsBase(char letter) => "ACGTUNacgtun-.".Contains(letter);
        static bool IsName(string first, string letters) => !first.All(char.IsAsciiDigit)
            && (!IsRow(first) || first.Any(char.IsLower) != letters.Any(char.IsLower)
                || (letters.All(IsBase) && 2 * first.Count(IsBase) < first.Length)
                || letters.Length > 2 * first.Length + LeastNamedRow);

        return rows is [[_, { Length: >= LeastNamedRow }], ..]
            && rows.TrueForAll(words => words is [_, var letters] && IsRow(letters))
            && rows.Exists(words => IsName(words[0], words[1]));
    }

    [GeneratedRegex(@"\A([;#][^\r\n]*[\r\n]\s*)*")]
    private static partial Regex Comments();

    /// <summary>A type before the name, and then a description that is no sequence, or else a closing star.</summary>
    [GeneratedRegex(@"\A>(P1|F1|DL|DC|D1|RL|RC|N1|N3|XX);[^\r\n]*(\r\n?|\n)([\r\n]|[^\r\n]*[^A-Za-z*\r\n-]|[^>]*\*)")]
    private static partial Regex Pir();

    [GeneratedRegex(@"\A>[^\r\n]*[\r\n]\s*[Aa]\s*[\[|:]\s*[0-9]")]
    private static partial Regex Jaspar();

    [GeneratedRegex(@"\A#mega[^\S\r\n]*[\r\n]", RegexOptions.IgnoreCase)]
    private static partial Regex Mega();

    [GeneratedRegex(@"\A@(HD|SQ|RG|PG)\t[A-Z]{2}:")]
    private static partial Regex Sam();

    [GeneratedRegex(@"\A(LOCUS[ \t]|[^\r\n]{0,60}Genetic Sequence Data Bank)")]
    private static partial Regex GenBank();

    [GeneratedRegex(@"\AID   \S")]
    private static partial Regex Embl();

    /// <summary>MEME or TRANSFAC.</summary>
    [GeneratedRegex(@"^(MEME version |P[0O][ \t]+A[ \t]+C[ \t])", RegexOptions.Multiline)]
    private static partial Regex Motifs();

    [GeneratedRegex(@"\A!![AN]A_MULTIPLE_ALIGNMENT|\bMSF: *[0-9]+[^\r\n]*\.\.")]
    private static partial Regex Msf();

    [GeneratedRegex(@"\A!![AN]A_SEQUENCE|\bLength: *[0-9]+[^\r\n]*Check: *[0-9]+ *\.\.")]
    private static partial Regex Gcg();

    [GeneratedRegex(@"\A(CLUSTAL|MUSCLE\b|PROBCONS|MSAPROBS|Kalign\b|[^\r\n]*multiple sequence alignment)")]
    private static partial Regex Clustal();

    [GeneratedRegex(@"\A[0-9]+[^\S\r\n]+[0-9]+([^\S\r\n]+[IS])?[^\S\r\n]*[\r\n]")]
    private static partial Regex Phylip();

    /// <summary>A count alone on its line, and then a name that no delimited cell follows.</summary>
    [GeneratedRegex(@"\A(?!1\s+[A-Za-z]{10})[0-9]+[^\S\r\n]*[\r\n](?!\s*[^\s;,]*[;,] ?[-0-9"";,\r\n])")]
    private static partial Regex PhylipDistances();

    [GeneratedRegex(@"\A(\[[^\]]*\]\s*)*\(|\A[^\s;,]+;\s*\z")]
    private static partial Regex Newick();

    /// <summary>Each group is named after its kind.</summary>
    [GeneratedRegex(
        """
        \A(?:
            (?<Profiles> HMMER[0-9] | HHsearch\x20 | INFERNAL )
          | (?<Gff> (?:[^\t\r\n]+\t){3} [0-9]+\t[0-9]+\t [^\t\r\n]+\t [-+.?]\t [012.]\t )
          | (?<Sam> \S+\t[0-9]+\t\S+\t[0-9]+\t[0-9]+\t (?:\*|(?:[0-9]+[MIDNSHP=X])+)\t )
          | (?<Track> track\x20\w+= | browser\x20position | (?:fixed|variable)Step\s | chr\w+\t[0-9]+\t[0-9]+\s )
          | (?<Gfa> H\tVN:Z: | S\t\S+\t(?:\*|[ACGTNacgtn]{10}) )
          | (?<Structure> HEADER\x20{4} | (?:ATOM\x20\x20|HETATM|MODEL\x20|REMARK|SEQRES)\x20+[0-9] | data_\w+\s+[\#_] )
          | (?<Report> (?:T|PSI-?)?BLAST[NPX]?\x20[0-9]\. )
          | (?<Asn1> [\w-]+\x20::=\x20 )
          | (?<Json> \[?\s*\{\s*" )
          | (?<Markup> <[!?] | <(?i:html|svg) ))
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Foreign();
}
