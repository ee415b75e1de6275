using System.Runtime.CompilerServices;
using System.Text;

namespace BioGen;

/// <summary>A caller's sequence, as chars or as ASCII bytes, with what to call it in an error.</summary>
internal readonly ref struct Letters
{
    private readonly string? _name;

    public Letters(ReadOnlySpan<char> chars, string? name = null)
    {
        Chars = chars;
        _name = name;
    }

    public Letters(ReadOnlySpan<byte> bytes, string? name = null)
    {
        Bytes = bytes;
        _name = name;
    }

    public ReadOnlySpan<char> Chars { get; }

    public ReadOnlySpan<byte> Bytes { get; }

    public string Name => _name ?? "the sequence";

    public int Length => Chars.Length + Bytes.Length;

    public char this[int position] => Chars.IsEmpty ? (char)Bytes[position] : Chars[position];

    /// <summary>Chars or bytes as a string, letter for letter.</summary>
    public static string ToText<TChar>(ReadOnlySpan<TChar> letters) => typeof(TChar) == typeof(char)
        ? letters.ToString()
        : Encoding.Latin1.GetString(Unsafe.BitCast<ReadOnlySpan<TChar>, ReadOnlySpan<byte>>(letters));

    public override string ToString() => Chars.IsEmpty ? ToText(Bytes) : ToText(Chars);

    /// <summary>Throws unless an output has room for what is needed.</summary>
    public static void Require(long needed, int given, string output)
    {
        if (given < needed)
            throw new ArgumentException($"'{output}' has room for {given} values, but {needed} are needed.", output);
    }
}
