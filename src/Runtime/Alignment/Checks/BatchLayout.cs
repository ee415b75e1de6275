namespace BioGen.Checks;

/// <summary>What the batch kernel and its driver agree on. Released kernels have it built in, so it is fixed.</summary>
internal static class BatchLayout
{
    /// <summary>The columns that the kernel fills in one pass down the query.</summary>
    public const int PassWidth = 4;
}
