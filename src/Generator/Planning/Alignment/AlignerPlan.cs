using BioGen.Generator.Declarations.Alignment;
using BioGen.Generator.Validation.Alignment;

namespace BioGen.Generator.Planning.Alignment;

/// <summary>One affine piece of a kernel.</summary>
/// <param name="Index">Its place, steepest first.</param>
/// <param name="Suffix">What tells its variables from those of other pieces.</param>
/// <param name="Opens">Whether having a gap costs anything, so that gap states are needed.</param>
/// <param name="Extends">Whether its letters cost anything in the tilted table.</param>
internal sealed record PiecePlan(int Index, string Suffix, bool Opens, bool Extends);

/// <summary>Decides which kernels an aligner gets, and what they leave out.</summary>
internal sealed class AlignerPlan
{
    /// <summary>
    /// The affine pieces in the lower envelope of a concave gap. More give tighter bounds, but each costs as much time
    /// as an affine gap.
    /// </summary>
    private const int EnvelopePieces = 3;

    public AlignerPlan(AlignerModel model)
    {
        Model = model;
        var count = model.Gap.Kind == GapKind.Concave ? EnvelopePieces : model.Gap.Pieces.Count;

        // Outside local mode the runtime adds the flattest extension to every row and column, so that piece extends for
        // free.
        Pieces =
        [
            .. Enumerable.Range(0, count).Select(index =>
                new PiecePlan(
                    index,
                    count == 1 ? "" : ((char)('A' + index)).ToString(),
                    model.Gap.Kind != GapKind.Linear,
                    IsLocal || index < count - 1)),
        ];
        IsBitParallel = model.Gap.Pieces is [(0, 1)] && HasUnitScores(model.Matrix)
            && !IsFree(FreeEnds.QueryStart | FreeEnds.QueryEnd);
    }

    public AlignerModel Model { get; }

    public IReadOnlyList<PiecePlan> Pieces { get; }

    public bool IsLocal => Model.Mode == AlignmentMode.Local;

    public bool HasTiles => Pieces.Count > 0;

    public bool HasBatches => Model.Gap.Kind <= GapKind.Affine;

    /// <summary>Whether a bound on the score is cheaper than the score.</summary>
    public bool HasBound => HasBatches && IsLocal && Pieces is [{ Opens: true, Extends: true }];

    public bool IsBitParallel { get; }

    /// <summary>The bits of a letter's code, with room for ambiguous letters and padding.</summary>
    public int CodeBits => Enumerable.Range(1, 7).First(bits => 1 << bits >= Model.Matrix.Letters.Count + 2);

    public string KernelBase =>
        IsBitParallel ? "UnitCostKernel" : HasBatches ? "BatchKernel" : HasTiles ? "TileKernel" : "ColumnKernel";

    public bool IsFree(FreeEnds ends) => (Model.FreeEnds & ends) != 0;

    private static bool HasUnitScores(
        MatrixModel matrix) => matrix.Declaration is { IsDistance: true, Ambiguous: null or { Value: 1 } }
        && matrix.Scores.Select((score, index) => score == (index % (matrix.Letters.Count + 1) == 0 ? 0 : 1))
            .All(isUnit => isUnit);
}
