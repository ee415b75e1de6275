using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BioGen.Checks;
using BioGen.Kernels;

namespace BioGen;

/// <summary>
/// Turns text into codes. A letter of the alphabet gets its index. The codes past those stand for ambiguous letters.
/// </summary>
internal class LetterCoder
{
    /// <summary>The code of an unknown letter, and of what lies before a sequence.</summary>
    public const byte None = 255;

    private const int Ascii = 128;

    private readonly byte[] _codes = new byte[256];

    // Common letters differ in their low four bits, which so select both the code and the letter to expect.
    private readonly Vector128<byte> _codeByNibble;
    private readonly Vector128<byte> _upperByNibble;
    private readonly Vector128<byte> _lowerByNibble;
    private readonly bool _fitsNibbles;

    /// <summary>Gives a code of its own to each set of letters that an IUPAC code stands for.</summary>
    public LetterCoder(LetterSet letters)
        : this(letters, DistinctMeanings(letters))
    {
    }

    /// <param name="letters">The alphabet.</param>
    /// <param name="codeOf">The code of an ASCII character: below 128, or -1 if it is unknown.</param>
    protected LetterCoder(LetterSet letters, Func<char, int> codeOf)
    {
        Alphabet = letters.Letters;
        for (var letter = '\0'; letter < _codes.Length; letter++)
        {
            _codes[letter] = letter < Ascii ? (byte)codeOf(letter) : None;
            Debug.Assert(_codes[letter] is < Ascii or None, "The top bit marks an unknown letter.");
        }

        // Where letters share their low bits the later one wins, and the other takes the slow path.
        var nibbles = 0;
        _upperByNibble = _lowerByNibble = Vector128<byte>.Indices ^ Vector128<byte>.One;
        foreach (var letter in letters.IsNucleotide ? $"{Alphabet}UNACGT" : Alphabet)
        {
            nibbles |= 1 << (letter & 15);
            if (_codes[letter] == None)
                continue;
            var otherCase = _codes[letter ^ 0x20] == _codes[letter] ? letter ^ 0x20 : letter;
            _codeByNibble = _codeByNibble.WithElement(letter & 15, _codes[letter]);
            _upperByNibble = _upperByNibble.WithElement(letter & 15, (byte)letter);
            _lowerByNibble = _lowerByNibble.WithElement(letter & 15, (byte)otherCase);
        }

        _fitsNibbles = letters.IsNucleotide || int.PopCount(nibbles) == Alphabet.Length;
    }

    private LetterCoder(LetterSet letters, int[][] meanings)
        : this(letters, letter => IndexOf(meanings, letters.Meanings(letter))) => Meanings = meanings;

    public string Alphabet { get; }

    /// <summary>The letters that each code stands for, where each IUPAC code has its own.</summary>
    public int[][] Meanings { get; } = [];

    public int LetterCount => Alphabet.Length;

    /// <summary>The code of each byte, or <see cref="None"/>.</summary>
    public ReadOnlySpan<byte> Table => _codes;

    public byte CodeOf(char letter) => letter < _codes.Length ? _codes[letter] : None;

    /// <summary>The number of the word that the codes spell, or -1 if one of them is no plain letter.</summary>
    public int WordOf(ReadOnlySpan<byte> codes)
    {
        var word = 0;
        foreach (var code in codes)
        {
            if (code >= LetterCount)
                return -1;
            word = (word * LetterCount) + code;
        }

        return word;
    }

    public bool IsPlain(ReadOnlySpan<byte> codes) => !codes.ContainsAnyExceptInRange((byte)0, (byte)(LetterCount - 1));

    /// <exception cref="InvalidSymbolException">The letter is unknown.</exception>
    public int Encode(char letter, int position, string name) => CodeOf(letter) is not None and var code
        ? code
        : throw new InvalidSymbolException(letter, position, name, Alphabet);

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

