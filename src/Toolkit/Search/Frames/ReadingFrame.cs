using System.Text;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Search.Frames;

/// <summary>Before the codon of a letter, 1 or 2 bases are skipped, or one is read twice (−1).</summary>
internal readonly record struct Frameshift(int Letter, int Bases, double Cost)
{
    /// <summary>How a row shows it, as in DIAMOND.</summary>
    public string Symbol => Bases < 0 ? "/" : new string('\\', Bases);
}

/// <summary>How the letters of a translation lie in the nucleotides that were given.</summary>
/// <param name="IsReverse">Whether they are of the reverse strand.</param>
/// <param name="Offset">Where on that strand the first codon starts.</param>
/// <param name="Length">The number of nucleotides.</param>
internal sealed record ReadingFrame(bool IsReverse, int Offset, int Length)
{
    /// <summary>In the order of their letters.</summary>
    public Frameshift[] Shifts { get; init; } = [];

    /// <summary>The translations of all six frames.</summary>
    public static List<(ReadingFrame Frame, byte[] Protein)> TranslateAll(
        ReadOnlySpan<byte> dna, GeneticCode code, SubstitutionMatrix matrix)
    {
        var frames = new List<(ReadingFrame, byte[])>();
        foreach (var isReverse in new[] { false, true })
        {
            var strand = isReverse ? Nucleotides.OtherStrand(dna) : dna;
            for (var offset = 0; offset < 3; offset++)
            {
                var protein = Translate(strand[Math.Min(offset, dna.Length)..], code, matrix);
                frames.Add((new ReadingFrame(isReverse, offset, dna.Length), protein));
            }
        }

        return frames;
    }

    /// <summary>What the matrix has no row for, such as a stop, becomes X.</summary>
    public static byte[] Translate(ReadOnlySpan<byte> codons, GeneticCode code, SubstitutionMatrix matrix)
    {
        var protein = Encoding.ASCII.GetBytes(code.Translate(codons));
        foreach (var unusual in "*BZJ")
        {
            if (!matrix.Accepts(unusual))
                protein.AsSpan().Replace((byte)unusual, (byte)'X');
        }

        return protein;
    }

    /// <summary>Where the codon of a letter starts on its own strand.</summary>
    public int CodonOf(int letter) =>
        Offset + (3 * letter) + Shifts.Sum(shift => shift.Letter <= letter ? shift.Bases : 0);

    /// <summary>The frame of a letter as BLAST numbers it: 1 to 3, or −1 to −3 on the reverse strand.</summary>
    public int NumberAt(int letter) => (IsReverse ? -1 : 1) * ((CodonOf(letter) % 3) + 1);

    /// <summary>Where some letters lie on the forward strand.</summary>
    public (int Start, int End) Place(int start, int end)
    {
        var (from, to) = (CodonOf(start), CodonOf(end - 1) + 3);
        return IsReverse ? (Length - to, Length - from) : (from, to);
    }

    /// <summary>The shifts within an alignment's row, each with the column of the letter after it.</summary>
    /// <param name="row">Letters of this frame, and gaps.</param>
    /// <param name="start">The first of them.</param>
    public IEnumerable<(int Column, Frameshift Shift)> ShiftsIn(string row, int start)
    {
        var pending = new Queue<Frameshift>(Shifts.Where(shift => shift.Letter > start));
        for (int column = 0, letter = start; column < row.Length && pending.Count > 0; column++)
        {
            if (row[column] == '-')
                continue;
            while (pending.TryPeek(out var shift) && shift.Letter == letter)
                yield return (column, pending.Dequeue());
            letter++;
        }
    }
}
