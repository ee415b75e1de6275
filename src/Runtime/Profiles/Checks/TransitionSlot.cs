namespace BioGen.Checks;

/// <summary>
/// The vectors that the runtime lays out for each vector of a profile's nodes, and that its kernel reads. Released
/// kernels hold these values, so they are frozen.
/// </summary>
internal enum TransitionSlot
{
    MM,
    MI,
    MD,
    IM,
    II,
    DM,
    DD,
    Entry,
    Exit,

    /// <summary>All the DD steps from the lane's first node to this one.</summary>
    Run,
}
