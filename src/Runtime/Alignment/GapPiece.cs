namespace BioGen;

/// <summary>An affine cost: <c>Open + Extend · k</c> for a gap of k letters.</summary>
/// <param name="Open">The cost of having a gap, as BLAST and minimap2 count.</param>
/// <param name="Extend">The cost of each of its letters.</param>
public readonly record struct GapPiece(double Open, double Extend)
{
    /// <summary>
    /// The piece that costs <c>first + extend · (k − 1)</c>, as EMBOSS, parasail and Biopython count.
    /// </summary>
    public static GapPiece FromFirst(double first, double extend) => first >= extend
        ? new(first - extend, extend)
        : throw new ArgumentException(
            "The first letter of a gap cannot cost less than each further one.", nameof(first));
}
