namespace BioGen;

/// <summary>Which parts of two sequences an alignment must cover.</summary>
public enum AlignmentMode
{
    /// <summary>Both, from end to end (Needleman–Wunsch), except for flanks freed by <see cref="FreeEnds"/>.</summary>
    Global,

    /// <summary>The best pair of substrings (Smith–Waterman); empty, with score 0, if nothing is positive.</summary>
    Local,

    /// <summary>The whole query, with both flanks of the target free.</summary>
    SemiGlobal,

    /// <summary>All four flanks are free; the empty overlap scores 0.</summary>
    Overlap,
}
