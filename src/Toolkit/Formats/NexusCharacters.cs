using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>The alignment in a <c>DATA</c> or <c>CHARACTERS</c> block of NEXUS.</summary>
internal sealed class NexusCharacters(NexusFile file, NexusBlock block)
{
    /// <summary>The IUPAC code of each set of bases, with a bit for each of A, C, G and T.</summary>
    private const string CodeOfBases = "?ACMGRSVTWYHKDBN";

    private readonly NexusCommand _format = block["format"];
    private readonly List<Row> _rows = [];

    public static List<AlignedRows> Read(NexusFile file) =>
        [.. file.Blocks("data", "characters").Select(block => new NexusCharacters(file, block).Read())];

    private AlignedRows Read()
    {
        if (_format.Has("transpose") || _format.Has("tokens") || _format.Has("nolabels")
            || _format["datatype"]?.ToUpperInvariant() == "CONTINUOUS")
        {
            throw file.Error(
                _format.Name, "only a matrix with a named row for each taxon and a letter for each state is read");
        }

        var length = file.Dimension(block, "nchar") ?? throw file.Error(block.Name, "the block gives no NCHAR");
        var count = file.Dimension(block, "ntax") ?? file.TaxaOf(block).Count;
        ReadMatrix(length);
        if (_rows.Find(row => row.Letters.Length != length) is { } odd)
            throw file.Error(
                odd.Name, $"{odd.Name.Text} has {odd.Letters.Length} columns, but NCHAR announces {length}");
        if (_rows.Count == 0 || (count > 0 && _rows.Count != count))
            throw file.Error(block["matrix"].Name, $"there are {_rows.Count} rows, but NTAX announces {count}");

        return new(_rows.ConvertAll(ToRecord)) { Title = block["title"].Words.FirstOrDefault().Text ?? "" };
    }

    /// <summary>In an interleaved matrix a line ends a piece of a row; otherwise only its length ends a row.</summary>
    private void ReadMatrix(int length)
    {
        var (isInterleaved, byName) = (_format.Has("interleave"), new Dictionary<string, Row>());
        var (row, line) = ((Row?)null, 0);
        foreach (var word in block["matrix"].Words)
        {
            if (row is not null
                && (row.Set is not null || (isInterleaved ? word.Line == line : row.Letters.Length < length)))
                Append(row, word.Text);
            else if (!isInterleaved || !byName.TryGetValue(word.Text, out row))
                _rows.Add(byName[word.Text] = row = new Row(word));
            line = word.Line;
        }
    }

    /// <summary>Several states in brackets are one column.</summary>
    private void Append(Row row, string text)
    {
        foreach (var letter in text)
        {
            if (letter is '{' or '(')
            {
                row.Set = "";
            }
            else if (letter is '}' or ')' && row.Set is not null)
            {
                row.Letters.Append(CodeOf(row.Set));
                row.Set = null;
            }
            else if (row.Set is null)
            {
                row.Letters.Append(letter);
            }
            else if (letter != ',' && !row.Set.Contains(letter))
            {
                row.Set += letter;
            }
        }
    }

    private char CodeOf(string states)
    {
        var bases = states.ToUpperInvariant().Replace('U', 'T');
        if (_format["datatype"]?.ToUpperInvariant() is "DNA" or "RNA" or "NUCLEOTIDE" && bases.All("ACGT".Contains))
            return CodeOfBases[bases.Distinct().Sum(letter => 1 << "ACGT".IndexOf(letter))];
        if (states.Length == 1)
            return states[0];

        ReadingRules.Current.Note(file.FileName, block.Name.Line, "a cell with several states is read as unknown");
        return '?';
    }

    private SequenceRecord ToRecord(Row row)
    {
        var letters = row.Letters.ToString();
        if (_format["matchchar"] is [var same])
            letters = AlignedRows.Resolve(letters, _rows[0].Letters.ToString(), same);
        if (_format["missing"] is [var missing] && !char.IsAsciiLetter(missing) && missing != Msa.Gap)
            letters = letters.Replace(missing, '?');
        if (_format["gap"] is [var gap])
            letters = letters.Replace(gap, Msa.Gap);
        return new(row.Name.Text, AlignedRows.Checked(letters, row.Name.Text, file.FileName, row.Name.Line))
        {
            Line = row.Name.Line,
        };
    }

    private sealed record Row(NexusWord Name)
    {
        public StringBuilder Letters { get; } = new();

        /// <summary>The states after a bracket that is still open.</summary>
        public string? Set { get; set; }
    }
}
