using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;
using State = BioGen.Toolkit.Genes.Eukaryotic.GeneHmm.State;

namespace BioGen.Toolkit.Genes.Eukaryotic;

/// <summary>Chooses the annotated genes that fit the model, and estimates its numbers by counting along them.</summary>
/// <remarks>The constants were chosen by cross-validation among 486 genes of Drosophila.</remarks>
internal sealed class GeneTraining
{
    /// <summary>Further from a gene than this, a record may merely lack its annotation.</summary>
    private const int MaxFlank = 50_000;

    /// <summary>Chains overstate their evidence, so a gene is made less likely than its frequency says.</summary>
    private const double GeneDiscount = 0.1;

    /// <summary>The chance to end within an intron, against that between genes.</summary>
    private const double PartialDiscount = 0.001;

    private static readonly TrainingOptions Smoothing = new() { Pseudocount = 0.5, Interpolation = 100 };

    private readonly List<GeneExample> _examples = [];
    private readonly SortedDictionary<string, int> _passedOver = new(StringComparer.Ordinal);

    public int Genes => _examples.Count;

    public IReadOnlyDictionary<string, int> PassedOver => _passedOver;

    /// <summary>Of genes that overlap, it takes the longest that fits. Flanks reach halfway to the next gene.</summary>
    public void Add(AnnotatedSequence sequence)
    {
        var letters = sequence.Record.Letters.Span;
        Nucleotides.Check(letters);
        foreach (var feature in sequence.Unusable)
            PassOver(feature.Label);

        var spans = sequence.Genes.Select(gene => (gene.Start, gene.End))
            .Concat(sequence.Unusable.Select(feature => (feature.Start, feature.End)));
        var loci = Merge(spans);
        var starts = loci.ConvertAll(locus => locus.Start);
        int LocusOf(SplicedGene gene) => starts.BinarySearch(gene.Start) is var found && found < 0 ? ~found - 1 : found;
        foreach (var genes in sequence.Genes.GroupBy(LocusOf))
        {
            var (start, end) = loci[genes.Key];
            var left = genes.Key == 0 ? start : (start - loci[genes.Key - 1].End) / 2;
            var right = genes.Key == loci.Count - 1 ? letters.Length - end : (loci[genes.Key + 1].Start - end) / 2;
            AddLocus(letters, genes, (start, end), Math.Min(left, MaxFlank), Math.Min(right, MaxFlank));
        }
    }

    public GeneHmm Estimate()
    {
        var model = GeneHmm.Default.Estimate(_examples.SelectMany(example => example.BothStrands()), Smoothing);
        var lengths = _examples.SelectMany(example => example.Runs).ToLookup(run => run.State, run => run.Length);
        foreach (var exon in (State[])[State.SingleExon, State.InitialExon, State.InternalExon, State.TerminalExon])
        {
            var codons = lengths[exon].Select(length => length / 3);
            var row = LengthDensity.Estimate(codons, GeneHmm.MaxCodons, offset: 2);
            model = model.With($"{exon}.lasts", row).With($"{exon.Mirrored()}.lasts", row);
        }

        // Every example ends, but a chromosome seldom does.
        var bases = lengths[State.Intergenic].Sum(length => (double)length);
        var gene = Math.Min(0.01, GeneDiscount * Genes / bases / 2);
        model = With(model, State.Intergenic, State.Intergenic, (State.StartCodon, gene),
            (State.ReverseStopCodon, gene), (null, gene / 10));
        return WithIntronLengths(model, lengths, end: gene / 10 * PartialDiscount);
    }

    private static List<(int Start, int End)> Merge(IEnumerable<(int Start, int End)> spans)
    {
        var merged = new List<(int Start, int End)>();
        foreach (var (start, end) in spans.Where(span => span.Start < span.End).Order())
        {
            if (merged.Count > 0 && start < merged[^1].End)
                merged[^1] = (merged[^1].Start, Math.Max(merged[^1].End, end));
            else
                merged.Add((start, end));
        }

        return merged;
    }

    /// <summary>All copies of the intron get one distribution of lengths, since some copies are rare.</summary>
    private static GeneHmm WithIntronLengths(GeneHmm model, ILookup<State, int> lengths, double end)
    {
        int[] shorter = [.. GeneStates.Introns.SelectMany(intron => lengths[intron.Short])];
        int[] longer = [.. GeneStates.Introns.SelectMany(intron => lengths[intron.Long])];
        var row = LengthDensity.Estimate(
            shorter, GeneHmm.MaxShortIntron, GeneHmm.DonorLength + GeneHmm.AcceptorLength);
        var longShare = (longer.Length + 1.0) / (shorter.Length + longer.Length + 2);
        var leaving = (longer.Length + 1.0) / (longer.Sum(length => (double)length) + GeneHmm.MaxShortIntron);
        foreach (var intron in GeneStates.Introns)
        {
            var (shortMirror, longMirror) = (intron.Short.Mirrored(), intron.Long.Mirrored());
            model = model.With($"{intron.Short}.lasts", row).With($"{shortMirror}.lasts", row);
            model = With(model, intron.Donor, intron.Short, (intron.Long, longShare));
            model = With(model, intron.Acceptor.Mirrored(), shortMirror, (longMirror, longShare));
            model = With(model, intron.Long, intron.Long, (intron.Acceptor, leaving), (null, end));
            model = With(model, longMirror, longMirror, (intron.Donor.Mirrored(), leaving), (null, end));
        }

        return model;
    }

    /// <summary>Sets a state's transitions, of which <paramref name="usual"/> gets the rest. Null is the end.</summary>
    private static GeneHmm With(GeneHmm model, State from, State usual, params (State? To, double Probability)[] others)
    {
        var given = others.Append((To: usual, Probability: 1 - others.Sum(other => other.Probability)))
            .ToDictionary(other => other.To?.ToString() ?? "(end)", other => other.Probability);
        var row = model.Row($"{from}.to");
        return model.With(row.Name, [.. row.Outcomes.Select(outcome => given[outcome])]);
    }

    private void AddLocus(
        ReadOnlySpan<byte> letters, IEnumerable<SplicedGene> genes, (int Start, int End) locus, int left, int right)
    {
        var taken = new List<SplicedGene>();
        foreach (var gene in genes.OrderByDescending(gene => gene.Exons.Sum(exon => exon.Length)))
        {
            if (taken.Exists(other => other.Start < gene.End && gene.Start < other.End))
            {
                PassOver("overlapping a longer one");
                continue;
            }

            // Beside a gene that does not reach the end of its locus lies another's exon.
            var (start, end) = (gene.Start == locus.Start ? gene.Start - left : Math.Max(
                0, gene.Start - GeneHmm.Upstream),
                gene.End == locus.End ? gene.End + right : Math.Min(letters.Length, gene.End + GeneHmm.Upstream));
            var example = new GeneExample(letters, gene, start, end);
            if (example.Misfit is { } misfit)
            {
                PassOver(misfit);
                continue;
            }

            taken.Add(gene);
            _examples.Add(example);
        }
    }

    private void PassOver(string reason) => _passedOver[reason] = _passedOver.GetValueOrDefault(reason) + 1;
}
