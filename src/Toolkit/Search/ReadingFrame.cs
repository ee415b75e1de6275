using System.Text;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Search;

/// <summary>How the letters that are searched lie in the sequence that was given.</summary>
/// <param name="Number">As in BLAST: 1 to 3, or −1 to −3 on the reverse strand; 0 where nothing is translated.</param>
/// <param name="Nucleotides">The length of a sequence that is translated.</param>
internal readonly record struct ReadingFrame(int Number, int Nucleotides)
{
    /// <summary>The translations of all six frames.</summary>
    /// <param name="dna">The sequence.</param>
    /// <param name="code">The genetic code.</param>
    /// <param name="matrix">What it has no row for, such as a stop, becomes X.</param>
    public static List<(ReadingFrame Frame, byte[] Protein)> Translate(
        ReadOnlySpan<byte> dna, GeneticCode code, SubstitutionMatrix matrix)
    {
        var frames = new List<(ReadingFrame, byte[])>();
        var reverse = Sequences.Nucleotides.OtherStrand(dna);
        foreach (var number in new[] { 1, 2, 3, -1, -2, -3 })
        {
            var strand = number > 0 ? dna : reverse;
            var protein = Encoding.ASCII.GetBytes(code.Translate(strand[Math.Min(Math.Abs(number) - 1, dna.Length)..]));
            foreach (var unusual in "*BZJ".Where(letter => !matrix.Accepts(letter)))
                protein.AsSpan().Replace((byte)unusual, (byte)'X');
            frames.Add((new ReadingFrame(number, dna.Length), protein));
        }

        return frames;
    }

    /// <summary>Where some of the searched letters lie on the forward strand of the sequence that was given.</summary>
    public (int Start, int End) Place(int start, int end)
    {
        if (Number == 0)
            return (start, end);

        var (from, to) = (Math.Abs(Number) - 1 + (3 * start), Math.Abs(Number) - 1 + (3 * end));
        return Number > 0 ? (from, to) : (Nucleotides - to, Nucleotides - from);
    }
}
