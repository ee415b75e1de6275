namespace BioGen.Toolkit.Sequences;

/// <summary>Gene finders end their proteins with *, for which motifs and profiles have no probability.</summary>
internal static class Stops
{
    /// <summary>The letters with X for each stop, if the alphabet is the 20 amino acids.</summary>
    public static ReadOnlySpan<byte> AsUnknown(ReadOnlySpan<byte> letters, string alphabet)
    {
        if (alphabet.Length != Alphabets.Protein.Length || !letters.Contains((byte)'*'))
            return letters;

        var copy = new byte[letters.Length];
        letters.Replace(copy, (byte)'*', (byte)'X');
        return copy;
    }
}
