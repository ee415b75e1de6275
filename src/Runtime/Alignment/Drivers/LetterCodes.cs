using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Checks;

namespace BioGen.Pairwise;

/// <summary>
/// Turns letters into the rows of a matrix. After those come one code for ambiguous letters and one for padding.
/// </summary>
internal sealed class LetterCodes
{
    /// <summary>Vector loads may read this far past the last code.</summary>
    public const int Overhang = 64;

    public const byte Unknown = 0xFF;

    private readonly byte[] _codes = new byte[256];
    private readonly byte[] _identities = new byte[256];

    public LetterCodes(string alphabet)
    {
        Alphabet = alphabet;
        var letters = new LetterSet(alphabet);
        var wildcard = letters.IsNucleotide && letters.IndexOf('N') >= 0 ? letters.IndexOf('N') : letters.IndexOf('X');
        _codes.AsSpan().Fill(Unknown);
        for (var letter = '!'; letter <= '~'; letter++)
        {
            var row = letters.IndexOf(letter);
            if (row >= 0 || letters.Meanings(letter).Length > 0)
                _codes[letter] = (byte)(row >= 0 ? row : wildcard >= 0 ? wildcard : Ambiguous);
            var identity = row >= 0 ? alphabet[row] : char.ToUpperInvariant(letter);
            _identities[letter] = (byte)(letters.IsNucleotide && identity is 'U' or 'u' ? identity - 1 : identity);
        }
    }

    public string Alphabet { get; }

    public int Ambiguous => Alphabet.Length;

    public int Padding => Alphabet.Length + 1;

    /// <summary>The code of each byte, or <see cref="Unknown"/>.</summary>
    public ReadOnlySpan<byte> Table => _codes;

    public bool Knows(char letter) => letter < _codes.Length && _codes[letter] != Unknown;

    public int Encode(char letter, int position, string name) =>
        Knows(letter) ? _codes[letter] : throw new InvalidSymbolException(letter, position, name, Alphabet);

    /// <exception cref="InvalidSymbolException">
    /// A letter is unknown; <paramref name="offset"/> is added to its position.
    /// </exception>
    public void Encode<TChar>(ReadOnlySpan<TChar> letters, Span<byte> codes, string name, int offset = 0)
        where TChar : IBinaryInteger<TChar>
    {
        if (TryEncode(letters, codes))
            return;
        for (var position = 0; position < letters.Length; position++)
            Encode((char)int.CreateTruncating(letters[position]), offset + position, name);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryEncode<TChar>(ReadOnlySpan<TChar> letters, Span<byte> codes)
        where TChar : IBinaryInteger<TChar>
    {
        var table = _codes.AsSpan(0, 256);
        codes = codes[..letters.Length];
        var seen = 0;
        for (var position = 0; position < letters.Length; position++)
        {
            var letter = int.CreateTruncating(letters[position]);
            var code = table[(byte)letter];
            codes[position] = code;
            seen |= letter | code;
        }

        // Letters and codes are all below 128.
        return seen < 128;
    }

    /// <summary>
    /// Whether two known letters make a match: case aside, and U being T. Two IUPAC codes must be the same code.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreSame<TChar>(TChar first, TChar second)
        where TChar : IBinaryInteger<TChar> =>
            _identities[byte.CreateTruncating(first)] == _identities[byte.CreateTruncating(second)];
}
