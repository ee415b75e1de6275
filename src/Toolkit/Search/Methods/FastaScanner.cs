using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>
/// FASTA: the ten best regions of k-tuples are rescored with the matrix and joined, and a band around them is aligned.
/// </summary>
internal sealed class FastaScanner(SearchModel model, WordIndex index) : IScanner
{
    private const int Margin = 16;

    /// <summary>Joining regions further apart than this would make the band most of the table.</summary>
    private const int WidestJoin = 200;

    private readonly double _trigger = index.Words.ToScore(index.Words.Coarse(index.Words.Letters > 8 ? 18 : 25));

    public IEnumerable<Candidate> Scan(IReadOnlyList<Target> targets)
    {
        var found = new List<Candidate>();
        var regions = new FastaRegions(index);
        using var walk = new WordWalk(index, targets);
        foreach (var target in targets)
        {
            walk.MoveTo(target);
            walk.Run(ref regions, model.Options.CancellationToken);
            foreach (var (number, best) in regions.Take())
            {
                var strand = index.Strands[number];
                var chain = Join(best, walk.Codes);
                if (chain.Score < Math.Min(_trigger, strand.LeastScore))
                    continue;

                var shift = best[0].Position - index.Locate(best[0].Position).Position - walk.Start;
                if (AlignInBand(
                    strand, target, chain.Lowest + shift - Margin, chain.Highest + shift + Margin) is { } candidate)
                    found.Add(candidate);
            }
        }

        return found;
    }

    /// <summary>
    /// The best chain of regions, each after the other in both sequences, with the diagonals that it spans.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Score, int Lowest, int Highest) Join(List<Region> regions, byte[] target)
    {
        Span<(Region Region, double Score, int Lowest, int Highest)> chains =
            stackalloc (Region, double, int, int)[regions.Count];
        for (var number = 0; number < chains.Length; number++)
            chains[number].Region = Rescore(regions[number], target);
        chains.Sort(static (a, b) =>
            (a.Region.Position, a.Region.TargetPosition).CompareTo((b.Region.Position, b.Region.TargetPosition)));

        var best = (Score: 0.0, Lowest: 0, Highest: 0);
        for (var last = 0; last < chains.Length; last++)
        {
            var region = chains[last].Region;
            var (own, diagonal) = (index.Words.ToScore(region.Matched), region.TargetPosition - region.Position);
            chains[last] = (region, own, diagonal, diagonal);
            foreach (var (before, score, lowest, highest) in chains[..last])
            {
                var (down, across) = (
                    region.Position - before.Position - before.Length,
                    region.TargetPosition - before.TargetPosition - before.Length);
                if (Math.Min(down, across) < 0 || Math.Abs(across - down) > WidestJoin)
                    continue;

                // What lies between two regions is unknown, and on average it loses.
                var joined = score + own - model.Aligner.Gap.CostOf(Math.Abs(across - down)) - (_trigger / 3);
                if (joined > chains[last].Score)
                    chains[last] = (region, joined, Math.Min(lowest, diagonal), Math.Max(highest, diagonal));
            }

            if (chains[last].Score > best.Score)
                best = (chains[last].Score, chains[last].Lowest, chains[last].Highest);
        }

        return best;
    }

    /// <summary>
    /// The best segment in and around a region, with its coarse score as <see cref="Region.Matched"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Region Rescore(Region region, byte[] target)
    {
        var (query, scores) = (index.Codes, index.Words.Scores);
        var (best, sum, start) = (region with { Matched = 0 }, 0, -Margin);
        for (var offset = -Margin; offset < region.Length + Margin; offset++)
        {
            sum +=
                scores[(query[region.Position + offset] << WordModel.RowBits) + target[region.TargetPosition + offset]];
            if (sum <= 0)
                (sum, start) = (0, offset + 1);
            else if (sum > best.Matched)
                best = new Region(region.Position + start, region.TargetPosition + start, offset + 1 - start, sum);
        }

        return best;
    }

    /// <summary>Only the part of the target that the band touches is read.</summary>
    private Candidate? AlignInBand(Strand strand, Target target, int lowest, int highest)
    {
        var (start, end) =
            (Math.Max(0, lowest), (int)Math.Min(target.Letters.Length, (long)highest + strand.Letters.Length));
        var options = model.AlignmentOptions with
        {
            Band = new Band((highest - lowest + 1) / 2, lowest + ((highest - lowest) / 2) - start),
        };
        var score = model.Aligner.Score(strand.Letters, target.Letters[start..end], options);
        return score < strand.LeastScore ? null : new Candidate(strand, target, score, () =>
        {
            var banded = model.Aligner.Align(strand.Letters, target.Letters[start..end], options);
            return [new Alignment(
                strand.Letters,
                target.Letters,
                banded.Score,
                banded.QueryStart,
                start + banded.TargetStart,
                banded.Cigar)];
        });
    }
}
