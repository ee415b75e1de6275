namespace BioGen.Toolkit.Formats;

/// <summary>The text formats of a multiple alignment.</summary>
public enum MsaFormat
{
    /// <summary>FASTA with gaps.</summary>
    Fasta,

    /// <summary>Clustal's blocks, also as MUSCLE, T-Coffee and others write them.</summary>
    Clustal,

    /// <summary>Stockholm, as Pfam and HMMER use it.</summary>
    Stockholm,

    /// <summary>PHYLIP, sequential or interleaved, with names of ten characters or of any length.</summary>
    Phylip,
}
