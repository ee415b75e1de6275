using System.Buffers;
using System.Text;

namespace BioGen.Toolkit.Sequences;

/// <summary>Operations on DNA and RNA, IUPAC codes included.</summary>
public static class Nucleotides
{
    private const string Known = "ACGTURYSWKMBDHVNX-.";
    private const string Complements = "TGCAAYRSWMKVHDBNX-.";

    /// <summary>The codes in the order of their bit sets, in which T is 1, C is 2, A is 4 and G is 8.</summary>
    private const string CodesByBases = "-TCYAWMHGKSBRDVN";

    private static readonly SearchValues<byte> IsKnown = SearchValues.Create(
        Encoding.ASCII.GetBytes(Known + Known.ToLowerInvariant()));
    private static readonly byte[] DnaComplement = ComplementTable(Complements);
    private static readonly byte[] RnaComplement = ComplementTable(Complements.Replace('T', 'U'));

    /// <summary>The other strand, in the same case. A sequence with U and no T is RNA, and gives RNA.</summary>
    /// <exception cref="InvalidSymbolException">A letter is neither a base, an IUPAC code nor a gap.</exception>
    public static string ReverseComplement(ReadOnlySpan<char> sequence)
    {
        var letters = ToBytes(sequence);
        ReverseComplement(letters, letters);
        return Encoding.ASCII.GetString(letters);
    }

    /// <inheritdoc cref="ReverseComplement(ReadOnlySpan{char})"/>
    /// <param name="sequence">ASCII letters.</param>
    /// <param name="destination">Room for as many; it may be <paramref name="sequence"/> itself.</param>
    public static void ReverseComplement(ReadOnlySpan<byte> sequence, Span<byte> destination)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(destination.Length, sequence.Length, nameof(destination));
        Check(sequence);
        var table = sequence.ContainsAny("Uu"u8) && !sequence.ContainsAny("Tt"u8) ? RnaComplement : DnaComplement;
        var result = destination[..sequence.Length];
        sequence.CopyTo(result);
        result.Reverse();
        foreach (ref var letter in result)
            letter = table[letter];
    }

    /// <summary>
    /// Whether all letters are IUPAC's, and at least three in four are A, C, G, T, U, N or X. Proteins have about a
    /// third.
    /// </summary>
    public static bool IsLikely(ReadOnlySpan<byte> sequence)
    {
        var sample = sequence[..Math.Min(sequence.Length, 10_000)];
        var plain = 0;
        foreach (var letter in sample)
            plain += "ACGTUNXacgtunx-."u8.Contains(letter) ? 1 : 0;
        return 4 * plain >= 3 * sample.Length && AreAll(sample);
    }

    internal static byte[] OtherStrand(ReadOnlySpan<byte> sequence)
    {
        var other = new byte[sequence.Length];
        ReverseComplement(sequence, other);
        return other;
    }

    internal static bool AreAll(ReadOnlySpan<byte> sequence) => !sequence.ContainsAnyExcept(IsKnown);

    /// <summary>Whether a model with these letters is one for DNA or RNA.</summary>
    internal static bool IsAlphabet(string letters) => letters.ToUpperInvariant() is var upper
        && "ACG".All(upper.Contains) && upper.All(letter => letter == '*' || Known.Contains(letter));

    /// <summary>The bases that a letter stands for, as bits in the order T, C, A, G; none for a gap.</summary>
    internal static int Bases(char letter) => char.ToUpperInvariant(letter) switch
    {
        'U' => 1,
        'X' => 15,
        var upper => Math.Max(CodesByBases.IndexOf(upper), 0),
    };

    internal static void Check(ReadOnlySpan<byte> sequence)
    {
        if (sequence.IndexOfAnyExcept(IsKnown) is >= 0 and var position)
            throw Unknown((char)sequence[position], position);
    }

    internal static byte[] ToBytes(ReadOnlySpan<char> sequence)
    {
        var letters = new byte[sequence.Length];
        return Ascii.FromUtf16(sequence, letters, out var done) == OperationStatus.Done
            ? letters
            : throw Unknown(sequence[done], done);
    }

    private static InvalidSymbolException Unknown(char letter, int position) =>
        new(letter, position, "the sequence", Known);

    private static byte[] ComplementTable(string complements)
    {
        var table = new byte[128];
        for (var index = 0; index < Known.Length; index++)
        {
            table[Known[index]] = (byte)complements[index];
            table[char.ToLowerInvariant(Known[index])] = (byte)char.ToLowerInvariant(complements[index]);
        }

        return table;
    }
}
