using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;
using BioGen.Toolkit.Search.Methods;
using BioGen.Toolkit.Statistics;

namespace BioGen.Toolkit.Search;

/// <summary>
/// Searches a database with any local aligner. The database is streamed, so memory follows its longest sequence and the
/// hits, not its size. Nucleotide queries are searched on both strands, or in six frames if they are translated.
/// </summary>
/// <example>
/// <code>
/// var options = new SearchOptions { Method = SearchMethod.Blast, EValue = 1e-3 };
/// var search = new DatabaseSearch(ProteinSearch.Default, SequenceReader.ReadFile("proteins.fa"), options);
/// foreach (var result in search.Run(SequenceReader.ReadFile("queries.fa")))
///     Console.WriteLine($"{result.Name}: {result.Hits.Count} hits");
/// </code>
/// </example>
public sealed class DatabaseSearch
{
    /// <summary>Enough sequences that, once sorted, neighbours are about equally long and fill the lanes.</summary>
    private const int LettersInBlock = 4 << 20;

    /// <summary>The queries that share one pass over the database.</summary>
    private const int LettersInPass = 2 << 20;

    private readonly IEnumerable<SequenceRecord> _database;
    private readonly SearchModel _model;
    private readonly KnownLetters _ofQueries;

    /// <summary>Reads the database once, to check its letters and to count them.</summary>
    /// <param name="aligner">The model.</param>
    /// <param name="database">
    /// It is enumerated again for every two million letters of the queries, and must not change.
    /// </param>
    /// <param name="options">What is looked for, and how.</param>
    /// <exception cref="ArgumentException">The database is empty, or the model has no E-values.</exception>
    /// <exception cref="InvalidSymbolException">A sequence has a letter that the model does not know.</exception>
    public DatabaseSearch(ILocalAligner aligner, IEnumerable<SequenceRecord> database, SearchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(aligner);
        ArgumentNullException.ThrowIfNull(database);
        (options ??= new()).Check();
        (_database, _model) = (database, new SearchModel(aligner, options));
        _ofQueries = KnownLetters.For(aligner, options, Translation.Query);
        var ofTargets = KnownLetters.For(aligner, options, Translation.Database);
        foreach (var record in database.Select(record => Checked(record, ofTargets)))
            Size = new DatabaseSize(Size.Sequences + 1, Size.Letters + record.Length);
        if (Size.Letters == 0)
            throw new ArgumentException("The database has no letters to search.", nameof(database));
    }

    /// <summary>What the E-values and bit scores rest on.</summary>
    public KarlinAltschul Statistics => _model.Statistics;

    /// <summary>The size of the whole database.</summary>
    public DatabaseSize Size { get; }

    /// <summary>A result for each query, in their order.</summary>
    /// <exception cref="InvalidSymbolException">A query has a letter that the model does not know.</exception>
    public IEnumerable<SearchResult> Run(IEnumerable<SequenceRecord> queries) =>
        Groups(queries.Select(CheckedQuery), query => query.Length, LettersInPass).SelectMany(pass => RunPass(pass));

    /// <summary>
    /// Consecutive items of about that many letters. Each counts for a few, so that empty ones cannot pile up.
    /// </summary>
    private static IEnumerable<List<T>> Groups<T>(
        IEnumerable<T> items, Func<T, int> length, int letters, int multiple = 1)
    {
        var (group, size) = (new List<T>(), 0L);
        foreach (var item in items)
        {
            group.Add(item);
            size += length(item) + 16L;
            if (size < letters || (group.Count % multiple != 0 && size < 4L * letters))
                continue;

            yield return group;
            (group, size) = ([], 0);
        }

        if (group.Count > 0)
            yield return group;
    }

    internal SequenceRecord CheckedQuery(SequenceRecord query) => Checked(query, _ofQueries);

