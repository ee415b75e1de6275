using System.ComponentModel;

namespace BioGen.Kernels;

/// <summary>What an aligner's kernels were written for.</summary>
/// <param name="Mode">The mode.</param>
/// <param name="FreeEnds">The free flanks, be they declared or implied by the mode.</param>
/// <param name="Gap">The kind of gap.</param>
/// <param name="Pieces">The affine pieces in the kernels; for a concave gap, those of its lower envelope.</param>
/// <param name="IsUniform">Whether the kernels compare letters instead of looking their scores up.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct AlignerShape(
    AlignmentMode Mode, FreeEnds FreeEnds, GapKind Gap, int Pieces, bool IsUniform);
