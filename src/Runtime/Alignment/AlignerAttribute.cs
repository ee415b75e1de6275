namespace BioGen;

/// <summary>Declares an aligner. The generator writes its kernels and makes it an <see cref="IAligner"/>.</summary>
/// <typeparam name="TMatrix">A class with <see cref="SubstitutionMatrixAttribute"/>.</typeparam>
/// <typeparam name="TGap">A class with one of the gap attributes.</typeparam>
/// <param name="mode">Which parts of the sequences are aligned.</param>
/// <example>
/// <code>
/// [AffineGap(Open = 11, Extend = 1)]
/// partial class BlastGap;
///
/// [Aligner&lt;BioGen.Matrices.Blosum62, BlastGap&gt;(AlignmentMode.Local)]
/// partial class ProteinSearch;
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class AlignerAttribute<TMatrix, TGap>(AlignmentMode mode) : Attribute
{
    /// <summary>Which parts of the sequences are aligned.</summary>
    public AlignmentMode Mode { get; } = mode;

    /// <summary>The flanks that <see cref="AlignmentMode.Global"/> may leave unaligned at no cost.</summary>
    public FreeEnds FreeEnds { get; set; }
}
