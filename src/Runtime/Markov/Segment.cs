namespace BioGen;

/// <summary>A stretch of a sequence with one label.</summary>
/// <param name="Start">Its first position, from 0.</param>
/// <param name="End">The position after its last.</param>
/// <param name="Label">The label of its states.</param>
public readonly record struct Segment(int Start, int End, string Label)
{
    /// <summary>How many positions it has.</summary>
    public int Length => End - Start;
}
