using BioGen.Kernels;

namespace BioGen.Pairwise;

/// <summary>Checks that numbers given at run time suit the kernels.</summary>
internal static class ShapeCheck
{
    public static void Require(AlignerShape shape, SubstitutionMatrix matrix, GapModel gap)
    {
        if (shape.Mode == AlignmentMode.Local && matrix.IsDistance)
            throw new ArgumentException(
                "A local aligner cannot minimise a distance: the empty alignment would always win.", nameof(matrix));
        if (shape.IsUniform && !IsUniform(matrix))
            throw new ArgumentException(
                "This aligner takes one match and one mismatch score; for other matrices, declare it with a table.",
                nameof(matrix));
        if (gap.Kind > shape.Gap)
            throw new ArgumentException(
                $"This aligner's kernels take a gap of kind {shape.Gap}, but the gap given is {gap.Kind}.",
                nameof(gap));
        if (shape.Gap == GapKind.Affine && gap.Pieces.Count > shape.Pieces)
            throw new ArgumentException(
                $"The gap has {gap.Pieces.Count} pieces, but this aligner's kernels take {shape.Pieces}.", nameof(gap));
    }

    /// <summary>Whether every edit costs 1, which is also the cost of an ambiguous letter against any other.</summary>
    public static bool HasUnitCosts(SubstitutionMatrix matrix, GapModel gap) =>
        matrix is { IsDistance: true, Ambiguous: 1 } && matrix.ScoreOf(0, 0) == 0 && matrix.ScoreOf(0, 1) == 1
        && gap.Pieces is [{ Open: 0, Extend: 1 }] && IsUniform(matrix);

    private static bool IsUniform(SubstitutionMatrix matrix)
    {
        var size = matrix.Alphabet.Length;
        for (var index = 0; index < size * size; index++)
        {
            if (matrix.ScoreOf(index / size, index % size) != matrix.ScoreOf(0, index % (size + 1) == 0 ? 0 : 1))
                return false;
        }

        return true;
    }
}
