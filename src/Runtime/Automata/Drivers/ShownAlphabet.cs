using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Checks;

namespace BioGen.Automata;

/// <summary>
/// An alphabet as a <c>By</c> method sees it: in upper case, with T for U, and with one wildcard for every ambiguity
/// code and for what lies outside the sequence.
/// </summary>
internal sealed class ShownAlphabet
{
    public const byte Unknown = byte.MaxValue;

    /// <param name="alphabet">The declared letters.</param>
    /// <param name="acceptsStop">Whether a protein may hold '*', because the matrices have a row for it.</param>
    public ShownAlphabet(string alphabet, bool acceptsStop)
    {
        Declared = new LetterSet(alphabet);
        var upper = alphabet.ToUpperInvariant();
        var letters = upper.Distinct().Count() == alphabet.Length ? upper : alphabet;
        var wildcard = Declared.IsNucleotide ? 'N' : Declared.IsProtein ? 'X' : ' ';
        Symbols = (Declared.IsNucleotide ? letters.Replace('U', 'T') : letters) + wildcard;

        Digits = new byte[128];
        for (var letter = '\0'; letter < Digits.Length; letter++)
        {
            var isWild = Declared.Meanings(letter).Length > 0 || (letter == '*' && acceptsStop && Declared.IsProtein);
            Digits[letter] = (byte)(Declared.IndexOf(letter) is >= 0 and var index ? index
                : isWild ? Wildcard
                : Unknown);
        }
    }

    public LetterSet Declared { get; }

    /// <summary>The letters as they are shown, and then the wildcard.</summary>
    public string Symbols { get; }

    /// <summary>For each ASCII character, its index in <see cref="Symbols"/>, or <see cref="Unknown"/>.</summary>
    public byte[] Digits { get; }

    public int Wildcard => Symbols.Length - 1;

    /// <summary>Two ambiguity codes are the same only if they are the same code.</summary>
    public bool AreSame(byte first, byte second) =>
        Digits[first] == Digits[second] && (Digits[first] != Wildcard || (first | 0x20) == (second | 0x20));

    /// <summary>Copies chars or bytes as ASCII.</summary>
    /// <exception cref="InvalidSymbolException">A letter is unknown.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Copy<TChar>(ReadOnlySpan<TChar> text, Span<byte> letters, string name)
        where TChar : IBinaryInteger<TChar>
    {
        var digits = Digits;
        for (var position = 0; position < text.Length; position++)
        {
            var letter = int.CreateTruncating(text[position]);
            if ((uint)letter >= digits.Length || digits[letter] == Unknown)
                throw new InvalidSymbolException((char)letter, position, name, Declared.Letters);
            letters[position] = (byte)letter;
        }
    }
}
