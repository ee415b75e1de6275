using System.Text;
using BioGen.Toolkit.Sequences;
using BioGen.Toolkit.Statistics;

namespace BioGen.Toolkit.Search;

/// <summary>One strand of a query, which the methods treat as a query of its own.</summary>
/// <param name="Query">The query's place among those that are searched together.</param>
/// <param name="Letters">The strand's letters.</param>
/// <param name="IsReverse">Whether they are the reverse complement.</param>
/// <param name="Space">The search space of its E-values.</param>
/// <param name="LeastScore">No lower score is reported.</param>
internal sealed record Strand(int Query, byte[] Letters, bool IsReverse, double Space, double LeastScore)
{
    /// <summary>Turns the rows round if need be, so that the query reads forwards, as in BLAST.</summary>
    public HitAlignment Describe(Alignment alignment, SubstitutionMatrix matrix, KarlinAltschul statistics)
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

        string Row(string row)
        {
            row = ignoresCase ? row.ToUpperInvariant() : row;
            return IsReverse
                ? string.Join('-', row.Split('-').Reverse().Select(part => Nucleotides.ReverseComplement(part)))
                : row;
        }

        var (start, stop) = IsReverse
            ? (Letters.Length - alignment.QueryEnd, Letters.Length - alignment.QueryStart)
            : (alignment.QueryStart, alignment.QueryEnd);
        return new HitAlignment(
            new AlignmentSummary(alignment.Score, start, stop, alignment.TargetStart, alignment.TargetEnd),
            statistics.BitScore(alignment.Score),
            statistics.EValue(alignment.Score, Space),
            IsReverse,
            Row(query),
            IsReverse ? string.Concat(marks.ToString().Reverse()) : marks.ToString(),
            Row(target));
    }
}
