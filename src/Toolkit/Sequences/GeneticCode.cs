using System.Text;

namespace BioGen.Toolkit.Sequences;

/// <summary>One of NCBI's genetic codes.</summary>
/// <example><c>GeneticCode.Standard.Translate("ATGGCNTAA")</c> is <c>"MA*"</c>.</example>
public sealed class GeneticCode
{
    private static readonly int[] Bases =
        [.. Enumerable.Range(0, 128).Select(letter => Nucleotides.Bases((char)letter))];

    private readonly char[] _aminoAcids = [.. GeneticCodes.Standard];
    private readonly int[] _starts;

    /// <summary>The translation of every three sets of bases.</summary>
    private readonly Lazy<byte[]> _table;

    internal GeneticCode(int id, string name, string changes, string starts)
    {
        (Id, Name) = (id, name);
        foreach (var change in changes.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            _aminoAcids[IndexOf(change)] = change[^1];
        StartCodons = Array.AsReadOnly(starts.Split(' '));
        _starts = [.. StartCodons.Select(IndexOf)];
        _table = new(() => [.. Enumerable.Range(0, 1 << 12).Select(sets => (byte)Translate(sets))]);
    }

    /// <summary>Code 1.</summary>
    public static GeneticCode Standard => GeneticCodes.All[0];

    /// <summary>Every code, by rising number.</summary>
    public static IReadOnlyList<GeneticCode> All => Array.AsReadOnly(GeneticCodes.All);

    /// <summary>NCBI's number, as in a record's <c>transl_table</c>.</summary>
    public int Id { get; }

    /// <summary>The organisms or organelles that use it.</summary>
    public string Name { get; }

    /// <summary>The codons that can start a gene, as DNA.</summary>
    public IReadOnlyList<string> StartCodons { get; }

    /// <summary>The code with NCBI's number.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is none.</exception>
    public static GeneticCode FromId(int id) => Array.Find(GeneticCodes.All, code => code.Id == id)
        ?? throw new ArgumentOutOfRangeException(
            nameof(id), $"There is no genetic code {id}; choose from {string.Join(' ', All.Select(code => code.Id))}.");

    /// <summary>
    /// The protein of the first reading frame, with <c>*</c> for a stop. An ambiguous codon gives the amino acid that
    /// all its readings share, else B, Z, J or X. One or two letters left over are ignored.
    /// </summary>
    /// <param name="sequence">DNA or RNA in either case.</param>
    /// <param name="isGene">Whether a start codon at the beginning gives M, whatever it means elsewhere.</param>
    /// <exception cref="InvalidSymbolException">A letter is neither a base, an IUPAC code nor a gap.</exception>
    public string Translate(ReadOnlySpan<char> sequence, bool isGene = false) =>
        Translate(Nucleotides.ToBytes(sequence), isGene);

    /// <inheritdoc cref="Translate(ReadOnlySpan{char}, bool)"/>
    public string Translate(ReadOnlySpan<byte> sequence, bool isGene = false)
    {
        Nucleotides.Check(sequence);
        var table = _table.Value;
        var protein = new byte[sequence.Length / 3];
        for (var index = 0; index < protein.Length; index++)
            protein[index] = table[Sets(sequence.Slice(3 * index, 3))];
        if (isGene && protein.Length > 0 && Readings(Sets(sequence)).DefaultIfEmpty(-1).All(_starts.Contains))
            protein[0] = (byte)'M';
        return Encoding.ASCII.GetString(protein);
    }

    private static int IndexOf(string codon) =>
        codon[..3].Aggregate(0, (index, letter) => (4 * index) + "TCAG".IndexOf(letter));

    private static int Sets(ReadOnlySpan<byte> codon) =>
        (Bases[codon[0]] << 8) | (Bases[codon[1]] << 4) | Bases[codon[2]];

    private static IEnumerable<int> Readings(int sets) =>
        Enumerable.Range(0, 64).Where(
            codon =>
                ((sets >> (8 + (codon >> 4))) & (sets >> (4 + (codon >> 2 & 3))) & (sets >> (codon & 3)) & 1) != 0);

    private char Translate(int sets) =>
        string.Concat(Readings(sets).Select(codon => _aminoAcids[codon]).Distinct().Order()) switch
        {
            "" when sets == 0 => '-',
            [var only] => only,
            "DN" => 'B',
            "EQ" => 'Z',
            "IL" => 'J',
            _ => 'X',
        };
}
