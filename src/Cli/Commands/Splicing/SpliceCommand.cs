using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Plots;
using BioGen.Toolkit.Sequences;
using BioGen.Toolkit.Splicing;

namespace BioGen.Cli.Commands.Splicing;

internal sealed class SpliceCommand : JobCommand
{
    /// <summary>The queries that share one pass of the word search over the genome.</summary>
    private const int LettersInBatch = 2_000_000;

    private static readonly SpliceOptions Usual = new();

    private readonly Argument<string> _queries = Parameters.Input(
        "QUERY", "Transcripts, ESTs or proteins, in any format; - is standard input.");
    private readonly Argument<string> _genome = Parameters.Input("GENOME", "A gene, a locus or a whole genome.");
    private readonly Option<QueryType?> _type = Parameters.Choice<QueryType>(
        "--type", "What the queries are. [default: recognised from each one's letters]");
    private readonly Option<GeneticCode?> _code = Parameters.Code(usual: 1);
    private readonly Option<int?> _maxIntron = Parameters.Count(
        "--max-intron", $"How far apart the word search's hits on one gene may lie. [default: {Usual.MaxIntron}]");
    private readonly Option<bool> _exhaustive = Parameters.Flag(
        "--exhaustive", "Align with all of a long genome, without the word search.");
    private readonly Option<double?> _minScore = Parameters.Number(
        "--min-score", $"Leave out genes that score less, in half bits. [default: {Usual.MinScore}]");
    private readonly Option<int?> _memory = Parameters.Count(
        "--max-memory", "The most working memory for one query and one locus, in MiB. [default: 2048]", 1);
    private readonly Option<SpliceFormat?> _format = Parameters.Choice<SpliceFormat>(
        "--format", "How to write the genes; bed is BED12. [default: gff3]");
    private readonly Option<string?> _plot = Parameters.File("--plot", "Also draw the genes, as SVG.");

    public SpliceCommand()
        : base(
            "splice",
            "Find the exons of transcripts or proteins in a genome.",
            "biogen splice mrna.fa genome.fa -o genes.gff",
            "biogen splice ests.fa genome.fa --format sam -o ests.sam",
            "biogen splice protein.fa locus.fa --format text --plot gene.svg") =>
        AddAll(_queries, _genome, _type, _code, _maxIntron, _exhaustive, _minScore, _memory, _format, _plot);

    private enum QueryType
    {
        Dna,
        Protein,
    }

    public override void Run(Job job)
    {
        if (job.Get(_exhaustive))
            job.Refuse(_exhaustive.Name, _maxIntron);
        var (output, plot) = (job.Output, job.Get(_plot) is { } path ? job.CreateFile(path) : null);
        using var queries = new Lookahead(job.ReadSequences([job.Get(_queries)]));
        var genome = job.ReadSequences([job.Get(_genome)]).Select(entry => Checked(entry, isProtein: false)).ToList();

        var progress = new BatchProgress(job.Progress);
        var aligner = new SplicedAligner([.. genome.Select(entry => entry.Record)], ReadOptions(job, progress));
        var write = SpliceOutput.Create(
            job.Get(_format) ?? SpliceFormat.Gff3, output, genome.ConvertAll(entry => entry.Reference), job.Warn);
        var drawn = new List<(string, SplicedAlignment)>();
        var (count, found) = (0, 0);
        foreach (var batch in Batches(queries.All()))
        {
            progress.Span = (batch[0].Done?.Before, batch[^1].Done?.After);
            foreach (var (query, gene) in batch.Zip(Align(aligner, batch, job.Get(_type))))
            {
                write(query.Record, gene);
                (count, found) = (count + 1, found + (gene is null ? 0 : 1));
                if (gene is not null && plot is not null && drawn.Count < ExonPicture.MaxGenes)
                    drawn.Add((query.Name, gene));
            }
        }

        if (found < count)
            job.Note($"found no gene for {count - found} of {count} queries; --min-score lowers the bar");
        if (plot is null)
            return;
        ExonPicture.Write(plot, drawn);
        if (drawn.Count < found)
            job.Note($"the picture shows the first {drawn.Count} of {found} genes");
    }

    private static Entry Checked(Entry entry, bool isProtein) => entry.Blaming(() =>
    {
        SplicedAligner.Check(entry.Record, isProtein);
        return entry;
    });

    private static IEnumerable<List<Entry>> Batches(IEnumerable<Entry> queries)
    {
        var (batch, letters) = (new List<Entry>(), 0L);
        foreach (var query in queries)
        {
            batch.Add(query);
            if ((letters += query.Length + 1L) < LettersInBatch)
                continue;
            yield return batch;
            (batch, letters) = ([], 0);
        }

        if (batch.Count > 0)
            yield return batch;
    }

    private static SplicedAlignment?[] Align(SplicedAligner aligner, List<Entry> batch, QueryType? type)
    {
        var genes = new SplicedAlignment?[batch.Count];
        foreach (var kind in batch.Index()
            .GroupBy(query => type is null ? !Nucleotides.IsLikely(query.Item.Letters) : type == QueryType.Protein))
        {
            List<SequenceRecord> records = [.. kind.Select(query => Checked(query.Item, isProtein: kind.Key).Record)];
            try
            {
                foreach (var (query, gene) in kind.Zip(
                    kind.Key ? aligner.AlignProteins(records) : aligner.AlignTranscripts(records)))
                    genes[query.Index] = gene;
            }
            catch (MemoryLimitException failure)
            {
                throw new JobException(
                    $"A query and its locus need {(failure.Required >> 20) + 1} MiB; raise --max-memory, or lower --max-intron");
            }
        }

        return genes;
    }

    private SpliceOptions ReadOptions(Job job, IProgress<double> progress) => new()
    {
        Code = job.Get(_code) ?? Usual.Code,
        MaxIntron = job.Get(_maxIntron) ?? Usual.MaxIntron,
        MinScore = job.Get(_minScore) ?? Usual.MinScore,
        IsExhaustive = job.Get(_exhaustive),
        MemoryLimit = ((long?)job.Get(_memory) << 20) ?? Usual.MemoryLimit,
        Threads = job.Threads,
        Progress = progress,
        CancellationToken = job.Cancellation,
    };

    /// <summary>Places the progress on one batch within the whole file of queries.</summary>
    private sealed class BatchProgress(ProgressBar bar) : IProgress<double>
    {
        public (double? Before, double? After) Span { get; set; }

        public void Report(double value) => bar.Report(Span.Before + (value * (Span.After - Span.Before)));
    }
}