    /// <summary>
    /// Fills <paramref name="codes"/> from <paramref name="start"/>, which may lie before the sequence.
    /// </summary>
    public void Encode(in Letters letters, int start, Span<byte> codes)
    {
        if (start < 0)
        {
            codes[..-start].Fill(None);
            codes = codes[-start..];
            start = 0;
        }

        var areKnown = letters.Chars.IsEmpty
            ? TryEncode(letters.Bytes.Slice(start, codes.Length), codes)
            : TryEncode(letters.Chars.Slice(start, codes.Length), codes);
        if (!areKnown)
            throw FirstUnknown(letters);
    }

    /// <summary>Encodes chars or bytes. Returns false if any is unknown.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryEncode<TChar>(ReadOnlySpan<TChar> letters, Span<byte> codes)
        where TChar : IBinaryInteger<TChar>
    {
        const int Block = 16;
        codes = codes[..letters.Length];
        if (!_fitsNibbles || letters.Length < Block || VectorWidth.Bits == 0)
            return TryEncodeEach(letters, codes);

        for (var done = 0; (done = EncodeBlocks(letters, codes, done)) < letters.Length; done += Block)
        {
            if (!TryEncodeEach(letters.Slice(done, Block), codes.Slice(done, Block)))
                return false;
        }

        return true;
    }

    /// <summary>
    /// The error for a sequence with an unknown letter. It names the first, even if a backward pass met the last.
    /// </summary>
    public InvalidSymbolException FirstUnknown(in Letters letters)
    {
        var position = 0;
        while (CodeOf(letters[position]) != None)
            position++;
        return new InvalidSymbolException(letters[position], position, letters.Name, Alphabet);
    }

    private static int[][] DistinctMeanings(LetterSet letters)
    {
        List<int[]> sets = [.. Enumerable.Range(0, letters.Count).Select(letter => new[] { letter })];
        for (var letter = '\0'; letter < Ascii; letter++)
        {
            if (letters.Meanings(letter) is [_, ..] set && IndexOf([.. sets], set) < 0)
                sets.Add([.. set.Order()]);
        }

        return [.. sets];
    }

    private static int IndexOf(int[][] sets, int[] set) =>
        Array.FindIndex(sets, other => other.Length == set.Length && !set.AsSpan().ContainsAnyExcept(other));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryEncodeEach<TChar>(ReadOnlySpan<TChar> letters, Span<byte> codes)
        where TChar : IBinaryInteger<TChar>
    {
        var table = _codes.AsSpan(0, 256);
        var seen = 0;
        for (var position = 0; position < letters.Length; position++)
        {
            var letter = int.CreateTruncating(letters[position]);
            seen |= letter | (codes[position] = table[(byte)letter]);
        }

        // Known letters and their codes are all ASCII.
        return seen < Ascii;
    }

    /// <summary>Returns the start of the first block with a rare letter, or else the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int EncodeBlocks<TChar>(ReadOnlySpan<TChar> letters, Span<byte> codes, int start)
    {
        Debug.Assert(codes.Length == letters.Length && letters.Length >= Vector128<byte>.Count);
        ref var first = ref MemoryMarshal.GetReference(letters);
        var (upper, lower, code) = (_upperByNibble, _lowerByNibble, _codeByNibble);
        var last = letters.Length - Vector128<byte>.Count;
        for (; start < letters.Length; start += Vector128<byte>.Count)
        {
            // The last block overlaps the one before it.
            var at = (nuint)Math.Min(start, last);
            var text = typeof(TChar) == typeof(byte)
                ? Vector128.LoadUnsafe(ref Unsafe.As<TChar, byte>(ref first), at)
                : Vector128.NarrowWithSaturation(
                    Vector128.LoadUnsafe(ref Unsafe.As<TChar, short>(ref first), at),
                    Vector128.LoadUnsafe(ref Unsafe.As<TChar, short>(ref first), at + 8)).AsByte();
            var nibbles = text & Vector128.Create((byte)15);
            var isKnown = Vector128.Equals(text, Vector128.ShuffleNative(upper, nibbles))
                | Vector128.Equals(text, Vector128.ShuffleNative(lower, nibbles));
            if (isKnown != Vector128<byte>.AllBitsSet)
                return (int)at;
            Vector128.ShuffleNative(code, nibbles).StoreUnsafe(ref MemoryMarshal.GetReference(codes), at);
        }

        return letters.Length;
    }
}
