using System.Text;
using BioGen.Toolkit.Search.Frames;
using BioGen.Toolkit.Sequences;
using BioGen.Toolkit.Statistics;

namespace BioGen.Toolkit.Search;

/// <summary>One strand or reading frame of a query, which the methods treat as a query of its own.</summary>
/// <param name="Query">The query's place among those that are searched together.</param>
/// <param name="Letters">The strand's letters.</param>
/// <param name="IsReverse">Whether they are the reverse complement.</param>
/// <param name="Space">The search space of its E-values.</param>
/// <param name="LeastScore">No lower score is reported.</param>
internal sealed record Strand(int Query, byte[] Letters, bool IsReverse, double Space, double LeastScore)
{
    /// <summary>Null unless the query is translated.</summary>
    public ReadingFrame? Frame { get; init; }

    /// <summary>The scores that stand in for the matrix in a later round of PSI-BLAST.</summary>
    public PositionMatrix? Positions { get; init; }

    /// <summary>Turns the rows round if need be, so that the query reads forwards, as in BLAST.</summary>
    public HitAlignment Describe(
        Alignment alignment, ReadingFrame? targetFrame, SubstitutionMatrix matrix, KarlinAltschul statistics)
    {
        var ignoresCase = matrix.Alphabet.ToUpperInvariant().Distinct().Count() == matrix.Alphabet.Length;
        var (query, target) = (alignment.AlignedQuery, alignment.AlignedTarget);
        var marks = new StringBuilder(query.Length);
        foreach (var run in alignment.Cigar)
        {
            for (var end = marks.Length + run.Length; marks.Length < end;)
                marks.Append(run.Operation == CigarOperation.Match ? '|'
                    : run.Operation == CigarOperation.Mismatch && matrix[query[marks.Length], target[marks.Length]] > 0
                        ? '+'
                    : ' ');
        }

        var shifts = Frame?.ShiftsIn(query, alignment.QueryStart) ?? targetFrame?.ShiftsIn(
            target, alignment.TargetStart);
        foreach (var (column, shift) in shifts?.Reverse() ?? [])
        {
            var gap = new string('-', shift.Symbol.Length);
            query = query.Insert(column, Frame is null ? gap : shift.Symbol);
            target = target.Insert(column, Frame is null ? shift.Symbol : gap);
            marks.Insert(column, " ", gap.Length);
        }

        string Row(string row)
        {
            row = ignoresCase ? row.ToUpperInvariant() : row;
            return IsReverse
                ? string.Join('-', row.Split('-').Reverse().Select(part => Nucleotides.ReverseComplement(part)))
                : row;
        }

        var (start, stop) = IsReverse
            ? (Letters.Length - alignment.QueryEnd, Letters.Length - alignment.QueryStart)
            : Frame?.Place(alignment.QueryStart, alignment.QueryEnd) ?? (alignment.QueryStart, alignment.QueryEnd);
        var inTarget = targetFrame?.Place(alignment.TargetStart, alignment.TargetEnd)
            ?? (alignment.TargetStart, alignment.TargetEnd);
        return new HitAlignment(
            new AlignmentSummary(alignment.Score, start, stop, inTarget.Start, inTarget.End),
            statistics.BitScore(alignment.Score),
            statistics.EValue(alignment.Score, Space),
            IsReverse || targetFrame is { IsReverse: true },
            Row(query),
            IsReverse ? string.Concat(marks.ToString().Reverse()) : marks.ToString(),
            Row(target))
        {
            QueryFrame = Frame?.NumberAt(alignment.QueryStart) ?? 0,
            TargetFrame = targetFrame?.NumberAt(alignment.TargetStart) ?? 0,
        };
    }
}
