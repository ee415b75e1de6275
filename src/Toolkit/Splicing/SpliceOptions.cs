using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Splicing;

/// <summary>How a <see cref="SplicedAligner"/> works.</summary>
public sealed record SpliceOptions
{
    /// <summary>The genetic code, for proteins.</summary>
    public GeneticCode Code { get; init; } = GeneticCode.Standard;

    /// <summary>How far apart the word search's hits on one gene may lie.</summary>
    public int MaxIntron { get; init; } = 200_000;

    /// <summary>A query whose best alignment scores less, in half bits, has no gene.</summary>
    public double MinScore { get; init; } = 80;

    /// <summary>
    /// Whether every query is aligned with all of the genome. Otherwise that is done for genomes of up to 100,000
    /// bases, and in longer ones a word search finds the loci first.
    /// </summary>
    public bool IsExhaustive { get; init; }

    /// <summary>The most working memory for one query and one locus, in bytes.</summary>
    public long MemoryLimit { get; init; } = AlignmentOptions.DefaultMemoryLimit;

    /// <summary>The number of threads, which does not change the result.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Is told what share of the work on the current queries is done.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Ends the work.</summary>
    public CancellationToken CancellationToken { get; init; }
}
