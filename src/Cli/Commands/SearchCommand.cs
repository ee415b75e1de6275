using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Cli.Pairwise;
using BioGen.Cli.Search;
using BioGen.Cli.UserModels;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Motifs;
using BioGen.Toolkit.Search;
using BioGen.Toolkit.Sequences;
using BioGen.Toolkit.Statistics;

namespace BioGen.Cli.Commands;

internal sealed class SearchCommand : JobCommand
{
    private readonly Argument<string> _queries = Parameters.Input(
        "QUERY", "Sequences in any format; - is standard input.");
    private readonly Argument<string> _database = Parameters.Input(
        "DATABASE", "The sequences that are searched. It needs no index.");
    private readonly Option<SearchMethod?> _method = Parameters.Choice<SearchMethod>(
        "--method",
        "Smith–Waterman, which misses nothing, or a heuristic. [default: exact; blast to iterate or translate]");
    private readonly Option<double?> _eValue = Parameters.Number(
        "--evalue", "The highest E-value that is reported. [default: 10]", 0);
    private readonly Option<int?> _maxTargets = Parameters.Count(
        "--max-targets", "The most sequences for each query. [default: 500]", 1);
    private readonly Option<int?> _maxAlignments = Parameters.Count(
        "--max-alignments", "The most alignments with each sequence. [default: all for blast, else one a strand]", 1);
    private readonly Option<int?> _wordSize = Parameters.Count(
        "--word-size", "For protein and DNA: 3 and 11 in blast, where 28 is MegaBLAST; 2 and 6 in fasta.", 1);
    private readonly Option<double?> _threshold = Parameters.Number(
        "--threshold", "The least score of a neighbourhood word in protein blast. [default: 12 for BLOSUM62]", 0, 1e9);
    private readonly Option<bool> _noMask = Parameters.Flag(
        "--no-mask", "Take words from the query's stretches of low complexity too.");
    private readonly Option<string?> _pattern = Parameters.Text(
        "--pattern", "PROSITE", "PHI-BLAST: report only alignments through a match of this pattern.");
    private readonly Option<string?> _shard = Parameters.Text(
        "--shard", "I/N", "Search the Ith of N parts of the database, and write a file for 'biogen merge'.");
    private readonly Option<CompositionAdjustment?> _composition = Parameters.Choice<CompositionAdjustment>(
        "--composition", "Lower the scores that biased composition explains, or keep the matrix's. [default: adjust]");
    private readonly TranslationOptions _translation = new();
    private readonly ScoringOptions _scoring = new();
    private readonly ModelOptions<ILocalAligner> _model = new("local aligner");
    private readonly IterationOptions _iterations = new();
    private readonly ResultOutput _output = new();

    public SearchCommand()
        : base(
            "search",
            "Find the sequences of a database that resemble each query.",
            "biogen search queries.fa proteins.fa.gz --evalue 1e-3",
            "biogen search reads.fq genome.fa --method blast --word-size 28",
            "biogen search contigs.fa proteins.fa --translate query --frameshift 15",
            "biogen search kinase.fa proteins.fa --pattern '[LIV]-G-x-G-x(2)-G' --format report",
            "biogen search globin.fa proteins.fa --iterations 5 --save-matrix globin.tsv",
            "biogen search queries.fa proteins.fa --shard 2/8 -o part2.jsonl") =>
        AddAll(
            [
                _queries, _database, _method, _eValue, _maxTargets, _maxAlignments, _wordSize, _threshold, _noMask,
                _composition, _pattern, .. _translation.All, .. _iterations.All, .. _scoring.All, _model.Source,
                _model.Class, _shard, _output.Format,
            ]);

