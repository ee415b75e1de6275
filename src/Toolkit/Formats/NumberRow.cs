using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.Formats;

/// <summary>Collects numbers that blanks set apart, by the million. A word that is no number becomes NaN.</summary>
internal sealed class NumberRow
{
    private double[] _values = new double[64];

    public int Count { get; private set; }

    /// <summary>Whether every word was a number.</summary>
    public bool IsClean { get; private set; } = true;

    public ReadOnlySpan<double> Values => new(_values, 0, Count);

    public static double ToNumber(ReadOnlySpan<byte> word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? number
            : Sheet.ToNumber(TextDecoding.GetString(word)) ?? double.NaN;

    public void Start(ReadOnlySpan<byte> text)
    {
        (Count, IsClean) = (0, true);
        Append(text);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Append(ReadOnlySpan<byte> text)
    {
        if (Count + (text.Length / 2) + 1 is var most && most > _values.Length)
            Array.Resize(ref _values, 2 * most);

        var (values, count) = (_values, Count);
        for (var index = 0; index < text.Length; index++)
        {
            if (text[index] <= ' ')
                continue;

            var length = ReadPlain(text[index..], out values[count]);
            index += length > 0 ? length : ReadAny(text[index..], out values[count]);
            count++;
        }

        Count = count;
    }

    /// <summary>
    /// Reads up to six digits and eight decimals, the latter all at once; 0 if the word is anything else. The digits
    /// and the power of ten are both exact, so their quotient is rounded correctly.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadPlain(ReadOnlySpan<byte> text, out double value)
    {
        var (whole, end) = (0L, 0);
        value = 0;
        if (text.Length < 16)
            return 0;

        for (; end < 6 && (uint)(text[end] - '0') <= 9; end++)
            whole = (10 * whole) + (text[end] - '0');
        var digits = 0UL;
        if (text[end] == '.' && end > 0)
        {
            digits = BinaryPrimitives.ReadUInt64LittleEndian(text[(end + 1)..]) ^ 0x3030303030303030;
            var others = ((digits + 0x7676767676767676) | digits) & 0x8080808080808080;
            end += 1 + (BitOperations.TrailingZeroCount(others) >> 3);
            digits &= ((others & (0 - others)) >> 7) - 1;
            digits = ((digits * 10) + (digits >> 8)) & 0x00ff00ff00ff00ff;
            digits = ((digits * 100) + (digits >> 16)) & 0x0000ffff0000ffff;
            digits = ((digits * 10000) + (digits >> 32)) & 0xffffffff;
        }

        value = ((whole * 100_000_000) + (long)digits) / 1e8;
        return text[end] <= ' ' ? end : 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int ReadAny(ReadOnlySpan<byte> text, out double value)
    {
        var length = 0;
        while (length < text.Length && text[length] > ' ')
            length++;
        value = ToNumber(text[..length]);
        IsClean &= !double.IsNaN(value);
        return length;
    }
}
