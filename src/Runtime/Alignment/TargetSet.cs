using BioGen.Pairwise.Batches;

namespace BioGen;

/// <summary>
/// Targets that are encoded, sorted by length and laid out for vector lanes, at about a byte a letter. It is immutable,
/// and serves every aligner whose matrix has the same alphabet. Those that an automaton prepared serve automata.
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

    internal TargetSet(string alphabet, byte[][] letters)
    {
        (Alphabet, Letters, Blocks, Count) = (alphabet, letters, [], letters.Length);
        TotalLength = letters.Sum(target => (long)target.Length);
        Longest = letters.Select(target => target.Length).DefaultIfEmpty().Max();
    }

    /// <summary>The number of targets.</summary>
    public int Count { get; }

    /// <summary>The number of letters in all of them.</summary>
    public long TotalLength { get; }

    internal string Alphabet { get; }

    internal int Longest { get; }

    internal TargetBlock[] Blocks { get; }

    /// <summary>The targets as ASCII, if an automaton prepared them.</summary>
    internal byte[][]? Letters { get; }

    /// <summary>A null string or array would silently become an empty span.</summary>
    internal static IEnumerable<T> WithoutNulls<T>(IEnumerable<T?> targets)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(targets);
        return targets.Select((target, index) =>
            target ?? throw new ArgumentException($"Target {index} is null.", nameof(targets)));
    }
}
