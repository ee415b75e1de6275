namespace BioGen;

/// <summary>
/// Flanks that may stay unaligned at no cost. At each end, at most one sequence has a flank left over.
/// </summary>
[Flags]
public enum FreeEnds
{
    /// <summary>Every letter is aligned.</summary>
    None = 0,

    /// <summary>The start of the query.</summary>
    QueryStart = 1,

    /// <summary>The end of the query.</summary>
    QueryEnd = 2,

    /// <summary>The start of the target.</summary>
    TargetStart = 4,

    /// <summary>The end of the target.</summary>
    TargetEnd = 8,
}
