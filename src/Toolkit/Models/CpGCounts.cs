using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.Models;

/// <summary>The Cs, Gs and CGs of a stretch of DNA.</summary>
internal struct CpGCounts
{
    private int _c;
    private int _g;
    private int _cg;

    public readonly double GcContent(int length) => (double)(_c + _g) / length;

    public readonly double ObservedOverExpected(int length) => _cg == 0 ? 0 : (double)_cg * length / ((double)_c * _g);

    /// <summary>
    /// Counts a letter at the right end, after <paramref name="before"/>; a <paramref name="sign"/> of −1 takes it
    /// back.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(byte letter, byte before, int sign)
    {
        _c += Is(letter, 'c') * sign;
        _g += Is(letter, 'g') * sign;
        _cg += Is(before, 'c') * Is(letter, 'g') * sign;
    }

    /// <summary>Takes away the letter at the left end, which <paramref name="after"/> follows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(byte letter, byte after)
    {
        Add(letter, default, -1);
        _cg -= Is(letter, 'c') * Is(after, 'g');
    }

    private static int Is(byte letter, char lowerCase) => (letter | 0x20) == lowerCase ? 1 : 0;
}
