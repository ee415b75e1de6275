using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BioGen.Checks;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// Turns text into codes: the index of a letter, or past those, of the set that an IUPAC code stands for.
/// </summary>
internal sealed class LetterCoder
{
    /// <summary>The code of an unknown letter, and of what lies before a sequence.</summary>
    public const byte None = 255;

    private readonly byte[] _codes = new byte[128];
    private readonly string _alphabet;

    // Common letters differ in their low four bits, which so select both the code and the letter to expect.
    private readonly Vector128<byte> _codeByNibble;
    private readonly Vector128<byte> _upperByNibble;
    private readonly Vector128<byte> _lowerByNibble;
    private readonly bool _fitsNibbles;

    public LetterCoder(LetterSet letters)
    {
        _alphabet = letters.Letters;
        List<int[]> sets = [.. Enumerable.Range(0, letters.Count).Select(letter => new[] { letter })];
        for (var letter = '\0'; letter < _codes.Length; letter++)
        {
            int[] set = [.. letters.Meanings(letter).Order()];
            if (set.Length > 0 && !sets.Exists(other => other.SequenceEqual(set)))
                sets.Add(set);
            _codes[letter] = (byte)sets.FindIndex(other => other.SequenceEqual(set));
        }

        Meanings = [.. sets];
        _fitsNibbles = _alphabet.DistinctBy(letter => letter & 15).Count() == _alphabet.Length;
        _upperByNibble = _lowerByNibble = Vector128<byte>.Indices ^ Vector128<byte>.One;
        foreach (var letter in $"NTU{_alphabet}".Where(letter => _codes[letter] != None))
        {
            var other = _codes[letter ^ 0x20] == _codes[letter] ? letter ^ 0x20 : letter;
            _codeByNibble = _codeByNibble.WithElement(letter & 15, _codes[letter]);
            _upperByNibble = _upperByNibble.WithElement(letter & 15, (byte)letter);
            _lowerByNibble = _lowerByNibble.WithElement(letter & 15, (byte)other);
        }
    }

    /// <summary>The letters that each code stands for.</summary>
    public int[][] Meanings { get; }

    public int LetterCount => _alphabet.Length;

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

    /// <summary>
    /// Fills <paramref name="codes"/> from <paramref name="start"/>, which may lie before the sequence.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Encode(in Letters letters, int start, Span<byte> codes)
    {
        if (start < 0)
        {
            codes[..-start].Fill(None);
            codes = codes[-start..];
            start = 0;
        }

        var usesVectors = _fitsNibbles && VectorWidth.Bits > 0;
        if (!usesVectors && !letters.Bytes.IsEmpty && TryEncode(letters.Bytes.Slice(start, codes.Length), codes))
            return;

        for (var done = 0; done < codes.Length;)
        {
            if (usesVectors)
                done += EncodeVectors(letters, start + done, codes[done..]);
            for (var end = Math.Min(codes.Length, done + 32); done < end; done++)
            {
                if ((codes[done] = CodeOf(letters[start + done])) == None)
                    throw FirstUnknown(letters);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryEncode(ReadOnlySpan<byte> letters, Span<byte> codes)
    {
        var table = _codes.AsSpan(0, 128);
        var seen = 0;
        for (var position = 0; position < letters.Length; position++)
            seen |= letters[position] | (codes[position] = table[letters[position] & 127]);

        // Known letters and their codes are all below 128.
        return seen < 128;
    }

    /// <summary>Returns how far it came before a rare letter or the last whole vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EncodeVectors(in Letters letters, int start, Span<byte> codes)
    {
        var chars = letters.Chars.IsEmpty
            ? []
            : MemoryMarshal.Cast<char, short>(letters.Chars.Slice(start, codes.Length));
        var bytes = letters.Bytes.IsEmpty ? [] : letters.Bytes.Slice(start, codes.Length);
        var (upper, lower, code) = (_upperByNibble, _lowerByNibble, _codeByNibble);
        var done = 0;
        for (; done <= codes.Length - 16; done += 16)
        {
            // The slices above have checked these bounds.
            var at = (nuint)done;
            var text = chars.IsEmpty
                ? Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(bytes), at)
                : Vector128.NarrowWithSaturation(
                    Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(chars), at),
                    Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(chars), at + 8)).AsByte();
            var nibbles = text & Vector128.Create((byte)15);
            var isKnown = Vector128.Equals(text, Vector128.ShuffleNative(upper, nibbles))
                | Vector128.Equals(text, Vector128.ShuffleNative(lower, nibbles));
            if (isKnown != Vector128<byte>.AllBitsSet)
                break;
            Vector128.ShuffleNative(code, nibbles).StoreUnsafe(ref MemoryMarshal.GetReference(codes), at);
        }

        return done;
    }

    /// <summary>
    /// A pass from the right meets the last unknown letter first, but every method names the same one.
    /// </summary>
    public InvalidSymbolException FirstUnknown(in Letters letters)
    {
        var position = 0;
        while (CodeOf(letters[position]) != None)
            position++;
        return new InvalidSymbolException(letters[position], position, letters.Name, _alphabet);
    }
}
