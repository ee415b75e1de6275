namespace BioGen;

/// <summary>How much of a profile a domain covers. In both modes a sequence may hold many domains, anywhere.</summary>
public enum ProfileMode
{
    /// <summary>Any stretch of the profile, as in HMMER3.</summary>
    Local,

    /// <summary>All of it: nodes that a domain lacks are paid for as deletions.</summary>
    WholeModel,
}
