namespace BioGen.Toolkit.Splicing;

/// <summary>A high-scoring pair of the word search. Its place in the genome is on the forward strand.</summary>
internal readonly record struct ExonHit(
    int Record, bool IsReverse, int QueryStart, int QueryEnd, int Start, int End, double Bits)
{
    /// <summary>Its start along the strand that matches the query.</summary>
    public int Head => IsReverse ? -End : Start;

    public int Tail => IsReverse ? -Start : End;
}

/// <summary>Joins the hits of one query into colinear chains, and makes loci of the best.</summary>
internal static class HitChains
{
    private const int MaxLoci = 4;

    /// <summary>A chain that scores less than this share of the best is not worth aligning.</summary>
    private const double MinShare = 0.7;

    /// <summary>Repeats can give any number of hits; a gene's own are among the best.</summary>
    private const int MaxHits = 3000;

    /// <summary>Where hits stop short of an end of the query, its last exons are sought this far beyond them.</summary>
    private const int Flank = 15_000;

    /// <summary>Where they reach it, or leave too few letters to pay for an intron.</summary>
    private const int ShortFlank = 300;

    /// <summary>Best first. Each lies on the strand that matches the query as it was given.</summary>
    /// <param name="hits">Those of one query.</param>
    /// <param name="core">The query without the few letters at each end that could not be an exon.</param>
    /// <param name="recordLength">The length of each record of the genome.</param>
    /// <param name="maxIntron">The longest link.</param>
    public static IEnumerable<Locus> Loci(
        IEnumerable<ExonHit> hits, (int Start, int End) core, Func<int, int> recordLength, int maxIntron)
    {
        var chains = hits.OrderByDescending(hit => hit.Bits)
            .Take(MaxHits)
            .GroupBy(hit => (hit.Record, hit.IsReverse))
            .SelectMany(strand => Chains([.. strand.OrderBy(hit => hit.Head)], maxIntron))
            .OrderByDescending(chain => chain.Bits)
            .ToList();
        var taken = new List<Chain>();
        foreach (var chain in chains.TakeWhile(chain => chain.Bits >= MinShare * chains[0].Bits))
        {
            if (taken.Count < MaxLoci && !taken.Exists(chain.Overlaps))
                taken.Add(chain);
        }

        int FlankIf(bool stopsShort) => Math.Min(stopsShort ? Flank : ShortFlank, maxIntron);
        return taken.Select(chain =>
        {
            var (head, tail) = (FlankIf(chain.First.QueryStart > core.Start), FlankIf(chain.Last.QueryEnd < core.End));
            var (before, after) = chain.First.IsReverse ? (tail, head) : (head, tail);
            return new Locus(
                chain.First.Record,
                Math.Max(0, chain.Start - before),
                (int)Math.Min(recordLength(chain.First.Record), (long)chain.End + after),
                chain.First.IsReverse);
        });
    }

    /// <summary>
    /// The best chain that ends with each hit. Each link costs the bits that it takes to state its length.
    /// </summary>
    private static Chain[] Chains(ExonHit[] hits, int maxIntron)
    {
        var chains = new Chain[hits.Length];
        foreach (var (index, hit) in hits.Index())
        {
            chains[index] = new Chain(hit, hit, hit.Bits);
            foreach (var before in chains.AsSpan(0, index))
            {
                var gap = (long)hit.Head - before.Last.Tail;
                if (gap > maxIntron || before.Last.QueryStart >= hit.QueryStart || before.Last.Tail >= hit.Tail)
                    continue;

                var newShare = (double)(hit.QueryEnd - Math.Max(hit.QueryStart, before.Last.QueryEnd))
                    / (hit.QueryEnd - hit.QueryStart);
                var bits = before.Bits + (newShare * hit.Bits) - Math.Log2(2 + Math.Abs(gap));
                if (bits > chains[index].Bits)
                    chains[index] = new Chain(before.First, hit, bits);
            }
        }

        return chains;
    }

    private readonly record struct Chain(ExonHit First, ExonHit Last, double Bits)
    {
        public int Start => Math.Min(First.Start, Last.Start);

        public int End => Math.Max(First.End, Last.End);

        public bool Overlaps(Chain other) =>
            (First.Record, First.IsReverse) == (other.First.Record, other.First.IsReverse)
            && Start < other.End && other.Start < End;
    }
}
