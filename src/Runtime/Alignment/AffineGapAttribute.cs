namespace BioGen;

/// <summary>
/// Declares that a gap of k letters costs <c>Open + Extend · k</c>, or <c>First + Extend · (k − 1)</c>. Give exactly
/// one of <see cref="Open"/> and <see cref="First"/>. With several of these attributes, a gap takes the cheapest.
/// </summary>
/// <example>
/// <code>
/// [AffineGap(Open = 4, Extend = 2), AffineGap(Open = 24, Extend = 1)]
/// partial class LongReadGap;
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class AffineGapAttribute : Attribute
{
    /// <summary>The cost of having a gap, besides that of its letters, as BLAST and minimap2 count.</summary>
    public double Open { get; set; }

    /// <summary>The whole cost of a gap of one letter, as EMBOSS, parasail and Biopython count.</summary>
    public double First { get; set; }

    /// <summary>The cost of each further letter.</summary>
    public double Extend { get; set; }
}
