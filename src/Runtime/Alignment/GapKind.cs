namespace BioGen;

/// <summary>The shapes of a gap's cost, each a special case of the next.</summary>
public enum GapKind
{
    /// <summary>The same for each letter.</summary>
    Linear,

    /// <summary>The cheapest of one or more affine pieces.</summary>
    Affine,

    /// <summary>A function that never falls, and rises by ever smaller or equal steps.</summary>
    Concave,

    /// <summary>Any function that is not negative.</summary>
    General,
}
