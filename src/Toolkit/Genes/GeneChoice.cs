using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.Genes;

/// <summary>
/// Finds the chain of candidates with the highest sum. Long overlaps are barred, so the shadow that a gene casts on the
/// other strand loses to the gene.
/// </summary>
internal static class GeneChoice
{
    /// <summary>The most that good neighbours can add to a candidate.</summary>
    public const double MaxSupport = 6;

    private const int MaxOverlapOfEnds = 200;
    private const int MaxOverlap = 60;

    /// <summary>Genes farther apart than this say nothing of each other.</summary>
    private const int Reach = 100;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Candidate> Choose(IEnumerable<Candidate> candidates)
    {
        Candidate[] all = [.. candidates.OrderBy(candidate => candidate.Right)];
        var ends = Array.ConvertAll(all, candidate => candidate.Right);

        // sums[i] is the best chain that ends with i; leaders[i] ends the best chain among the first i, or is -1.
        var (sums, before, leaders) = (new double[all.Length], new int[all.Length], new int[all.Length + 1]);
        leaders[0] = -1;
        for (var index = 0; index < all.Length; index++)
        {
            var (gene, near) = (all[index], CountUpTo(ends, all[index].Left - Reach));
            var (best, from) = (leaders[near] < 0 ? 0 : sums[leaders[near]], leaders[near]);
            for (; ends[near] <= gene.Left + Math.Min(MaxOverlapOfEnds, gene.Length / 2); near++)
            {
                if (sums[near] + Link(all[near], gene) is var sum && sum > best)
                    (best, from) = (sum, near);
            }

            (sums[index], before[index]) = (best + gene.Score, from);
            leaders[index + 1] = sums[index] > (leaders[index] < 0 ? 0 : sums[leaders[index]]) ? index : leaders[index];
        }

        var chosen = new List<Candidate>();
        for (var index = leaders[^1]; index >= 0; index = before[index])
            chosen.Add(all[index]);
        chosen.Reverse();
        return chosen;
    }

    /// <summary>The log-odds, in nats, of two genes being neighbours as they lie.</summary>
    public static double Link(Candidate left, Candidate right)
    {
        var (gap, isSameStrand) = (right.Left - left.Right, left.IsReverse == right.IsReverse);
        var maxOverlap = !left.IsReverse && right.IsReverse ? MaxOverlapOfEnds : MaxOverlap;
        if (-gap > Math.Min(maxOverlap, Math.Min(left.Length, right.Length) / 2))
            return double.NegativeInfinity;

        // Both genes would claim the evidence of an overlap.
        var doubled = 0.08 * Math.Max(0, -gap);
        return -doubled + (isSameStrand, gap) switch
        {
            // In operons, a stop and the next start often share bases, as in ATGA and TAATG.
            (true, -4 or -1) => MaxSupport / 2,
            (true, >= -20 and < 20) => 1.5,
            (true, >= 20 and < 100) => 0.5,

            // Genes that run apart need room for their promoters.
            (false, < 60) when left.IsReverse => -1.5,
            _ => 0,
        };
    }

    private static int CountUpTo(int[] sorted, int limit)
    {
        var (low, high) = (0, sorted.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = sorted[middle] <= limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
