using BioGen.Toolkit.Motifs;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Search;

/// <summary>How candidates are found.</summary>
public enum SearchMethod
{
    /// <summary>Smith–Waterman against every sequence; it misses nothing.</summary>
    Exact,

    /// <summary>Word hits, extended without and then with gaps (Altschul and others 1997).</summary>
    Blast,

    /// <summary>The best diagonals of k-tuples, joined and then aligned in a band (Pearson and Lipman 1988).</summary>
    Fasta,
}

/// <summary>What is done about sequences that share an unusual composition, and so score well by chance.</summary>
public enum CompositionAdjustment
{
    /// <summary>
    /// Each alignment is scored again for the composition around it, and low complexity earns nothing. No score rises.
    /// </summary>
    Adjust,

    /// <summary>Scores are the aligner's own.</summary>
    None,
}

/// <summary>Which sequences are nucleotides that are searched as proteins, in all six reading frames.</summary>
[Flags]
public enum Translation
{
    /// <summary>Neither.</summary>
    None = 0,

    /// <summary>The queries, as by blastx.</summary>
    Query = 1,

    /// <summary>The database, as by tblastn.</summary>
    Database = 2,

    /// <summary>Both, as by tblastx.</summary>
    Both = Query | Database,
}

/// <summary>
/// One part of a database: every <paramref name="Count"/>th sequence, from the <paramref name="Number"/>th on.
/// </summary>
/// <param name="Number">From 1 to <paramref name="Count"/>.</param>
/// <param name="Count">The number of parts.</param>
public readonly record struct Shard(int Number, int Count);

/// <summary>What a search looks for, and how.</summary>
public sealed record SearchOptions
{
    /// <summary>How candidates are found.</summary>
    public SearchMethod Method { get; init; }

    /// <summary>The highest E-value that is reported.</summary>
    public double EValue { get; init; } = 10;

    /// <summary>The most sequences that are reported for a query: the best ones.</summary>
    public int MaxTargets { get; init; } = 500;

    /// <summary>
    /// The most alignments with one sequence. By default all that BLAST finds; for the other methods, one for each
    /// strand.
    /// </summary>
    public int? MaxAlignments { get; init; }

    /// <summary>
    /// The length of a word. By default 3 for proteins and 11 for DNA in BLAST (28 makes it MegaBLAST), 2 and 6 in
    /// FASTA.
    /// </summary>
    public int? WordSize { get; init; }

    /// <summary>
    /// In protein BLAST, the least score of a neighbourhood word. By default 12 for BLOSUM62 and words of 3, and as
    /// rare otherwise.
    /// </summary>
    public double? Threshold { get; init; }

    /// <summary>
    /// Whether BLAST and FASTA take no words from the query's stretches of low complexity. Alignments may still cover
    /// them.
    /// </summary>
    public bool MasksLowComplexity { get; init; } = true;

    /// <summary>
    /// Makes BLAST PHI-BLAST: every alignment pairs a match of this pattern in the query with one in the target.
    /// </summary>
    public SequencePattern? Pattern { get; init; }

    /// <summary>Whether scores are adjusted for composition, which they are by default.</summary>
    public CompositionAdjustment Composition { get; init; }

    /// <summary>Which sequences are translated. The aligner is then one for proteins.</summary>
    public Translation Translation { get; init; }

    /// <summary>The code of that translation; by default the standard one.</summary>
    public GeneticCode? GeneticCode { get; init; }

    /// <summary>
    /// Lets alignments with a translated query or database change their frame, at this cost each time; 15 suits
    /// BLOSUM62. Rows show <c>\</c> for each base that is skipped, and <c>/</c> for one that is read twice.
    /// </summary>
    public double? FrameshiftCost { get; init; }

    /// <summary>The part of the database that is searched. E-values are still those of the whole.</summary>
    public Shard Shard { get; init; } = new(1, 1);

    /// <summary>The number of threads, which does not change the result.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Is told what share of the database the current queries have been through.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Ends the search.</summary>
    public CancellationToken CancellationToken { get; init; }

    internal void Check()
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MaxTargets);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MaxAlignments ?? 1, nameof(MaxAlignments));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Threads);
        var error = !(EValue > 0) ? "The E-value must be above 0."
            : Shard.Number < 1 || Shard.Number > Shard.Count ? $"There is no shard {Shard.Number} of {Shard.Count}."
            : Pattern is not null && Method != SearchMethod.Blast ? "A pattern goes with the BLAST method."
            : FrameshiftCost is null ? null
            : Translation is not (Translation.Query or Translation.Database)
                ? "Frameshifts need either the queries or the database to be translated."
            : Pattern is not null ? "A pattern does not go with frameshifts."
            : null;
        if (error is not null)
            throw new ArgumentException(error);
    }
}
