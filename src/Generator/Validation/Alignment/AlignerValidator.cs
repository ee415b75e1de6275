using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Alignment;

namespace BioGen.Generator.Validation.Alignment;

/// <summary>An aligner that is known to be right. Its free ends include those that its mode implies.</summary>
internal sealed record AlignerModel(MatrixModel Matrix, GapModel Gap, AlignmentMode Mode, FreeEnds FreeEnds);

internal static class AlignerValidator
{
    private const FreeEnds AllEnds =
        FreeEnds.QueryStart | FreeEnds.QueryEnd | FreeEnds.TargetStart | FreeEnds.TargetEnd;

    public static AlignerModel? Validate(AlignerDeclaration aligner, Findings findings)
    {
        if (aligner is not { IsBroken: false, Matrix: { } matrixType, Gap: { } gapType, Mode: { } given }
            || !HasRightKinds(matrixType, gapType, findings))
            return null;

        var mode = (AlignmentMode)given.Value;
        var ends = FreeEndsOf(given, aligner.FreeEnds, findings);
        var aside = findings.Aside();
        var (matrix, gap) = (
            MatrixValidator.Validate(matrixType.Declaration!, aside),
            GapValidator.Validate(gapType.Declaration!, aside));
        if (ends is null || matrix is null || gap is null || aside.HasErrors || !IsGenerated(matrix.Declaration)
            || !IsGenerated(gap.Declaration))
            return null;

        if (mode == AlignmentMode.Local)
            CheckLocal(matrix, matrixType, given.Place, findings);
        return new AlignerModel(matrix, gap, mode, ends.Value);
    }

    public static bool IsGenerated(Declaration declaration) =>
        TypeValidator.Validate(declaration.Type, AlignmentMembers.OfNumbers, new Findings([]));

    private static bool HasRightKinds(
        TypeArgument<MatrixDeclaration> matrix, TypeArgument<GapDeclaration> gap, Findings findings)
    {
        if (matrix.Declaration is null)
            findings.Report(
                DeclarationRules.WrongTypeArgument,
                matrix.Place,
                $"{matrix.Name} is not a matrix; the first type argument is a class with [SubstitutionMatrix]");
        else if (gap.Declaration is null)
            findings.Report(
                DeclarationRules.WrongTypeArgument,
                gap.Place,
                $"{gap.Name} is not a gap; the second type argument is a class with [LinearGap], [AffineGap], [ConcaveGap] or [GeneralGap]");
        return matrix.Declaration is not null && gap.Declaration is not null;
    }

    public static FreeEnds? FreeEndsOf(Given<int> mode, Given<int>? given, Findings findings)
    {
        var declared = (FreeEnds)(given?.Value ?? 0);
        if (!Enum.IsDefined(typeof(AlignmentMode), mode.Value))
            findings.Report(
                DeclarationRules.BadArguments, mode.Place, "The mode must be Global, Local, SemiGlobal or Overlap");
        else if ((declared & ~AllEnds) != 0)
            findings.Report(
                DeclarationRules.BadArguments,
                given!.Place,
                "FreeEnds must be made of QueryStart, QueryEnd, TargetStart and TargetEnd");
        else if (declared != FreeEnds.None && (AlignmentMode)mode.Value != AlignmentMode.Global)
            findings.Report(
                DeclarationRules.BadArguments,
                given!.Place,
                $"{(AlignmentMode)mode.Value} settles its own ends; remove FreeEnds, or use it with Global");
        else
            return (AlignmentMode)mode.Value switch
            {
                AlignmentMode.SemiGlobal => FreeEnds.TargetStart | FreeEnds.TargetEnd,
                AlignmentMode.Overlap => AllEnds,
                _ => declared,
            };
        return null;
    }

    private static void CheckLocal(
        MatrixModel matrix, TypeArgument<MatrixDeclaration> type, Place mode, Findings findings)
    {
        // Rows for ambiguity codes and stops would count as much as real letters.
        var usual = matrix.Letters.IsProtein ? "ARNDCQEGHILKMFPSTWYV"
            : matrix.Letters.IsNucleotide ? "ACGT"
            : matrix.Letters.Letters;
        var rows = usual.SelectMany(matrix.Letters.Meanings).DefaultIfEmpty(0).ToList();
        var expected = rows.SelectMany(row => rows.Select(column => matrix[row, column])).Average();
        if (matrix.Declaration.IsDistance)
        {
            findings.Report(
                AlignmentRules.LocalDistance,
                mode,
                $"{type.Name} is a distance, so the empty alignment would always win; use SemiGlobal, or a matrix of scores");
        }
        else if (matrix.Scores.Max() <= 0)
        {
            findings.Report(
                AlignmentRules.NoPositiveScore,
                type.Place,
                $"{type.Name} has no positive score, so every local alignment is empty");
        }
        else if (expected >= 0)
        {
            findings.Report(
                AlignmentRules.ExpectedScore,
                type.Place,
                $"Random letters score {ScoreLimits.Show(Math.Round(expected, 3))} a pair under {type.Name}, so local alignments run from end to end; lower the mismatch scores");
        }
    }
}
