using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Statistics;

/// <summary>The leading strand of a bacterial chromosome has more G than C.</summary>
public static class GcSkew
{
    /// <summary>
    /// Where the running sum of G − C is lowest and highest: about the origin and the terminus of replication.
    /// Each is the number of bases before it, and the first among equals.
    /// </summary>
    public static (int Origin, int Terminus) Turns(ReadOnlySpan<char> dna) => Turns(Nucleotides.ToBytes(dna));

    /// <inheritdoc cref="Turns(ReadOnlySpan{char})"/>
    public static (int Origin, int Terminus) Turns(ReadOnlySpan<byte> dna)
    {
        var codes = Symbols.Dna.Encode(dna);
        var (sum, lowest, highest, origin, terminus) = (0, 0, 0, 0, 0);
        for (var position = 0; position < codes.Length; position++)
        {
            sum += (codes[position] == 2 ? 1 : 0) - (codes[position] == 1 ? 1 : 0);
            if (sum < lowest)
                (lowest, origin) = (sum, position + 1);
            if (sum > highest)
                (highest, terminus) = (sum, position + 1);
        }

        return (origin, terminus);
    }
}
