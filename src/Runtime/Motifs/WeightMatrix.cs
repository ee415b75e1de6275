using System.ComponentModel;
using BioGen.Kernels;
using BioGen.Motifs;
using BioGen.Simd;

namespace BioGen;

/// <summary>The base of every weight matrix.</summary>
/// <typeparam name="TSelf">The declared class.</typeparam>
public abstract class WeightMatrix<TSelf> : IWeightMatrix
    where TSelf : WeightMatrix<TSelf>
{
    private readonly MotifTables _tables;

    /// <summary>Checks numbers, and joins them with a kernel.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected WeightMatrix(MotifKernel kernel, MotifCounts counts, double? pseudocount, double[]? background) =>
        _tables = new MotifTables(OptimisedKernels.Of(kernel), counts, pseudocount, background);

    /// <inheritdoc/>
    public string Alphabet => Counts.Alphabet;

    /// <inheritdoc/>
    public int Width => _tables.Width;

    /// <inheritdoc/>
    public MotifCounts Counts => _tables.Counts;

    /// <inheritdoc/>
    public IReadOnlyList<double> Probabilities => field ??= _tables.Probabilities.AsReadOnly();

    /// <inheritdoc/>
    public IReadOnlyList<double> Background => field ??= _tables.Background.AsReadOnly();

    /// <inheritdoc/>
    public string Consensus => field ??= MotifSummary.Consensus(_tables);

    /// <inheritdoc/>
    public string IupacConsensus => field ??= MotifSummary.IupacConsensus(Counts);

    /// <inheritdoc/>
    public IReadOnlyList<double> PositionBits => field ??= [.. MotifSummary.PositionBits(_tables)];

    /// <inheritdoc/>
    public double InformationBits => PositionBits.Sum();

    /// <inheritdoc/>
    public double MaxBits => _tables.MaxBits;

    private ScoreDistribution Distribution => field ??= new ScoreDistribution(_tables);

    /// <summary>A matrix with other counts, in the same letters and, if the class has one, of the same width.</summary>
    /// <param name="counts">The counts.</param>
    /// <param name="pseudocount">Added to each position, shared out by the background: 1, or 0 for frequencies.</param>
    /// <param name="background">In the order of the alphabet. Unless given: that of the counts, or this one's.</param>
    public TSelf With(MotifCounts counts, double? pseudocount = null, IEnumerable<double>? background = null) =>
        WithNumbers(counts, pseudocount, background?.ToArray() ?? (counts.Background is null ? [.. Background] : null));

    /// <summary>A matrix filled from aligned sites.</summary>
    /// <param name="sites">Words of equal length. A gap counts for nothing; an IUPAC code is shared out.</param>
    /// <param name="pseudocount">Added to each position, shared out by the background.</param>
    /// <param name="background">In the order of the alphabet. Unless given, it is this matrix's.</param>
    public TSelf WithSites(IEnumerable<string> sites, double pseudocount = 1, IEnumerable<double>? background = null) =>
        With(MotifCounts.FromSites(Alphabet, sites), pseudocount, background);

    /// <inheritdoc/>
    public double ScoreBits(ReadOnlySpan<char> sequence) => _tables.Score(new(sequence), _tables.Forward);

    /// <inheritdoc/>
    public double ScoreBits(ReadOnlySpan<byte> sequence) => _tables.Score(new(sequence), _tables.Forward);

    /// <inheritdoc/>
    public int WindowBits(ReadOnlySpan<char> sequence, Span<double> scores) => _tables.Windows(new(sequence), scores);

    /// <inheritdoc/>
    public int WindowBits(ReadOnlySpan<byte> sequence, Span<double> scores) => _tables.Windows(new(sequence), scores);

    /// <inheritdoc/>
    public double LogProbability(ReadOnlySpan<char> sequence) => _tables.Score(new(sequence), _tables.Logarithms);

    /// <inheritdoc/>
    public double LogProbability(ReadOnlySpan<byte> sequence) => _tables.Score(new(sequence), _tables.Logarithms);

    /// <inheritdoc/>
    public IReadOnlyList<MotifHit> Scan(ReadOnlySpan<char> sequence, double minBits, Strands strands = Strands.Both) =>
        Collect(new(sequence), minBits, strands);

    /// <inheritdoc/>
    public IReadOnlyList<MotifHit> Scan(ReadOnlySpan<byte> sequence, double minBits, Strands strands = Strands.Both) =>
        Collect(new(sequence), minBits, strands);

    /// <inheritdoc/>
    public int Scan(ReadOnlySpan<char> sequence, double minBits, Span<MotifHit> hits, Strands strands = Strands.Both) =>
        new MotifScan(_tables, minBits, strands, hits, null).Run(new(sequence));

    /// <inheritdoc/>
    public int Scan(ReadOnlySpan<byte> sequence, double minBits, Span<MotifHit> hits, Strands strands = Strands.Both) =>
        new MotifScan(_tables, minBits, strands, hits, null).Run(new(sequence));

    /// <inheritdoc/>
    public double PValue(double bits) => Distribution.PValue(bits);

    /// <inheritdoc/>
    public double ThresholdBits(double pValue) => pValue is >= 0 and <= 1
        ? Distribution.Threshold(pValue)
        : throw new ArgumentOutOfRangeException(nameof(pValue), pValue, "A p-value lies between 0 and 1.");

    /// <inheritdoc/>
    public double Posterior(double bits, double prior) => prior is > 0 and < 1
        ? 1 / (1 + ((1 - prior) / prior * double.Exp2(-bits)))
        : throw new ArgumentOutOfRangeException(nameof(prior), prior, "The prior lies strictly between 0 and 1.");

    /// <summary>Calls the constructor.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected abstract TSelf WithNumbers(MotifCounts counts, double? pseudocount, double[]? background);

    private List<MotifHit> Collect(in Letters letters, double minBits, Strands strands)
    {
        var hits = new List<MotifHit>();
        new MotifScan(_tables, minBits, strands, [], hits).Run(letters);
        return hits;
    }
}
