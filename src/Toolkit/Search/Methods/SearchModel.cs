using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Statistics;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>Finds the candidates of some strands among targets. Several threads may use it at once.</summary>
internal interface IScanner
{
    IEnumerable<Candidate> Scan(IReadOnlyList<Target> targets);
}

/// <summary>An aligner with all that a search derives from it and from the options.</summary>
internal sealed class SearchModel
{
    public SearchModel(ILocalAligner aligner, SearchOptions options)
    {
        (Aligner, Options, Background) = (aligner, options, Background.For(aligner.Matrix));
        Words = options.Method == SearchMethod.Exact || options.Pattern is not null
            ? null
            : new WordModel(aligner.Matrix, Background, options);
        Statistics = KarlinAltschul.Of(aligner);
    }

    public ILocalAligner Aligner { get; }

    public SearchOptions Options { get; }

    public Background Background { get; }

    public KarlinAltschul Statistics { get; }

    /// <summary>Null for the methods that use no words.</summary>
    public WordModel? Words { get; }

    public AlignmentOptions AlignmentOptions => new() { CancellationToken = Options.CancellationToken };

    /// <summary>
    /// The query letters that share a scanner. Where hits are many, its table of diagonals must stay in the cache.
    /// </summary>
    public int LettersInBatch => Words is { AreRare: true } ? 1 << 20 : 1 << 14;

    /// <summary>A gapped score that is worth that many bits.</summary>
    public double ScoreOf(double bits) => bits * Math.Log(2) / Statistics.Lambda;

    /// <summary>The least score whose E-value is reported.</summary>
    public double LeastScore(double space) => Math.Max(Statistics.LeastScore(Options.EValue, space), double.Epsilon);

    public IScanner CreateScanner(Strand[] strands) => Options switch
    {
        { Pattern: { } pattern } => new PatternScanner(this, strands, pattern),
        { Method: SearchMethod.Blast } => new BlastScanner(this, new WordIndex(Words!, strands)),
        { Method: SearchMethod.Fasta } => new FastaScanner(this, new WordIndex(Words!, strands)),
        _ => new ExactScanner(this, strands),
    };

    /// <summary>The candidate of some alignments that are already made; null if none scores enough.</summary>
    public static Candidate? Best(Strand strand, Target target, IEnumerable<Alignment> alignments)
    {
        // Extensions from different seeds may find one alignment twice, or a part of it.
        var kept = new List<Alignment>();
        foreach (var next in alignments.Where(alignment => alignment.Score >= strand.LeastScore)
            .OrderByDescending(alignment => alignment.Score))
        {
            if (!kept.Exists(better => (better.QueryStart, better.TargetStart) == (next.QueryStart, next.TargetStart)
                || (better.QueryEnd, better.TargetEnd) == (next.QueryEnd, next.TargetEnd)))
            {
                kept.Add(next);
            }
        }

        return kept.Count == 0 ? null : new Candidate(strand, target, kept[0].Score, () => kept);
    }

    public string? WarningFor(SequenceRecord query) =>
        query.Length == 0 ? "it is empty"
        : Options.Pattern?.Find(query.Letters.Span) is [] ? $"it does not contain the pattern {Options.Pattern}"
        : Words?.WhyNoWords(query.Letters.Span);
}
