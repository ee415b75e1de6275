using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Cli.Pairwise;
using BioGen.Cli.UserModels;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Commands;

internal sealed partial class AlignCommand : JobCommand
{
    private readonly Argument<string> _queries = Parameters.Input(
        "QUERY", "Sequences in any format; - is standard input.");
    private readonly Argument<string> _targets = Parameters.Input(
        "TARGET", "The sequences that each query is aligned with.");
    private readonly Option<AlignmentMode?> _mode = Parameters.Choice<AlignmentMode>(
        "--mode", "Both whole; the best parts; the whole query within the target; or end over end. [default: global]");

    private readonly ScoringOptions _scoring = new();
    private readonly ModelOptions<object> _model = new("aligner", typeof(IAligner), typeof(IAlignmentAutomaton));
    private readonly Option<string[]> _tracks = new("--track")
    {
        Description = "A track of the automaton: a number for each letter, under a >name line for each record.",
        HelpName = "NAME=FILE",
    };

    private readonly Option<bool> _paired = Parameters.Flag(
        "--paired", "Align only the ith query with the ith target. Both files have as many sequences.");
    private readonly Option<bool> _bothStrands = Parameters.Flag(
        "--both-strands", "Try the query's reverse complement too, and keep the better.");
    private readonly Option<int?> _suboptimal = Parameters.Count(
        "--suboptimal", "Give up to N local alignments of each pair, which share no aligned letters.", 1);
    private readonly Option<double?> _minScore = Parameters.Number(
        "--min-score", "Leave out alignments that score less.");
    private readonly Option<int?> _band = Parameters.Count("--band", "Stay within N diagonals of the main one.");
    private readonly Option<int?> _memory = Parameters.Count(
        "--max-memory", "The most working memory for one pair, in MiB. [default: 2048]", 1);
    private readonly Option<HitFormat?> _format = Parameters.Choice<HitFormat>(
        "--format", "How to write the alignments. [default: text, the three-row view]");

    public AlignCommand()
        : base(
            "align",
            "Align every query with every target.",
            "biogen align hba.fasta hbb.fasta --mode local",
            "biogen align reads.fq.gz phage.fa --mode semiglobal --both-strands --format sam -o reads.sam",
            "biogen align reads.fq windows.fa --paired --format tsv",
            "biogen align mrna.fa gene.fa --open 11 --log 4",
            "biogen align a.fa b.fa --model Dovetail.cs") =>
        AddAll(
            [
                _queries, _targets, _mode, .. _scoring.All, _model.Source, _model.Class, _tracks, _paired,
                _bothStrands, _suboptimal, _minScore, _band, _memory, _format,
            ]);

    public override void Run(Job job)
    {
        var output = job.Output;
        if (job.Has(_model.Source))
            job.Refuse("--model, whose declaration settles it", [_mode, .. _scoring.All]);

        var model = _model.Load(job);
        if (model is IAlignmentAutomaton automaton)
        {
            Run(job, automaton);
            return;
        }

        job.Refuse("a model that is no automaton", _tracks);
        var declared = (IAligner?)model;
        var alphabet = WithoutStop(declared?.Matrix.Alphabet ?? _scoring.Alphabet(job));
        using var queries = new Lookahead(job.ReadSequences([job.Get(_queries)], alphabet));
        var targets = new RepeatedInput(job, job.Get(_targets), alphabet);
        var mode = job.Get(_mode) ?? (job.Has(_suboptimal) ? AlignmentMode.Local : AlignmentMode.Global);
        var search = ReadSearch(job, declared ?? _scoring.CreateAligner(job, mode, queries.Sample, targets.Sample));

        var pairs = Pairs(job, queries, targets, IgnoresCase(search.Aligner.Matrix.Alphabet));
        var writer = CreateWriter(job, output, search.Aligner.Matrix.IsDistance, targets);
        Entry? current = null;
        foreach (var (pair, hits) in job.Map(SequencePair.InGroups(pairs), SequencePair.LoadOf, search.Run)
            .SelectMany(group => group))
        {
            if (current is not null && !ReferenceEquals(current, pair.Query))
                writer.EndQuery(current.Record);

            current = pair.Query;
            hits.ForEach(hit => writer.Write(current.Record, hit));
            job.Progress.Report(pair.Done);
        }

        writer.EndQuery(current!.Record);
        writer.End();
    }

    private static string WithoutStop(string alphabet) => alphabet.Replace("*", "", StringComparison.Ordinal);

    private static bool IgnoresCase(string alphabet) =>
        alphabet.ToUpperInvariant().Distinct().Count() == alphabet.Length;

    private IEnumerable<SequencePair> Pairs(Job job, Lookahead queries, RepeatedInput targets, bool ignoresCase) =>
        job.Get(_paired)
            ? SequencePair.Zip(queries.All(), targets, ignoresCase)
            : SequencePair.All(queries.All(), targets, ignoresCase);

    private PairSearch ReadSearch(Job job, IAligner aligner)
    {
        if (aligner.Mode != AlignmentMode.Local)
            job.Refuse("a mode other than local", _suboptimal);
        if (!Nucleotides.IsAlphabet(aligner.Matrix.Alphabet))
            job.Refuse("sequences other than DNA or RNA", _bothStrands);
        if (aligner.Matrix.IsDistance)
            job.Refuse("distances", _minScore);

        return new PairSearch(aligner, ReadLimits(job))
        {
            BothStrands = job.Get(_bothStrands),
            Suboptimal = job.Get(_suboptimal),
            MinScore = job.Get(_minScore),
        };
    }

    private AlignmentOptions ReadLimits(Job job) => new()
    {
        Band = job.Get(_band) is { } radius ? new Band(radius) : null,
        MemoryLimit = ((long?)job.Get(_memory) << 20) ?? AlignmentOptions.DefaultMemoryLimit,
        CancellationToken = job.Cancellation,
    };

    private HitWriter CreateWriter(Job job, TextWriter output, bool isDistance, RepeatedInput targets) =>
        job.Get(_format) switch
        {
            HitFormat.Tsv => new TsvHits(output, job.Get(_bothStrands)),
            HitFormat.Sam => new SamHits(
                new SamWriter(output, targets.Read().Select(target => target.Reference)) { Warn = job.Warn },
                isDistance),
            HitFormat.Paf => new PafHits(output),
            HitFormat.Fasta => new FastaHits(output),
            HitFormat.Json => new JsonHits(output),
            _ => new TextHits(output, isDistance),
        };
}
