using State = BioGen.Toolkit.Genes.Eukaryotic.GeneHmm.State;

namespace BioGen.Toolkit.Genes.Eukaryotic;

/// <summary>A stretch that a path spends in one state, with the probability of just that.</summary>
internal readonly record struct StateRun(State State, int Start, int End, double Posterior);

/// <summary>Reads the genes off a path through <see cref="GeneHmm"/>.</summary>
internal static class GenePath
{
    public static IEnumerable<SplicedGene> Genes(IEnumerable<StateRun> runs)
    {
        var coding = new List<StateRun>();
        foreach (var run in runs.Append(new(State.Intergenic, 0, 0, 0)))
        {
            if (run.State.Has(GeneHmm.Coding))
                coding.Add(run);
            if (run.State != State.Intergenic || coding.Count == 0)
                continue;
            yield return ToGene(coding);
            coding.Clear();
        }
    }

    private static SplicedGene ToGene(List<StateRun> runs)
    {
        var (exons, length, firstCodon) = (new List<CodingExon>(), 0, -1);
        foreach (var run in runs)
        {
            var start = run.Start + (run.State == State.StartCodon ? GeneHmm.Upstream : 0);
            var end = run.End - (run.State == State.ReverseStartCodon ? GeneHmm.Upstream : 0);
            if (exons.Count > 0 && exons[^1].End == start)
                exons[^1] = exons[^1] with { End = end };
            else
                exons.Add(new(start, end));

            // An exon's state fixes its frame and both its signals, to the codon.
            if (run.State.IsExonBody())
                (exons[^1], firstCodon) = (exons[^1] with { Posterior = run.Posterior }, firstCodon < 0
                    ? length
                    : firstCodon);
            length += end - start;
        }

        var isReverse = runs.Exists(run => run.State.IsReverse());
        return new(exons, isReverse)
        {
            HasStartCodon = runs.Exists(run => run.State.OnForwardStrand() == State.StartCodon),
            HasStopCodon = runs.Exists(run => run.State.OnForwardStrand() == State.StopCodon),
            Phase = (isReverse ? length - firstCodon : firstCodon) % 3,
        };
    }
}
