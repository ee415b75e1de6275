namespace BioGen;

/// <summary>What one column of an alignment holds, as SAM defines it.</summary>
public enum CigarOperation : byte
{
    /// <summary><c>=</c>: the same letter in both sequences.</summary>
    Match,

    /// <summary><c>X</c>: two different letters.</summary>
    Mismatch,

    /// <summary><c>I</c>: a letter of the query against a gap.</summary>
    Insertion,

    /// <summary><c>D</c>: a letter of the target against a gap.</summary>
    Deletion,
}
