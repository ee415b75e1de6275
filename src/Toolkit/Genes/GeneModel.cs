using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.Genes;

/// <summary>
/// Scores candidates. Its constants were fitted once, to genomes of 33 to 66 % GC; the rest is learnt.
/// </summary>
/// <param name="Typical">From all genes.</param>
/// <param name="Atypical">From the fifth that is poorest in GC, like most genes that came from elsewhere.</param>
/// <param name="Starts">For the start codon and what precedes it.</param>
internal sealed record GeneModel(CodingModel Typical, CodingModel Atypical, StartModel Starts)
{
    /// <summary>Genes differ more than one chain allows, so its log-odds overstate the evidence.</summary>
    private const double CodingWeight = 0.5;

    private const double AtypicalCost = 2;

    /// <summary>Only the best starts of a frame take part in the choice.</summary>
    private const int MaxStarts = 12;

    public GeneModel Retrain(List<Candidate> genes, double[] background)
    {
        var foreign = genes.OrderBy(gene => gene.GcContent).Take(genes.Count / 5).ToList();
        return new(
            CodingModel.Train(genes, background),
            CodingModel.Train(foreign, CodingModel.CountBackground(foreign.Select(gene => (gene.Strand, gene.Part)))),
            Starts.Train(genes).Train(genes).Train(genes));
    }

    public List<Candidate> Choose(Stretch stretch)
    {
        var candidates = new List<Candidate>();
        foreach (var strand in stretch.Strands)
        {
            foreach (var frame in strand.Frames)
                AddCandidates(strand, frame, candidates);
        }

        return GeneChoice.Choose(candidates);
    }

    /// <summary>The log-odds of a gene from its length alone.</summary>
    private static double Prior(int bases) => Math.Log(bases / 300.0) + (0.0128 * bases) - 8;

    /// <summary>
    /// In place of a start's score. A long frame that is open to the end most likely begins beyond it.
    /// </summary>
    private static double EdgeScore(int bases) => Math.Min(10, 5 + (bases / 100.0));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCandidates(FrameStrand strand, Frame frame, List<Candidate> candidates)
    {
        var (first, scored, typical, atypical) = (candidates.Count, frame.SenseEnd, 0.0, -AtypicalCost);
        foreach (var start in frame.Starts)
        {
            var codons = strand.Words.AsSpan((start + 3)..scored);
            (typical, atypical, scored) =
                (typical + Typical.Score(codons), atypical + Atypical.Score(codons), start + 3);

            var score = Prior(frame.End - start) + (CodingWeight * Math.Max(typical, atypical))
                + (start < 3 ? EdgeScore(frame.End) : Starts.Score(strand, start));
            if (score > -GeneChoice.MaxSupport)
                candidates.Add(new Candidate(strand, frame, start, score));
        }

        if (candidates.Count - first > MaxStarts)
        {
            List<Candidate> best = [.. candidates.Skip(first).OrderByDescending(each => each.Score).Take(MaxStarts)];
            candidates.RemoveRange(first, candidates.Count - first);
            candidates.AddRange(best);
        }
    }
}
