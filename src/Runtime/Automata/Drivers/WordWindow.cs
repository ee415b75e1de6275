using System.Runtime.CompilerServices;

namespace BioGen.Automata;

/// <summary>The letters of one sequence that a step's table is indexed by, read as the digits of a number.</summary>
/// <param name="Digits">The digit of each ASCII letter.</param>
/// <param name="Radix">The number of digits. The last one stands for what lies outside the sequence.</param>
/// <param name="Width">The letters in a word.</param>
/// <param name="After">How many of them lie past the end of the step.</param>
internal sealed record WordWindow(byte[] Digits, int Radix, int Width, int After)
{
    public int WordCount { get; } = (int)Math.Round(Math.Pow(Radix, Width));

    /// <summary>The word of a step that ends at <paramref name="position"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WordAt(ReadOnlySpan<byte> letters, int position)
    {
        var word = 0;
        for (var at = position + After - Width; at < position + After; at++)
            word = (word * Radix) + ((uint)at < letters.Length ? Digits[letters[at]] : Radix - 1);
        return word;
    }

    public void Spell(int word, string symbols, Span<char> letters)
    {
        for (var at = Width - 1; at >= 0; at--, word /= Radix)
            letters[at] = symbols[word % Radix];
    }
}
