using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Search.Methods;
using BioGen.Toolkit.Statistics;

namespace BioGen.Toolkit.Search;

/// <summary>What the last round of an iterated search found for one query.</summary>
/// <param name="Result">Its hits.</param>
/// <param name="Matrix">The scores that it searched with.</param>
/// <param name="Rounds">The number of rounds.</param>
/// <param name="HasConverged">Whether it found no sequence to include that the round before had not.</param>
public sealed record IteratedResult(SearchResult Result, PositionMatrix Matrix, int Rounds, bool HasConverged);

/// <summary>
/// PSI-BLAST (Altschul and others 1997): each round searches with position-specific scores that are estimated from the
/// hits of the one before. The database is streamed once for each round.
/// </summary>
/// <example>
/// <code>
/// var search = new IteratedSearch(ProteinSearch.Default, SequenceReader.ReadFile("proteins.fa"));
/// foreach (var last in search.Run(SequenceReader.ReadFile("queries.fa"), maxRounds: 5))
///     Console.WriteLine($"{last.Result.Name}: {last.Result.Hits.Count} hits in round {last.Rounds}");
/// </code>
/// </example>
public sealed class IteratedSearch
{
    private const int QueriesInPass = 64;

    private readonly ILocalAligner _aligner;
    private readonly SearchOptions _options;
    private readonly double _inclusionEValue;
    private readonly PositionMatrixBuilder _builder;
    private readonly DatabaseSearch _search;
    private readonly WordModel? _words;

    /// <summary>Reads the database once, to check its letters and to count them.</summary>
    /// <param name="aligner">For proteins, with a linear or one affine gap cost.</param>
    /// <param name="database">It is enumerated again for each round, and must not change.</param>
    /// <param name="options">
    /// Unless the method is exact, later rounds start from BLAST's words.
    /// </param>
    /// <param name="inclusionEValue">Hits up to this E-value shape the next round's scores.</param>
    /// <exception cref="ArgumentException">The aligner is of another kind, or the options name a shard.</exception>
    public IteratedSearch(
        ILocalAligner aligner,
        IEnumerable<SequenceRecord> database,
        SearchOptions? options = null,
        double inclusionEValue = 0.002)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(inclusionEValue);
        (_aligner, _options, _inclusionEValue) = (aligner, options ?? new(), inclusionEValue);
        var error = !Background.For(aligner.Matrix).IsProtein ? "a matrix for proteins"
            : aligner.Gap.Pieces.Count != 1 ? "a linear or one affine gap cost"
            : _options.Translation.HasFlag(Translation.Query) ? "queries that are proteins, not translated"
            : _options.FrameshiftCost is not null ? "alignments without frameshifts"
            : _options.Shard.Count > 1 ? "the whole database, not a shard"
            : null;
        _builder = error is null ? new(aligner.Matrix) : throw new ArgumentException($"Iterations need {error}.");
        _search = new(aligner, database, _options with { EValue = Math.Max(_options.EValue, inclusionEValue) });
        var later = _options.Method == SearchMethod.Blast
            ? _options
            : _options with { Method = SearchMethod.Blast, WordSize = null };
        _words = _options.Method == SearchMethod.Exact
            ? null
            : new WordModel(aligner.Matrix, Background.For(aligner.Matrix), later);
    }

    /// <inheritdoc cref="DatabaseSearch.Statistics"/>
    public KarlinAltschul Statistics => _search.Statistics;

    /// <inheritdoc cref="DatabaseSearch.Size"/>
    public DatabaseSize Size => _search.Size;

    /// <summary>A result for each query, in their order.</summary>
    /// <param name="queries">Proteins.</param>
    /// <param name="maxRounds">A query stops earlier once nothing new is found.</param>
    /// <param name="saved">Matrices for the first round. Each query takes the one with its letters.</param>
    /// <exception cref="ArgumentException">A query has no such matrix, or that is on another scale.</exception>
    public IEnumerable<IteratedResult> Run(
        IEnumerable<SequenceRecord> queries, int maxRounds, IEnumerable<PositionMatrix>? saved = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxRounds);
        var byLetters = saved?.ToLookup(matrix => matrix.Query);
        return queries.Select(_search.CheckedQuery).Chunk(QueriesInPass).SelectMany(pass => Iterate(
            [.. pass.Select(query => new State(query, byLetters is null ? null : Saved(query, byLetters)))],
                maxRounds));
    }

    private PositionMatrix Saved(SequenceRecord query, ILookup<string, PositionMatrix> saved)
    {
        var matrix = saved[query.ToString().ToUpperInvariant()].FirstOrDefault()
            ?? throw new ArgumentException($"No saved matrix has the letters of {query.Name}.");
        return Math.Abs((matrix.Lambda / _builder.Lambda) - 1) < 1e-3
            ? matrix
            : throw new ArgumentException($"The matrix of {query.Name} was made with another substitution matrix.");
    }

    private IEnumerable<IteratedResult> Iterate(List<State> all, int maxRounds)
    {
        var open = all;
        for (var round = 1; open.Count > 0; round++)
        {
            foreach (var (state, result) in open.Zip(Search(open)))
            {
                var included = Cut(result, _inclusionEValue);
                var isDone = included.Hits.All(hit => state.Included.Contains(hit.Index));
                var used = state.Matrix ?? _builder.Build(state.Query, []);
                state.Last = new IteratedResult(Cut(result, _options.EValue), used, round, isDone);
                state.Included = [.. included.Hits.Select(hit => hit.Index)];
                if (!isDone && round < maxRounds)
                    state.Matrix = _builder.Build(state.Query, included.Hits);
            }

            open = round < maxRounds ? open.FindAll(state => !state.Last!.HasConverged) : [];
        }

        return all.Select(state => state.Last!);
    }

    private SearchResult[] Search(List<State> states)
    {
        var queries = states.ConvertAll(state => state.Query);
        if (states[0].Matrix is null)
            return _search.RunPass(queries);

        var results = _search.RunPass(queries, strands => new PositionScanner(
            _aligner,
            _options,
            _words,
            [.. strands.Select(strand => strand with { Positions = states[strand.Query].Matrix })]));
        return [.. results.Zip(queries, (result, query) => result with
        {
            Warning = query.Length > 0 ? _words?.WhyNoWords(query.Letters.Span) : result.Warning,
        })];
    }

    private static SearchResult Cut(SearchResult result, double eValue) => result with
    {
        Hits =
        [
            .. result.Hits
                .Select(hit => hit with { Alignments = [.. hit.Alignments.Where(each => each.EValue <= eValue)] })
                .Where(hit => hit.Alignments.Count > 0),
        ],
    };

    private sealed class State(SequenceRecord query, PositionMatrix? matrix)
    {
        public SequenceRecord Query => query;

        public PositionMatrix? Matrix { get; set; } = matrix;

        public HashSet<long> Included { get; set; } = [];

        public IteratedResult? Last { get; set; }
    }
}
