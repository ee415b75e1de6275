using System.Numerics;
using System.Runtime.CompilerServices;

namespace BioGen.Pairwise;

/// <summary>
/// X-drop extension along one diagonal (Altschul and others 1990): each side stops once it falls more than X below its
/// best, and is cut back to that.
/// </summary>
internal static class UngappedExtension
{
    public static AlignmentSummary Run<TChar>(
        AlignerModel model, ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target, Seed seed, double xDrop)
        where TChar : IBinaryInteger<TChar>
    {
        Check(model, query, target, seed, xDrop);
        var (row, column, length) = seed;
        var left = Reach(model, query, target, (row - 1, column - 1), -1, xDrop);
        var right = Reach(model, query, target, (row + length, column + length), 1, xDrop);
        var score = Rescoring.Score(
            model,
            query[(row - left)..],
            target[(column - left)..],
            [new(CigarOperation.Match, left + length + right)]);
        return new AlignmentSummary(score, row - left, row + length + right, column - left, column + length + right);
    }

    /// <summary>Rounds down, but not for the last bit of a decimal such as 0.29.</summary>
    public static double WholeDrop(double xDrop, double scale) => Math.Floor(Math.BitIncrement(xDrop * scale));

    public static void Check<TChar>(
        AlignerModel model, ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target, Seed seed, double xDrop)
        where TChar : IBinaryInteger<TChar>
    {
        if (!(xDrop >= 0))
            throw new ArgumentOutOfRangeException(
                nameof(xDrop), xDrop, "X is the greatest loss that is borne, so it is not negative.");
        if (Math.Min(seed.Length, Math.Min(seed.QueryStart, seed.TargetStart)) < 0
            || seed.Length > Math.Min(query.Length - seed.QueryStart, target.Length - seed.TargetStart))
        {
            throw new ArgumentOutOfRangeException(
                nameof(seed), $"{seed} lies outside a query of {query.Length} letters or a target of {target.Length}.");
        }

        for (var offset = 0; offset < seed.Length; offset++)
            Rescoring.PairAt(model, query, target, seed.QueryStart + offset, seed.TargetStart + offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Reach<TChar>(
        AlignerModel model,
        ReadOnlySpan<TChar> query,
        ReadOnlySpan<TChar> target,
        (int Row, int Column) first,
        int step,
        double xDrop)
        where TChar : IBinaryInteger<TChar>
    {
        var scale = model.WholeScale ?? Checks.ScoreLimits.FinestScale;
        var (loss, length, reach, maxLoss) = (0.0, 0, 0, WholeDrop(xDrop, scale));
        for (var (row, column) = first;
            loss <= maxLoss && (uint)row < query.Length && (uint)column < target.Length;
            row += step, column += step)
        {
            loss -= Math.Round(Rescoring.PairAt(model, query, target, row, column) * scale);
            length++;
            if (loss < 0)
                (loss, reach) = (0, length);
        }

        return reach;
    }
}
