namespace BioGen.Toolkit.Phylogeny;

/// <summary>How the differences of two aligned sequences become a distance.</summary>
public enum DistanceModel
{
    /// <summary>Substitutions a site, if all letters and changes are equally likely.</summary>
    JukesCantor,

    /// <summary>
    /// Substitutions a site, with one rate for transitions and one for transversions; for DNA and RNA.
    /// </summary>
    Kimura,

    /// <summary>The number of differences.</summary>
    Hamming,

    /// <summary>The share of the compared columns that differ.</summary>
    P,
}