    /// <summary>One pass over the database, with the scanners of the chosen method unless others are given.</summary>
    internal SearchResult[] RunPass(List<SequenceRecord> queries, Func<Strand[], IScanner>? createScanner = null)
    {
        var shortlists = queries.ConvertAll(_ => new Shortlist(_model.Options.MaxTargets));
        var batches = Groups(queries.Index(), query => query.Item.Length, _model.LettersInBatch).ToList();
        var scanners = new IScanner[batches.Count];
        InParallel(batches.Count, batch => scanners[batch] = (createScanner ?? _model.CreateScanner)(
            [.. batches[batch].SelectMany(query => _model.StrandsOf(query.Index, query.Item, Size))]));

        foreach (var block in Groups(ShardOfDatabase(), target => target.Record.Length, LettersInBlock))
        {
            var chunks = Groups(block.OrderByDescending(target => target.Record.Length), target =>
                target.Record.Length, _model.LettersInChunk, multiple: 64)
                .Select(chunk => new Lazy<List<Target>>(() => [.. chunk.SelectMany(_model.FramesOf)]))
                .ToList();
            InParallel(chunks.Count * scanners.Length, task =>
            {
                foreach (var target in scanners[task % scanners.Length]
                    .Scan(chunks[task / scanners.Length].Value)
                    .GroupBy(found => (found.Strand.Query, found.Target.Index)))
                    Offer(shortlists[target.Key.Query], _model.JoinFrames([.. target], queries[target.Key.Query]));
            });
            _model.Options.Progress?.Report((block[^1].Index + 1.0) / Size.Sequences);
        }

        var candidates = shortlists
            .SelectMany((shortlist, query) => shortlist.Best().Select(target => (Query: query, Strands: target)))
            .ToList();
        var hits = new SearchHit[candidates.Count];
        InParallel(hits.Length, index => hits[index] = Align(candidates[index].Strands));
        var hitsOf = candidates.Zip(hits).ToLookup(pair => pair.First.Query, pair => pair.Second);
        return [.. queries.Select((query, index) => new SearchResult(
            query.Name, query.Description, query.Length, [.. hitsOf[index]], _model.WarningFor(query)))];
    }

    private IEnumerable<Target> ShardOfDatabase()
    {
        var (shard, seen) = (_model.Options.Shard, default(DatabaseSize));
        foreach (var record in _database)
        {
            if (seen.Sequences % shard.Count == shard.Number - 1 && record.Length > 0)
                yield return new Target(seen.Sequences, record);
            seen = new DatabaseSize(seen.Sequences + 1, seen.Letters + record.Length);
        }

        if (seen != Size)
            throw new InvalidOperationException(
                $"The database changed during the search: it had {Size.Letters} letters, and now has {seen.Letters}.");
    }

    private SequenceRecord Checked(SequenceRecord record, KnownLetters known)
    {
        _model.Options.CancellationToken.ThrowIfCancellationRequested();
        return record.Letters.Span.IndexOfAnyExcept(known.Letters) is >= 0 and var position
            ? throw new InvalidSymbolException(
                (char)record.Letters.Span[position], position, record.Name, known.Alphabet)
            : record;
    }

    /// <summary>Adjusting never raises a score, so a target that is already too low is spared it.</summary>
    private void Offer(Shortlist shortlist, Candidate[] strands)
    {
        if (strands.All(found => found.Score < shortlist.LeastScore))
            return;

        Candidate[] adjusted = [.. strands.Select(_model.Adjust).OfType<Candidate>()];
        if (adjusted.Length > 0)
            shortlist.Add(adjusted);
    }

    private SearchHit Align(Candidate[] strands)
    {
        var alignments = strands
            .SelectMany(found =>
                found.Align().Select(alignment => found.Strand.Describe(
                    alignment, found.Target.Frame, _model.Aligner.Matrix, Statistics)))
            .OrderByDescending(alignment => alignment.Summary.Score)
            .ThenBy(alignment => (alignment.IsReverse, alignment.Summary.TargetStart, alignment.Summary.QueryStart))
            .ThenBy(alignment => (alignment.QueryFrame, alignment.TargetFrame))
            .Take(_model.Options.MaxAlignments ?? int.MaxValue);
        var (index, record) = strands[0].Target;
        return new SearchHit(index, record.Name, record.Description, record.Length, [.. alignments]);
    }

    /// <summary>Hands out the tasks one at a time and in order, since the first are the longest.</summary>
    private void InParallel(int count, Action<int> task) => Workers.ForEach(count, _model.Options.Threads, index =>
    {
        _model.Options.CancellationToken.ThrowIfCancellationRequested();
        task(index);
    });
}
