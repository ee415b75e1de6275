using BioGen.Pairwise.Batches;

namespace BioGen;

/// <summary>
/// Targets that are encoded, sorted by length and laid out for vector lanes, at about a byte a letter. It is immutable,
/// and serves every aligner whose matrix has the same alphabet.
/// </summary>
public sealed class TargetSet
{
    internal TargetSet(string alphabet, TargetBlock[] blocks)
    {
        (Alphabet, Blocks) = (alphabet, blocks);
        Count = blocks.Sum(block => block.Indices.Length);
        TotalLength = blocks.Sum(block => block.Lengths.Sum(length => (long)length));
        Longest = blocks.Length == 0 ? 0 : blocks[0].Lengths[0];
    }

    /// <summary>The number of targets.</summary>
    public int Count { get; }

    /// <summary>The number of letters in all of them.</summary>
    public long TotalLength { get; }

    internal string Alphabet { get; }

    internal int Longest { get; }

    internal TargetBlock[] Blocks { get; }
}
