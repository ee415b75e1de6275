using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Splicing;

/// <summary>A query read from the start of its gene, without the end that the genome does not encode.</summary>
/// <param name="Letters">What is aligned.</param>
/// <param name="Offset">The letters that are left out before that.</param>
/// <param name="WholeLength">The length of the query as it was given.</param>
/// <param name="IsProtein">Whether it holds amino acids.</param>
/// <param name="IsAntisense">Whether it is the reverse complement of what was given.</param>
internal sealed record OrientedQuery(
    ReadOnlyMemory<byte> Letters, int Offset, int WholeLength, bool IsProtein, bool IsAntisense)
{
    private const int MinTail = 10;

    /// <summary>A closing <c>*</c> is dropped, and one within the protein is an unknown amino acid.</summary>
    public static OrientedQuery OfProtein(ReadOnlySpan<byte> protein)
    {
        var letters = protein.TrimEnd((byte)'*').ToArray();
        letters.AsSpan().Replace((byte)'*', (byte)'X');
        return new OrientedQuery(letters, Offset: 0, protein.Length, IsProtein: true, IsAntisense: false);
    }

    /// <summary>
    /// Both ways to read a transcript, the one with a poly-A tail first. A tail is left out of both, or the other would
    /// gain by aligning it.
    /// </summary>
    public static OrientedQuery[] OfTranscript(ReadOnlyMemory<byte> transcript)
    {
        var other = Nucleotides.OtherStrand(transcript.Span);
        var (tail, otherTail) = (PolyATail(transcript.Span), PolyATail(other));
        var kept = Math.Max(0, other.Length - tail - otherTail);
        var sense = new OrientedQuery(
            transcript.Slice(otherTail, kept), otherTail, other.Length, IsProtein: false, IsAntisense: false);
        var antisense =
            new OrientedQuery(other.AsMemory(tail, kept), tail, other.Length, IsProtein: false, IsAntisense: true);
        return otherTail > tail ? [antisense, sense] : [sense, antisense];
    }

    public (int Start, int End) ToForward(int start, int end) =>
        IsAntisense ? (WholeLength - Offset - end, WholeLength - Offset - start) : (Offset + start, Offset + end);

    /// <summary>The suffix that scores best with 1 for an A and −4 for any other base, if it scores enough.</summary>
    private static int PolyATail(ReadOnlySpan<byte> transcript)
    {
        var (score, best, length) = (0, 0, 0);
        for (var taken = 1; taken <= transcript.Length && score > best - 20; taken++)
        {
            score += transcript[^taken] is (byte)'A' or (byte)'a' ? 1 : -4;
            if (score > best)
                (best, length) = (score, taken);
        }

        return best >= MinTail ? length : 0;
    }
}
