namespace BioGen;

/// <summary>A maximal stretch of a path whose steps have one label. Positions are zero-based and half-open.</summary>
/// <param name="Label">The label.</param>
/// <param name="QueryStart">Where it starts in the query.</param>
/// <param name="QueryEnd">Where it ends in the query.</param>
/// <param name="TargetStart">Where it starts in the target.</param>
/// <param name="TargetEnd">Where it ends in the target.</param>
public readonly record struct PairSegment(string Label, int QueryStart, int QueryEnd, int TargetStart, int TargetEnd);
