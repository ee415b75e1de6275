using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Checks;

namespace BioGen.Pairwise;

/// <summary>
/// Turns letters into the rows of a matrix. After those come one code for ambiguous letters and one for padding.
/// </summary>
internal sealed class MatrixCoder : LetterCoder
{
    /// <summary>Vector loads may read this far past the last code.</summary>
    public const int Overhang = 64;

    private readonly byte[] _identities = new byte[256];

    public MatrixCoder(string alphabet)
        : this(new LetterSet(alphabet))
    {
    }

    private MatrixCoder(LetterSet letters)
        : base(letters, letter => RowOf(letters, letter))
    {
        IsNucleotide = letters.IsNucleotide;
        for (var letter = '!'; letter <= '~'; letter++)
        {
            var row = letters.IndexOf(letter);
            var identity = row >= 0 ? Alphabet[row] : char.ToUpperInvariant(letter);
            _identities[letter] = (byte)(letters.IsNucleotide && identity is 'U' or 'u' ? identity - 1 : identity);
        }
    }

    public bool IsNucleotide { get; }

    public int Ambiguous => Alphabet.Length;

    public int Padding => Alphabet.Length + 1;

    public bool Knows(char letter) => CodeOf(letter) != None;

    /// <summary>
    /// Whether two known letters make a match: case aside, and U being T. Two IUPAC codes must be the same code.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreSame<TChar>(TChar first, TChar second)
        where TChar : IBinaryInteger<TChar> =>
            _identities[byte.CreateTruncating(first)] == _identities[byte.CreateTruncating(second)];

    /// <summary>An IUPAC code without a row takes that of N or X, or else the code for ambiguous letters.</summary>
    private static int RowOf(LetterSet letters, char letter)
    {
        var row = letters.IndexOf(letter);
        if (row >= 0 || letters.Meanings(letter).Length == 0)
            return row;

        var wildcard = letters.IsNucleotide && letters.IndexOf('N') >= 0 ? letters.IndexOf('N') : letters.IndexOf('X');
        return wildcard >= 0 ? wildcard : letters.Count;
    }
}
