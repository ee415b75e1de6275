using System.Buffers;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;

namespace BioGen.Toolkit.Splicing;

/// <summary>
/// Finds the gene of each transcript or protein in a genome. In a long genome a word search finds the loci; within
/// them <see cref="TranscriptToGenome"/> or <see cref="ProteinToGenome"/> is exact.
/// </summary>
/// <example>
/// <code>
/// var aligner = new SplicedAligner([.. SequenceReader.ReadFile("genome.fa")]);
/// foreach (var gene in aligner.AlignTranscripts([.. SequenceReader.ReadFile("mrna.fa")]))
///     Console.WriteLine(gene is null ? "no gene" : $"{gene.Target.Name}: {gene.Exons.Count} exons");
/// </code>
/// </example>
public sealed class SplicedAligner
{
    /// <summary>Up to here, filling the whole table takes about as long as searching it.</summary>
    private const int MaxUnsearchedBases = 100_000;

    /// <summary>About the share of the time that the word search takes.</summary>
    private const double SearchShare = 0.4;

    private static readonly SearchValues<byte> Bases = SearchValues.Create("ACGTURYSWKMBDHVNXacgturyswkmbdhvnx"u8);

    private static readonly SearchValues<byte> AminoAcids =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz*"u8);

    private readonly IReadOnlyList<SequenceRecord> _genome;
    private readonly SpliceOptions _options;
    private readonly AlignmentOptions _limits;
    private readonly bool _isSearched;
    private readonly Lazy<ProteinToGenome> _proteinModel;

    /// <summary>Checks the letters of a genome, which is not copied.</summary>
    /// <exception cref="InvalidSymbolException">A letter is neither a base nor an IUPAC code.</exception>
    public SplicedAligner(IReadOnlyList<SequenceRecord> genome, SpliceOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(genome);
        (_genome, _options) = (genome, options ??= new());
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        ArgumentOutOfRangeException.ThrowIfNegative(options.MaxIntron);
        foreach (var record in genome)
            Check(record, isProtein: false);

        _limits =
            new AlignmentOptions { MemoryLimit = options.MemoryLimit, CancellationToken = options.CancellationToken };
        _isSearched = !options.IsExhaustive && genome.Sum(record => (long)record.Length) > MaxUnsearchedBases;
        _proteinModel = new(() => ProteinToGenome.Default.With(options.Code));
    }

    /// <summary>The best gene of each transcript, which may be of either strand; null where there is none.</summary>
    /// <exception cref="InvalidSymbolException">A letter is neither a base nor an IUPAC code.</exception>
    /// <exception cref="MemoryLimitException">A query and its locus are too long.</exception>
    public IReadOnlyList<SplicedAlignment?> AlignTranscripts(IReadOnlyList<SequenceRecord> transcripts) =>
        Align(transcripts, areProteins: false);

    /// <summary>The best gene of each protein; null where there is none.</summary>
    /// <exception cref="InvalidSymbolException">A letter is no amino acid.</exception>
    /// <exception cref="MemoryLimitException">A query and its locus are too long.</exception>
    public IReadOnlyList<SplicedAlignment?> AlignProteins(IReadOnlyList<SequenceRecord> proteins) =>
        Align(proteins, areProteins: true);

    internal static void Check(SequenceRecord record, bool isProtein)
    {
        if (record.Letters.Span.IndexOfAnyExcept(isProtein ? AminoAcids : Bases) is >= 0 and var position)
        {
            throw new InvalidSymbolException(
                (char)record.Letters.Span[position],
                position,
                record.Name,
                isProtein ? Alphabets.Protein : Alphabets.Dna);
        }
    }

    private SplicedAlignment?[] Align(IReadOnlyList<SequenceRecord> queries, bool areProteins)
    {
        ArgumentNullException.ThrowIfNull(queries);
        foreach (var query in queries)
            Check(query, areProteins);

        var everywhere = _genome.Select((record, index) => new Locus(index, 0, record.Length, IsReverse: false))
            .SelectMany(locus => new[] { locus, locus.OtherStrand })
            .ToArray();
        var searching = new ScaledProgress(_options.Progress, SearchShare);
        var loci = _isSearched && queries.Count > 0
            ? new LocusSearch(_genome, _options, areProteins, searching).Run(queries).ToList()
            : null;

        var (genes, done, before) = (new SplicedAlignment?[queries.Count], 0, _isSearched ? SearchShare : 0);
        Workers.ForEach(queries.Count, _options.Threads, index =>
        {
            genes[index] = BestGene(queries[index], areProteins, loci?[index] ?? everywhere);
            _options.Progress?.Report(before + ((1 - before) * Interlocked.Increment(ref done) / queries.Count));
        });
        return genes;
    }

    /// <summary>Among equals, the likelier reading of the query wins, and then the first locus.</summary>
    private SplicedAlignment? BestGene(SequenceRecord record, bool isProtein, Locus[] loci)
    {
        var readings = isProtein
            ? [OrientedQuery.OfProtein(record.Letters.Span)]
            : OrientedQuery.OfTranscript(record.Letters);
        var candidates = readings
            .SelectMany(query =>
                loci.Select(locus => (Query: query, Locus: query.IsAntisense ? locus.OtherStrand : locus)))
            .ToList();
        if (candidates.Count == 0)
            return null;

        var (query, locus) = candidates is [var only] ? only : candidates.MaxBy(each => Score(each.Query, each.Locus));
        var target = _genome[locus.Record];
        var letters = locus.Letters(target.Letters).Span;
        var path = isProtein
            ? _proteinModel.Value.AlignProtein(query.Letters.Span, letters, _limits)
            : TranscriptToGenome.Default.Align(query.Letters.Span, letters, _limits);
        return path.Score >= _options.MinScore && path.QueryEnd > path.QueryStart
            ? new SplicedAlignment(new Reference(locus.Record, target.Name, target.Length), locus, query, path)
            : null;
    }

    private double Score(OrientedQuery query, Locus locus)
    {
        var letters = locus.Letters(_genome[locus.Record].Letters).Span;
        return query.IsProtein
            ? _proteinModel.Value.ScoreProtein(query.Letters.Span, letters, _limits)
            : TranscriptToGenome.Default.Score(query.Letters.Span, letters, _limits);
    }

    private sealed class ScaledProgress(IProgress<double>? whole, double share) : IProgress<double>
    {
        public void Report(double value) => whole?.Report(share * value);
    }
}
