namespace BioGen;

/// <summary>The strands to scan. Only DNA and RNA have a reverse strand.</summary>
public enum Strands
{
    /// <summary>The sequence as given, and its reverse complement.</summary>
    Both,

    /// <summary>The sequence as given.</summary>
    Forward,

    /// <summary>Its reverse complement.</summary>
    Reverse,
}
