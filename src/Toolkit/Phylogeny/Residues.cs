using System.Text;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>What the letters of an alignment stand for.</summary>
internal static class Residues
{
    /// <summary>
    /// DNA or protein; or the letters that occur, if they are mostly digits, or just two such as R and Y.
    /// </summary>
    public static string AlphabetOf(Msa alignment)
    {
        var counts = new long[128];
        foreach (var row in alignment.Rows)
        {
            foreach (var letter in row)
                counts[char.ToUpperInvariant(letter)]++;
        }

        var seen = string.Concat(Enumerable.Range(0, 128)
            .Select(code => (char)code)
            .Where(letter => counts[letter] > 0 && char.IsAsciiLetterOrDigit(letter)));
        double Share(string letters) => (double)letters.Sum(letter => counts[letter]) / seen.Sum(all => counts[all]);
        if (Share("0123456789") > 0.5)
            return seen is "0" or "1" ? "01" : seen;
        if (seen.Length == 2 && Share("ACGTUNX") < 1)
            return seen;

        var isDna = Nucleotides.AreAll(Encoding.ASCII.GetBytes(seen)) && Share("ACGTUNX") >= 0.75;
        return isDna ? Alphabets.Dna : Alphabets.Protein;
    }

    /// <summary>
    /// For each ASCII letter, the bits of the alphabet's letters that it may be; none for a gap or an unknown one.
    /// </summary>
    public static ulong[] Sets(string alphabet)
    {
        alphabet = alphabet.ToUpperInvariant();
        if (alphabet.Length is < 2 or > 64 || alphabet.Distinct().Count() < alphabet.Length)
            throw new ArgumentException($"An alphabet has 2 to 64 different letters, which '{alphabet}' has not.");

        bool MayBe(char letter, char state) => letter == state
            || (IsNucleotide(alphabet) && (Nucleotides.Bases(letter) & Nucleotides.Bases(state)) != 0)
            || (alphabet == Alphabets.Protein && $"{letter}{state}" is "BD" or "BN" or "ZE" or "ZQ" or "JI" or "JL");
        var sets = new ulong[128];
        for (var letter = '\0'; letter < sets.Length; letter++)
        {
            for (var state = 0; state < alphabet.Length; state++)
                sets[letter] |= MayBe(char.ToUpperInvariant(letter), alphabet[state]) ? 1UL << state : 0;
        }

        return sets;
    }

    public static bool IsNucleotide(string alphabet) => alphabet.ToUpperInvariant() is Alphabets.Dna or Alphabets.Rna;
}
