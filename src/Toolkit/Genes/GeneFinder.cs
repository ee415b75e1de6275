using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;
using BioGen.Toolkit.Statistics;

namespace BioGen.Toolkit.Genes;

/// <summary>
/// Finds the genes of bacteria, archaea and their viruses, with models that it learns from the genome itself.
/// </summary>
public sealed class GeneFinder
{
    /// <summary>The shortest gene, in bases.</summary>
    internal const int MinLength = 90;

    private const int MinTraining = 20_000;

    /// <summary>More than any prokaryote has.</summary>
    private const int MaxTraining = 32_000_000;

    private const int Rounds = 3;

    private readonly GeneModel _model;

    private GeneFinder(GeneticCode code, GeneModel model) => (Code, _model) = (code, model);

    /// <summary>The genetic code.</summary>
    public GeneticCode Code { get; }

    /// <summary>The ribosome binding site that was learnt.</summary>
    public IWeightMatrix RibosomeBindingSite => _model.Starts.Site;

    internal bool IsTrained { get; private init; }

    /// <summary>
    /// Learns from the first 32 Mb of a genome, by finding genes and re-estimating from them in turns.
    /// </summary>
    /// <param name="contigs">The genome, with at least 20,000 unambiguous bases.</param>
    /// <param name="code">By default, code 11.</param>
    /// <exception cref="ArgumentException">The genome is too small.</exception>
    public static GeneFinder Train(IEnumerable<SequenceRecord> contigs, GeneticCode? code = null) =>
        TrainIfEnough(contigs, code ?? GeneticCode.FromId(11), out var bases) is { IsTrained: true } finder
            ? finder
            : throw new ArgumentException(
                $"{bases:N0} bases are too few to learn from; train on a related genome of at least {MinTraining:N0}.",
                nameof(contigs));

    /// <summary>The genes of one contig, from left to right, in time linear in its length.</summary>
    /// <exception cref="InvalidSymbolException">A letter is not a base.</exception>
    public IReadOnlyList<Gene> Find(ReadOnlySpan<char> contig) => Find(Nucleotides.ToBytes(contig));

    /// <inheritdoc cref="Find(ReadOnlySpan{char})"/>
    public IReadOnlyList<Gene> Find(ReadOnlySpan<byte> contig) =>
        [.. Stretch.Of(contig, Code, MinLength).SelectMany(_model.Choose).Select(gene => gene.ToGene())];

    /// <summary>Given too few bases, it keeps the numbers that training starts from, at their GC content.</summary>
    internal static GeneFinder TrainIfEnough(IEnumerable<SequenceRecord> contigs, GeneticCode code, out long total)
    {
        var (stretches, counts, room) = (new List<Stretch>(), new WordCounts(Alphabets.Dna, 1), MaxTraining);
        foreach (var contig in contigs.TakeWhile(_ => room > 0))
        {
            var letters = contig.Letters.Span[..Math.Min(contig.Length, room)];
            stretches.AddRange(Stretch.Of(letters, code, MinLength));
            counts.Add(letters);
            room -= letters.Length;
        }

        total = counts.Total(1);
        var strong = (counts["G"] + counts["C"] + 1.0) / (counts.Total(1) + 2);
        double[] bases = [(1 - strong) / 2, strong / 2, strong / 2, (1 - strong) / 2];
        var background = CodingModel.CountBackground(stretches.Select(stretch => (stretch.Strands[0], Range.All)));
        var seed = CodingModel.Seed(code, bases);
        var model = new GeneModel(seed, seed, StartModel.Seed(bases));
        for (var round = 0; round < Rounds && total >= MinTraining; round++)
            model = model.Retrain([.. stretches.SelectMany(model.Choose)], background);
        return new GeneFinder(code, model) { IsTrained = total >= MinTraining };
    }
}
