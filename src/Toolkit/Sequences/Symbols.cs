using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.Sequences;

/// <summary>Numbers the letters of an alphabet, for methods that count them and pass over what is ambiguous.</summary>
internal sealed class Symbols
{
    private const byte Foreign = byte.MaxValue;

    private readonly byte[] _codes = [.. Enumerable.Repeat(Foreign, 256)];

    private Symbols(string letters, string vague)
    {
        Letters = letters;
        foreach (var letter in vague)
            Number(letter, Unknown);
        foreach (var (code, letter) in letters.Index())
            Number(letter, code);
        if (letters == Alphabets.Dna)
            Number('U', letters.IndexOf('T'));
    }

    /// <summary>A is 0, C 1, G 2 and T 3, so that a base and its complement add up to 3.</summary>
    public static Symbols Dna { get; } = new(Alphabets.Dna, "RYSWKMBDHVNX-.");

    public static Symbols Protein { get; } = new(Alphabets.Protein, "BZJXUO*-.");

    public string Letters { get; }

    public int Count => Letters.Length;

    /// <summary>The code of an ambiguous letter or a gap.</summary>
    public byte Unknown => (byte)Count;

    public static Symbols Of(string alphabet) => alphabet switch
    {
        Alphabets.Dna or Alphabets.Rna => Dna,
        Alphabets.Protein => Protein,
        _ => throw new ArgumentException($"'{alphabet}' is not DNA's, RNA's or protein's alphabet.", nameof(alphabet)),
    };

    /// <summary>The other strand of encoded DNA.</summary>
    public static byte[] ReverseComplement(ReadOnlySpan<byte> codes)
    {
        var other = codes.ToArray();
        Array.Reverse(other);
        foreach (ref var code in other.AsSpan())
            code = code < 4 ? (byte)(3 - code) : code;
        return other;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public byte[] Encode(ReadOnlySpan<byte> letters)
    {
        var codes = new byte[letters.Length];
        for (var position = 0; position < letters.Length; position++)
            codes[position] = _codes[letters[position]];
        return codes.IndexOf(Foreign) is >= 0 and var at
            ? throw new InvalidSymbolException((char)letters[at], at, "the sequence", Letters)
            : codes;
    }

    /// <summary>A word's place among all of its length, or -1 if it has an ambiguous letter.</summary>
    public int WordOf(ReadOnlySpan<byte> codes)
    {
        var word = 0;
        foreach (var code in codes)
        {
            if (code >= Count)
                return -1;
            word = (word * Count) + code;
        }

        return word;
    }

    /// <summary>The same for a word that a caller names, which must be plain and of that length.</summary>
    public int WordOf(string word, int length) =>
        word.Length == length && WordOf(Encode(Nucleotides.ToBytes(word))) is >= 0 and var index
            ? index
            : throw new ArgumentException($"'{word}' is not {length} of the letters {Letters}.", nameof(word));

    public string Spell(int word, int length) => string.Create(length, word, (letters, rest) =>
    {
        for (var position = length - 1; position >= 0; position--, rest /= Count)
            letters[position] = Letters[rest % Count];
    });

    private void Number(char letter, int code) => _codes[letter] = _codes[char.ToLowerInvariant(letter)] = (byte)code;
}
