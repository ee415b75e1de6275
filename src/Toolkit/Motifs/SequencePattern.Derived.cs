using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Motifs;

public sealed partial class SequencePattern
{
    private const string IupacCodes = "ACGTRYSWKMBDHVN";

    /// <summary>
    /// Reads IUPAC nucleotide codes, such as <c>TATAWAWR</c>. U and T are one letter, and a code in a sequence matches
    /// where all that it stands for would.
    /// </summary>
    /// <exception cref="FormatException">The message names the position that cannot be read.</exception>
    public static SequencePattern ParseIupac(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var body = text.Trim();
        if (body.Length is 0 or > MaxLength)
            throw new FormatException($"A pattern must have 1 to {MaxLength} letters, not {body.Length}.");

        string Set(char code, int index) => char.IsAsciiLetter(code) && Nucleotides.Bases(code) is > 0 and var bases
            ? $"[{string.Concat($"{IupacCodes}UX".Where(letter => (Nucleotides.Bases(letter) & ~bases) == 0))}]"
            : throw new FormatException($"'{code}' at position {index + 1} is not an IUPAC code for nucleotides.");
        return new SequencePattern(body, string.Concat(body.Select(Set)));
    }

    /// <summary>
    /// The narrowest IUPAC pattern that matches every row of an alignment of DNA or RNA without gaps.
    /// </summary>
    /// <exception cref="ArgumentException">A row has a gap, or a letter that is no nucleotide.</exception>
    public static SequencePattern DeriveIupac(Msa alignment)
    {
        var bases = new int[alignment.Length];
        foreach (var (name, row) in alignment.Names.Zip(alignment.Rows))
        {
            foreach (var (column, letter) in row.Index())
            {
                bases[column] |= letter != Msa.Gap && Nucleotides.Bases(letter) is > 0 and var set
                    ? set
                    : throw new ArgumentException(
                        $"{name} has '{letter}' in column {column + 1}, which only a PROSITE pattern can express.");
            }
        }

        return ParseIupac(string.Concat(bases.Select(set => IupacCodes.First(code => Nucleotides.Bases(code) == set))));
    }

    /// <summary>
    /// A PROSITE pattern that matches every row. Columns with a gap or too many letters become runs of <c>x</c>, which
    /// are left out at both ends.
    /// </summary>
    /// <param name="alignment">The members.</param>
    /// <param name="maxLetters">The most different letters of a column that are listed.</param>
    /// <exception cref="ArgumentException">No column is that well conserved.</exception>
    public static SequencePattern DeriveProsite(Msa alignment, int maxLetters = 3)
    {
        var (elements, runStart) = (new List<string>(), 0);
        for (var column = 0; column < alignment.Length; column++)
        {
            var letters = string.Concat(alignment.Rows.Select(row => char.ToUpperInvariant(row[column]))
                .Distinct().Order());
            if (letters.Length > maxLetters || !letters.All(letter => char.IsAsciiLetter(letter) && letter != 'X'))
                continue;

            var counts = alignment.Rows.Select(row => row[runStart..column].Count(letter => letter != Msa.Gap))
                .ToList();
            var (least, most) = (counts.Min(), counts.Max());
            if (elements.Count > 0 && most > 0)
                elements.Add(least < most ? $"x({least},{most})" : most > 1 ? $"x({most})" : "x");
            elements.Add(letters.Length == 1 ? letters : $"[{letters}]");
            runStart = column + 1;
        }

        return elements.Count > 0
            ? ParseProsite(string.Join('-', elements))
            : throw new ArgumentException($"Every column has a gap or more than {maxLetters} different letters.");
    }
}
