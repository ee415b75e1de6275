using System.Numerics;
using System.Text;

namespace BioGen.Pairwise;

internal static class Letters
{
    /// <summary>Chars or bytes as a string, letter for letter.</summary>
    public static string ToText<TChar>(ReadOnlySpan<TChar> letters)
        where TChar : IBinaryInteger<TChar> => typeof(TChar) == typeof(char)
        ? letters.ToString()
        : Encoding.Latin1.GetString(
            System.Runtime.CompilerServices.Unsafe.BitCast<ReadOnlySpan<TChar>, ReadOnlySpan<byte>>(letters));
}
