using System.Globalization;

namespace BioGen.Checks;

/// <summary>An alphabet with the rules for reading text in it: case, U for T, and IUPAC codes.</summary>
internal sealed class LetterSet
{
    private const string AminoAcids = "ARNDCQEGHILKMFPSTWYV";

    private static readonly Dictionary<char, string> NucleotideCodes = new()
    {
        ['R'] = "AG",
        ['Y'] = "CT",
        ['S'] = "CG",
        ['W'] = "AT",
        ['K'] = "GT",
        ['M'] = "AC",
        ['B'] = "CGT",
        ['D'] = "AGT",
        ['H'] = "ACT",
        ['V'] = "ACG",
        ['N'] = "ACGT",
        ['X'] = "ACGT", // Not IUPAC's, but what repeat maskers write.
    };

    private static readonly Dictionary<char, string> ProteinCodes = new()
    {
        ['B'] = "DN",
        ['Z'] = "EQ",
        ['J'] = "IL",
        ['U'] = "C",
        ['O'] = "K",
        ['X'] = AminoAcids,
    };

    private readonly bool _ignoresCase;

    /// <summary>The letters must have passed <see cref="FindError"/>.</summary>
    public LetterSet(string letters)
    {
        Letters = letters;
        var upper = letters.ToUpperInvariant();
        _ignoresCase = upper.Distinct().Count() == letters.Length;
        IsProtein = AminoAcids.All(upper.Contains);
        IsNucleotide = "ACG".All(upper.Contains) && "TU".Any(upper.Contains)
            && upper.All(letter => "ACGTU*-".Contains(letter) || NucleotideCodes.ContainsKey(letter));
    }

    public string Letters { get; }

    public int Count => Letters.Length;

    public bool IsNucleotide { get; }

    public bool IsProtein { get; }

    /// <summary>Why the text is no alphabet, with the index of the letter at fault; null if it is one.</summary>
    public static (string Message, int Index)? FindError(string letters)
    {
        if (letters.Length == 0)
            return ("The alphabet is empty; give its letters, such as \"ACGT\"", 0);

        for (var index = 0; index < letters.Length; index++)
        {
            var letter = letters[index];
            if (letter is <= ' ' or > '~')
                return ($"{Quote(letter)} cannot be a letter; use printable ASCII without spaces", index);
            if (letters.IndexOf(letter) < index)
                return ($"The letter {Quote(letter)} is repeated; name each letter once", index);
        }

        return null;
    }

    /// <summary>The letter as a message shows it: in quotes, or as a code point where it would not be seen.</summary>
    public static string Quote(char letter) => letter is >= ' ' and <= '~'
        ? $"'{letter}'"
        : "U+" + ((int)letter).ToString("X4", CultureInfo.InvariantCulture);

    /// <summary>The index of the alphabet's letter that this one reads as, or -1.</summary>
    public int IndexOf(char letter)
    {
        var index = IndexOfEitherCase(letter);
        if (index >= 0 || !IsNucleotide)
            return index;

        return letter switch
        {
            'U' or 'u' => IndexOfEitherCase((char)(letter - 1)),
            'T' or 't' => IndexOfEitherCase((char)(letter + 1)),
            _ => -1,
        };
    }

    /// <summary>
    /// The indices of the letters that this one stands for: its own, those of an IUPAC code that is not itself in the
    /// alphabet, or none if it is unknown.
    /// </summary>
    public int[] Meanings(char letter)
    {
        var index = IndexOf(letter);
        if (index >= 0)
            return [index];

        var codes = IsNucleotide ? NucleotideCodes : IsProtein ? ProteinCodes : null;
        return letter <= '~' && codes is not null && codes.TryGetValue(char.ToUpperInvariant(letter), out var meanings)
            ? [.. meanings.Select(IndexOfAnyCase)]
            : [];
    }

    private int IndexOfAnyCase(char upper) => Math.Max(IndexOf(upper), IndexOf(char.ToLowerInvariant(upper)));

    private int IndexOfEitherCase(char letter)
    {
        var index = Letters.IndexOf(letter);
        var isAsciiLetter = letter is (>= 'A' and <= 'Z') or (>= 'a' and <= 'z');
        return index < 0 && _ignoresCase && isAsciiLetter ? Letters.IndexOf((char)(letter ^ 0x20)) : index;
    }
}
