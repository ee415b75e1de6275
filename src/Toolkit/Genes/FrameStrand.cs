using System.Runtime.CompilerServices;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Genes;

internal enum CodonRole : byte
{
    Sense,
    Start,
    Stop,
}

/// <summary>The codons before a stop, or before the strand's end.</summary>
/// <param name="End">The position after the stop, or after the last whole codon.</param>
/// <param name="HasStop">Which of these it is.</param>
/// <param name="Starts">Where a gene could begin, nearest first.</param>
internal sealed record Frame(int End, bool HasStop, int[] Starts)
{
    public int SenseEnd => HasStop ? End - 3 : End;
}

/// <summary>One strand of a stretch, with its open reading frames. Positions run in the direction of reading.</summary>
internal sealed class FrameStrand
{
    /// <summary>The words of six bases; the next number stands for any with an ambiguous base.</summary>
    public const int Hexamers = 1 << 12;

    private readonly int _offset;
    private readonly CodonRole[] _roles;

    public FrameStrand(byte[] codes, int offset, bool isReverse, CodonRole[] roles, int minLength)
    {
        (Codes, _offset, IsReverse, _roles) = (codes, offset, isReverse, roles);
        Words = WordsOf(codes);
        for (var phase = 0; phase < 3; phase++)
            FindFrames(phase, Math.Max(minLength, 6));
    }

    public byte[] Codes { get; }

    /// <summary>The six bases that end at each position.</summary>
    public ushort[] Words { get; }

    public bool IsReverse { get; }

    public List<Frame> Frames { get; } = [];

    public static CodonRole[] Roles(GeneticCode code) =>
    [
        .. Codons.All.Zip(Codons.Meanings(code), (codon, meaning) =>
            meaning == '*' ? CodonRole.Stop : codon is "ATG" or "GTG" or "TTG" ? CodonRole.Start : CodonRole.Sense),
    ];

    public bool IsStartCodon(int position) => RoleAt(position) == CodonRole.Start;

    /// <summary>A part of this strand, in the contig's positions.</summary>
    public (int Left, int Right) Place(int start, int end) =>
        IsReverse ? (_offset + Codes.Length - end, _offset + Codes.Length - start) : (_offset + start, _offset + end);

    public Gene ToGene(Frame frame, int start)
    {
        var (left, right) = Place(start, frame.End);
        return new Gene(left, right, IsReverse) { HasStartCodon = IsStartCodon(start), HasStopCodon = frame.HasStop };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ushort[] WordsOf(byte[] codes)
    {
        var (words, word, plain) = (new ushort[codes.Length], 0, 0);
        for (var position = 0; position < codes.Length; position++)
        {
            (word, plain) = (((word << 2) | codes[position]) % Hexamers, codes[position] < 4 ? plain + 1 : 0);
            words[position] = (ushort)(plain >= 6 ? word : Hexamers);
        }

        return words;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CodonRole RoleAt(int position) =>
        Words[position + 2] is < Hexamers and var word ? _roles[word % 64]
        : Symbols.Dna.WordOf(Codes.AsSpan(position, 3)) is >= 0 and var codon ? _roles[codon]
        : CodonRole.Sense;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindFrames(int phase, int minLength)
    {
        var (starts, position) = (new List<int>(), phase);
        void Close(int end, bool hasStop)
        {
            while (starts.Count > 0 && end - starts[^1] < minLength)
                starts.RemoveAt(starts.Count - 1);
            starts.Reverse();
            if (starts.Count > 0)
                Frames.Add(new Frame(end, hasStop, [.. starts]));
            starts.Clear();
        }

        for (; position + 3 <= Codes.Length; position += 3)
        {
            var role = RoleAt(position);
            if (role == CodonRole.Stop)
                Close(position + 3, hasStop: true);
            else if (role == CodonRole.Start || position == phase)
                starts.Add(position);
        }

        Close(position, hasStop: false);
    }
}
