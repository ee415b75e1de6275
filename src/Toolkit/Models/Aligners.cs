namespace BioGen.Toolkit.Models;

/// <summary>Aligners for numbers that are known only at run time.</summary>
/// <example>
/// <code>
/// var aligner = Aligners.Create(AlignmentMode.Global, Blosum62.Default, GapModel.Affine(open: 11, extend: 1));
/// Console.WriteLine(aligner.Align("HEAGAWGHEE", "PAWHEAE"));
/// </code>
/// </example>
public static class Aligners
{
    /// <summary>
    /// An aligner with the kernels for that mode and kind of gap. Three or more affine pieces run as a concave gap,
    /// which is as exact but slower; an aligner that is declared with them has a kernel of its own.
    /// </summary>
    /// <exception cref="ArgumentException">The mode is local, and the matrix holds distances.</exception>
    public static IAligner Create(AlignmentMode mode, SubstitutionMatrix matrix, GapModel gap)
    {
        ArgumentNullException.ThrowIfNull(gap);

        // The cheapest of any number of affine pieces is concave.
        var kind = gap.Pieces.Count > 2 ? GapKind.Concave : gap.Kind;
        IAligner kernels = (mode, kind, gap.Pieces.Count) switch
        {
            (AlignmentMode.Global, GapKind.Linear, _) => GlobalLinear.Default,
            (AlignmentMode.Global, GapKind.Affine, 1) => GlobalAffine.Default,
            (AlignmentMode.Global, GapKind.Affine, _) => GlobalTwoPiece.Default,
            (AlignmentMode.Global, GapKind.Concave, _) => GlobalConcave.Default,
            (AlignmentMode.Global, GapKind.General, _) => GlobalGeneral.Default,
            (AlignmentMode.Local, GapKind.Linear, _) => LocalLinear.Default,
            (AlignmentMode.Local, GapKind.Affine, 1) => LocalAffine.Default,
            (AlignmentMode.Local, GapKind.Affine, _) => LocalTwoPiece.Default,
            (AlignmentMode.Local, GapKind.Concave, _) => LocalConcave.Default,
            (AlignmentMode.Local, GapKind.General, _) => LocalGeneral.Default,
            (AlignmentMode.SemiGlobal, GapKind.Linear, _) => SemiGlobalLinear.Default,
            (AlignmentMode.SemiGlobal, GapKind.Affine, 1) => SemiGlobalAffine.Default,
            (AlignmentMode.SemiGlobal, GapKind.Affine, _) => SemiGlobalTwoPiece.Default,
            (AlignmentMode.SemiGlobal, GapKind.Concave, _) => SemiGlobalConcave.Default,
            (AlignmentMode.SemiGlobal, GapKind.General, _) => SemiGlobalGeneral.Default,
            (AlignmentMode.Overlap, GapKind.Linear, _) => OverlapLinear.Default,
            (AlignmentMode.Overlap, GapKind.Affine, 1) => OverlapAffine.Default,
            (AlignmentMode.Overlap, GapKind.Affine, _) => OverlapTwoPiece.Default,
            (AlignmentMode.Overlap, GapKind.Concave, _) => OverlapConcave.Default,
            (AlignmentMode.Overlap, GapKind.General, _) => OverlapGeneral.Default,
            _ => throw new ArgumentOutOfRangeException(nameof(mode), mode, "There is no such mode."),
        };
        return kernels.With(matrix, gap);
    }
}
