using System.Runtime.CompilerServices;
using BioGen.Toolkit.Motifs;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Genes;

/// <summary>
/// The log-odds, in nats, that a start codon begins a gene: a weight matrix for the codon and the three bases before
/// it, and one for the ribosome binding site, which a share of the genes have at one of several distances.
/// </summary>
internal sealed class StartModel
{
    private const int Width = 6;
    private const int MinSpacer = 3;
    private const int Spacers = 12;

    private readonly double[] _bases;
    private readonly double[] _contextOdds;
    private readonly double[] _siteOdds;

    /// <summary>The share of genes with a site at each distance, and last of those without one.</summary>
    private readonly double[] _shares;

    private StartModel(double[] bases, double[] contextCounts, double[] siteCounts, double[] spacerCounts)
    {
        DnaMotif Motif(double[] counts) => DnaMotif.Default.With(new(Alphabets.Dna, counts), pseudocount: 1, bases);
        (_bases, Site) = (bases, Motif(siteCounts));
        (_contextOdds, _siteOdds) = (Odds(Motif(contextCounts)), Odds(Site));
        _shares = Array.ConvertAll(spacerCounts, count => count / spacerCounts.Sum());
    }

    public DnaMotif Site { get; }

    /// <summary>Before any gene is known: mostly ATG, and half the genes behind Shine and Dalgarno's AGGAGG.</summary>
    public static StartModel Seed(double[] bases)
    {
        double[] context = [.. bases, .. bases, .. bases, 80, 0, 15, 5, 0, 0, 0, 100, 0, 0, 100, 0];
        double[] site = [.. "AGGAGG".SelectMany(_ => Alphabets.Dna, (wanted, letter) => wanted == letter ? 70.0 : 10)];
        return new(bases, context, site, [.. Enumerable.Repeat(1.0, Spacers), Spacers]);
    }

    /// <summary>One round of expectation maximisation on the starts of genes.</summary>
    public StartModel Train(IEnumerable<Candidate> genes)
    {
        var (contexts, sites, spacers) = (new double[4 * Width], new double[4 * Width], new double[Spacers + 1]);
        Array.Fill(spacers, 1);
        var weights = new double[Spacers + 1];
        foreach (var (strand, _, start, _) in genes.Where(gene => gene.Strand.IsStartCodon(gene.Start)))
        {
            var total = Weigh(strand, start, weights);
            Count(strand.Words[start + 2], 1, contexts);
            for (var spacer = 0; spacer <= Spacers; spacer++)
            {
                spacers[spacer] += weights[spacer] / total;
                Count(
                    spacer < Spacers ? SiteAt(strand, start, spacer) : FrameStrand.Hexamers,
                    weights[spacer] / total,
                    sites);
            }
        }

        return new(_bases, contexts, sites, spacers);
    }

    public double Score(FrameStrand strand, int start) =>
        Math.Log(_contextOdds[strand.Words[start + 2]] * Weigh(strand, start, stackalloc double[Spacers + 1]));

    private static double[] Odds(DnaMotif motif) =>
    [
        .. Enumerable.Range(0, FrameStrand.Hexamers)
            .Select(word => double.Exp2(motif.ScoreBits(Symbols.Dna.Spell(word, Width)))),
        1,
    ];

    private static int SiteAt(FrameStrand strand, int start, int spacer) =>
        start - MinSpacer - spacer is > 0 and var end ? strand.Words[end - 1] : FrameStrand.Hexamers;

    private static void Count(int word, double weight, double[] counts)
    {
        for (var position = 0; position < Width && word < FrameStrand.Hexamers; position++)
            counts[(4 * position) + ((word >> (2 * (Width - 1 - position))) & 3)] += weight;
    }

    /// <summary>The odds of each way to explain the bases before a start, and their sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Weigh(FrameStrand strand, int start, Span<double> weights)
    {
        var total = weights[Spacers] = _shares[Spacers];
        for (var spacer = 0; spacer < Spacers; spacer++)
            total += weights[spacer] = _shares[spacer] * _siteOdds[SiteAt(strand, start, spacer)];
        return total;
    }
}
