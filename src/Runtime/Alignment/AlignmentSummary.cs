namespace BioGen;

/// <summary>The score and the place of an alignment. Positions are zero-based and half-open.</summary>
/// <param name="Score">Its score, or its distance.</param>
/// <param name="QueryStart">The first aligned position of the query.</param>
/// <param name="QueryEnd">The position after the last.</param>
/// <param name="TargetStart">The first aligned position of the target.</param>
/// <param name="TargetEnd">The position after the last.</param>
public readonly record struct AlignmentSummary(
    double Score, int QueryStart, int QueryEnd, int TargetStart, int TargetEnd);
