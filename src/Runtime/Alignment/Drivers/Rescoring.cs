using System.Numerics;
using System.Runtime.CompilerServices;

namespace BioGen.Pairwise;

/// <summary>Adds up the score of a given alignment.</summary>
internal static class Rescoring
{
    /// <summary>Scores the runs from the start of both sequences. Two gaps of one kind must not touch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Score<TChar>(
        AlignerModel model, ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target, ReadOnlySpan<CigarElement> runs)
        where TChar : IBinaryInteger<TChar>
    {
        // Decimals are added as whole numbers, so that the sum is the aligner's to the last bit.
        var (scale, isWhole) = (model.WholeScale ?? 1, model.WholeScale is not null);
        var (row, column, sum) = (0, 0, 0.0);
        foreach (var run in runs)
        {
            var isGap = run.Operation >= CigarOperation.Insertion;
            for (var offset = 0; offset < (isGap ? 1 : run.Length); offset++)
            {
                var term = isGap
                    ? -model.Gap.CostOf(run.Length)
                    : PairAt(model, query, target, row + offset, column + offset);
                sum += isWhole ? Math.Round(term * scale) : term;
            }

            (row, column) = (row + run.QueryLength, column + run.TargetLength);
        }

        return model.ToResult(sum, scale);
    }

    /// <summary>Scores two rows with <c>-</c> for gaps. Columns of two gaps are passed over.</summary>
    public static double Score(AlignerModel model, string query, string target)
    {
        if (query.Length != target.Length)
            throw new ArgumentException(
                $"The rows of an alignment are equally long, but these have {query.Length} and {target.Length} columns.");

        var columns = new List<CigarElement>();
        for (var index = 0; index < query.Length; index++)
        {
            var (hasQuery, hasTarget) =
                (IsLetter(model, query, index, "the query"), IsLetter(model, target, index, "the target"));
            if (hasQuery || hasTarget)
                columns.Add(new(
                    !hasQuery ? CigarOperation.Deletion : !hasTarget ? CigarOperation.Insertion : CigarOperation.Match,
                    1));
        }

        return Score<char>(model, Ungapped(query), Ungapped(target), [.. new Cigar([.. columns])]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double PairAt<TChar>(
        AlignerModel model, ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target, int row, int column)
        where TChar : IBinaryInteger<TChar> => model.Pair(
        model.Codes.Encode((char)int.CreateTruncating(query[row]), row, "the query"),
        model.Codes.Encode((char)int.CreateTruncating(target[column]), column, "the target"));

    private static bool IsLetter(AlignerModel model, string row, int index, string name) =>
        row[index] != '-' && model.Codes.Encode(row[index], index, name) >= 0;

    private static string Ungapped(string row) => row.Replace("-", "", StringComparison.Ordinal);
}
