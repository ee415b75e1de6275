using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Search.Composition;
using BioGen.Toolkit.Search.Frames;
using BioGen.Toolkit.Sequences;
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
    /// <summary>A hit in one frame of up to this E-value may be a part of a better one through frameshifts.</summary>
    private const double EValueOfPart = 10;

    private readonly CompositionRescorer? _rescorer;
    private readonly FrameshiftAligner? _frameshifts;

    public SearchModel(ILocalAligner aligner, SearchOptions options)
    {
        (Aligner, Options, Background) = (aligner, options, Background.For(aligner.Matrix));
        if (options.Translation != Translation.None && !Background.IsProtein)
            throw new ArgumentException("A translated search needs a matrix for proteins.");
        Words = options.Method == SearchMethod.Exact || options.Pattern is not null
            ? null
            : new WordModel(aligner.Matrix, Background, options);
        Statistics = KarlinAltschul.Of(aligner);
        if (options.Composition == CompositionAdjustment.Adjust && (Background.IsProtein || Background.IsNucleotide))
            _rescorer = new CompositionRescorer(aligner, Background);
        if (options.FrameshiftCost is { } cost)
            _frameshifts = new FrameshiftAligner(aligner, options, Code, cost);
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
    public int LettersInBatch => Words is { AreRare: true } ? 1 << 20
        : Words is { HasNeighbours: true } ? 1 << 16
        : 1 << 14;

    /// <summary>
    /// The database letters that are scanned together. Neighbourhood words are taken a vector of occurrences at a time,
    /// which needs many, as long as each thread still gets some.
    /// </summary>
    public int LettersInChunk =>
        Words is { HasNeighbours: true } ? Math.Clamp((4 << 20) / Options.Threads, 1 << 18, 1 << 20) : 1 << 17;

    private GeneticCode Code => Options.GeneticCode ?? GeneticCode.Standard;

    /// <summary>A gapped score that is worth that many bits.</summary>
    public double ScoreOf(double bits) => bits * Math.Log(2) / Statistics.Lambda;

    public IEnumerable<Strand> StrandsOf(int index, SequenceRecord query, DatabaseSize size)
    {
        var (ofQuery, ofDatabase) =
            (Options.Translation.HasFlag(Translation.Query), Options.Translation.HasFlag(Translation.Database));
        var space = Statistics.SearchSpace(
            ofQuery ? query.Length / 3 : query.Length, ofDatabase ? size.Letters / 3 : size.Letters, size.Sequences);
        var least = LeastScore(space, _frameshifts is null ? Options.EValue : Math.Max(Options.EValue, EValueOfPart));
        var forward = new Strand(index, query.Letters.ToArray(), IsReverse: false, space, least);
        if (ofQuery)
        {
            return ReadingFrame.TranslateAll(forward.Letters, Code, Aligner.Matrix)
                .Select(each => forward with { Letters = each.Protein, Frame = each.Frame });
        }

        return Background.IsNucleotide
            ? [forward, forward with { Letters = Nucleotides.OtherStrand(forward.Letters), IsReverse = true }]
            : [forward];
    }

    public IEnumerable<Target> FramesOf(Target target) => Options.Translation.HasFlag(Translation.Database)
        ? ReadingFrame.TranslateAll(target.Letters, Code, Aligner.Matrix)
            .Where(each => each.Protein.Length > 0)
            .Select(each => target with { Memory = each.Protein, Frame = each.Frame })
        : [target];

    /// <summary>
    /// The candidates of one query with one target, aligned through frameshifts if those are allowed.
    /// </summary>
    public Candidate[] JoinFrames(Candidate[] found, SequenceRecord query) => _frameshifts is null
        ? found
        : [.. _frameshifts.Join(found, query, LeastScore(found[0].Strand.Space, Options.EValue))];

    /// <summary>The candidate as it scores for its composition; null if that is not enough.</summary>
    public Candidate? Adjust(Candidate found)
    {
        if (_rescorer is null)
            return found;

        // An alignment through a pattern must stay whole.
        var (strand, target, trims) = (found.Strand, found.Target, Options.Pattern is null);
        var raw = found.Align().ToList();
        var adjusted = raw.ConvertAll(alignment => _rescorer.Rescore(strand, target, alignment, trims));

        // Where only the best alignment was sought, one that is all bias may have hidden a true one.
        if (Options.Method != SearchMethod.Blast && strand.Positions is null && _frameshifts is null
            && adjusted is [var only] && only.Score < raw[0].Score / 2
            && _rescorer.AlignOutside(raw[0], strand, target.Letters, AlignmentOptions) is { } other
            && _rescorer.Rescore(strand, target, other, trims) is var second && second.Score > only.Score)
            adjusted[0] = second;
        return Best(strand, target, adjusted);
    }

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
        : Options.Translation.HasFlag(Translation.Query) ? WarningForFrames(query)
        : Options.Pattern?.Find(query.Letters.Span) is [] ? $"it does not contain the pattern {Options.Pattern}"
        : Words?.WhyNoWords(query.Letters.Span);

    private double LeastScore(double space, double eValue) =>
        Math.Max(Statistics.LeastScore(eValue, space), double.Epsilon);

    private string? WarningForFrames(SequenceRecord query)
    {
        var proteins = ReadingFrame.TranslateAll(query.Letters.Span, Code, Aligner.Matrix)
            .ConvertAll(each => each.Protein);
        return query.Length < 3 ? "it is shorter than a codon"
            : Options.Pattern is { } pattern && proteins.TrueForAll(protein => pattern.Find(protein) is [])
                ? $"no reading frame contains the pattern {pattern}"
            : proteins.Exists(protein => Words?.WhyNoWords(protein) is null) ? null
            : $"as a protein, {Words!.WhyNoWords(proteins[0])}";
    }
}