    public override void Run(Job job)
    {
        var (output, options) = (job.Output, _translation.Apply(job, ReadOptions(job)));
        if (job.Has(_model.Source))
            job.Refuse("--model, whose declaration settles it", _scoring.All);

        var declared = _model.Load(job);
        var alphabet = declared?.Matrix.Alphabet.Replace("*", "", StringComparison.Ordinal) ?? "";
        using var queries = new Lookahead(job.ReadSequences([job.Get(_queries)], alphabet));
        var database = new RepeatedInput(job, job.Get(_database), alphabet);
        if (database.Sample.Length == 0)
            throw new InvalidInputException(database.Sample.FileName, 0, "the database has no letters to search");

        if (!job.Has(_scoring.Type))
            TranslationOptions.Check(options.Translation, queries.Sample, database.Sample);
        Entry[] samples = options.Translation == Translation.None ? [queries.Sample, database.Sample] : [];
        _scoring.RequireOneKind(job, samples);
        var aligner = declared ?? CreateAligner(job, samples);
        var (ofQueries, ofTargets) = (KnownLetters.For(aligner, options, Translation.Query), KnownLetters.For(
            aligner, options, Translation.Database));
        var targets = Records(database.Read, ofTargets);
        SearchHeading Heading(DatabaseSize size, KarlinAltschul statistics) => new(
            Path.GetFileName(database.Sample.FileName), size, statistics, Nucleotides.IsAlphabet(
                aligner.Matrix.Alphabet))
        {
            Translation = options.Translation,
        };

        if (_iterations.AreUsed(job))
        {
            var iterated = _iterations.Create(job, aligner, targets, options);
            var results = _iterations.Run(job, iterated, Records(queries.All, ofQueries));
            _output.Write(job, Heading(iterated.Size, iterated.Statistics), results);
            return;
        }

        var search = new DatabaseSearch(aligner, targets, options);
        var heading = Heading(search.Size, search.Statistics);
        if (!job.Has(_shard))
        {
            _output.Write(job, heading, search.Run(Records(queries.All, ofQueries)));
            return;
        }

        Fingerprint ofSearch = new(), queriesRead = new();
        var costs = string.Join(' ', Enumerable.Range(1, 200).Select(aligner.Gap.CostOf));
        var settings = options with { Shard = default, Threads = 1, Progress = null };
        ofSearch.Add($"{App.Version} {aligner.Matrix} {aligner.Matrix.Ambiguous} {costs}");
        ofSearch.Add($"{options.GeneticCode?.Id} {settings}");
        foreach (var entry in database.Read())
            ofSearch.Add(entry.Record);
        ShardFile.Write(output, new ShardHeader(
            ShardFile.FormatName,
            ShardFile.VersionFor(options),
            options.Shard,
            ofSearch.ToString(),
            options.MaxTargets,
            heading));
        foreach (var result in ResultOutput.Warning(job, search.Run(Records(queries.All, ofQueries, queriesRead))))
            ShardFile.Write(output, new ShardLine(result, null));
        ShardFile.Write(output, new ShardLine(null, queriesRead.ToString()));
    }

    /// <summary>Checks the letters here, where file and line are known, and on the first pass only.</summary>
    private static IEnumerable<SequenceRecord> Records(
        Func<IEnumerable<Entry>> read, KnownLetters known, Fingerprint? fingerprint = null)
    {
        var checkedCount = 0;
        return Pass();

        IEnumerable<SequenceRecord> Pass()
        {
            foreach (var entry in read())
            {
                if (entry.Index >= checkedCount && entry.Letters.IndexOfAnyExcept(
                    known.Letters) is >= 0 and var position)
                {
                    var symbol = (char)entry.Letters[position];
                    throw entry.Error(new InvalidSymbolException(symbol, position, entry.Name, known.Alphabet));
                }

                checkedCount = Math.Max(checkedCount, entry.Index + 1);
                fingerprint?.Add(entry.Record);
                yield return entry.Record;
            }
        }
    }

    private static Shard ParseShard(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, out var number)
            && int.TryParse(second, out var count) && number >= 1 && number <= count
            ? new Shard(number, count)
            : throw new UsageException($"--shard takes I/N with I from 1 to N, such as 2/8, not '{text}'");

    private static SequencePattern ParsePattern(string text)
    {
        try
        {
            return SequencePattern.ParseProsite(text);
        }
        catch (FormatException failure)
        {
            throw new UsageException(failure.Message);
        }
    }

    private ILocalAligner CreateAligner(Job job, Entry[] samples)
    {
        var aligner = _scoring.CreateAligner(job, AlignmentMode.Local, samples);
        if (aligner.Matrix is { Alphabet: Alphabets.Dna } matrix && !job.Has(_scoring.Matrix))
            aligner = aligner.With(BlastnMatrix.Create(matrix['A', 'A'], matrix['A', 'C']), aligner.Gap);
        return (ILocalAligner)aligner;
    }

    private SearchOptions ReadOptions(Job job)
    {
        var isIterated = _iterations.AreUsed(job);
        var method = job.Get(_method)
            ?? (job.Has(_pattern) || isIterated || _translation.AreUsed(job) ? SearchMethod.Blast : SearchMethod.Exact);
        if (isIterated)
            job.Refuse("position-specific scores", _shard);
        if (method != SearchMethod.Blast)
            job.Refuse($"--method {method.ToString().ToLowerInvariant()}", _threshold, _pattern);
        if (method == SearchMethod.Exact || job.Has(_pattern))
            job.Refuse("a search that uses no words", _wordSize, _threshold, _noMask);
        if (job.Has(_shard))
            job.Refuse("--shard; give it to 'biogen merge'", _output.Format);
        if (job.Get(_eValue) == 0)
            throw new UsageException("--evalue must be above 0");

        var usual = new SearchOptions();
        return new SearchOptions
        {
            Method = method,
            EValue = job.Get(_eValue) ?? usual.EValue,
            MaxTargets = job.Get(_maxTargets) ?? usual.MaxTargets,
            MaxAlignments = job.Get(_maxAlignments),
            WordSize = job.Get(_wordSize),
            Threshold = job.Get(_threshold),
            MasksLowComplexity = !job.Get(_noMask),
            Composition = job.Get(_composition) ?? usual.Composition,
            Pattern = job.Get(_pattern) is { } pattern ? ParsePattern(pattern) : null,
            Shard = job.Get(_shard) is { } shard ? ParseShard(shard) : usual.Shard,
            Threads = job.Threads,
            Progress = job.Progress,
            CancellationToken = job.Cancellation,
        };
    }
}
