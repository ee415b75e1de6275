namespace BioGen;

/// <summary>What the rows of a motif are, where a file labels neither its rows nor its columns.</summary>
public enum MotifRows
{
    /// <summary>A, C, G and T, as in JASPAR.</summary>
    Bases,

    /// <summary>The positions, as in HOMER, HOCOMOCO and Cluster-Buster.</summary>
    Positions,
}
