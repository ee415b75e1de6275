using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Search;

namespace BioGen.Cli.Search;

/// <summary>The options of <c>biogen search</c> that make it PSI-BLAST.</summary>
internal sealed class IterationOptions
{
    private readonly Option<int?> _iterations = Parameters.Count(
        "--iterations", "PSI-BLAST: the most rounds, each with scores from the hits of the one before.", 1, 1000);
    private readonly Option<double?> _inclusion = Parameters.Number(
        "--inclusion-evalue", "Hits up to this E-value shape the next round. [default: 0.002]", 1e-300);
    private readonly Option<string?> _save = Parameters.File(
        "--save-matrix", "Write the position-specific scores that each query's last round searched with.");
    private readonly Option<string?> _load = Parameters.File("--load-matrix", "Start from such scores.");

    public Option[] All => [_iterations, _inclusion, _save, _load];

    public bool AreUsed(Job job)
    {
        job.Require(_iterations, _inclusion);
        job.Require(_iterations, _save);
        return job.Has(_iterations) || job.Has(_load);
    }

    public IteratedSearch Create(
        Job job, ILocalAligner aligner, IEnumerable<SequenceRecord> database, SearchOptions options) =>
        job.Get(_inclusion) is { } eValue ? new(aligner, database, options, eValue) : new(aligner, database, options);

    public IEnumerable<SearchResult> Run(Job job, IteratedSearch search, IEnumerable<SequenceRecord> queries)
    {
        var saved = job.Get(_load) is { } path
            ? PositionMatrix.Parse(job.ReadText(path), InputFile.NameOf(path))
            : null;
        var matrices = job.Get(_save) is { } target ? job.CreateFile(target) : null;
        var (rounds, unfinished) = (job.Get(_iterations) ?? 1, 0);
        foreach (var last in search.Run(queries, rounds, saved))
        {
            if (matrices is not null)
                last.Matrix.Write(matrices);
            unfinished += last.HasConverged ? 0 : 1;
            yield return last.Result;
        }

        if (unfinished > 0 && rounds > 1)
            job.Note($"round {rounds} still found new sequences for {unfinished} of the queries");
    }
}
