namespace BioGen;

/// <summary>Aligned pairs without a gap, from which an alignment is extended both ways.</summary>
/// <param name="QueryStart">Its first position in the query, zero-based.</param>
/// <param name="TargetStart">Its first position in the target.</param>
/// <param name="Length">The number of pairs; it may be 0.</param>
public readonly record struct Seed(int QueryStart, int TargetStart, int Length);
