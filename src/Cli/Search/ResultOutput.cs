using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Search;

namespace BioGen.Cli.Search;

/// <summary>Prints results, be they of one search or of merged shards.</summary>
internal sealed class ResultOutput
{
    private const int MaxWarnings = 20;

    public Option<SearchFormat?> Format { get; } = Parameters.Choice<SearchFormat>(
        "--format", "BLAST's 12 columns; the same with comment lines; or a report with alignments. [default: tabular]");

    /// <summary>Says which queries could not be searched.</summary>
    public static IEnumerable<SearchResult> Warning(Job job, IEnumerable<SearchResult> results)
    {
        var skipped = 0;
        foreach (var result in results)
        {
            if (result.Warning is not null && ++skipped <= MaxWarnings)
                job.Warn($"{result.Name} was not searched: {result.Warning}");
            yield return result;
        }

        if (skipped > MaxWarnings)
            job.Warn($"{skipped - MaxWarnings} more queries were not searched; --format report names them all");
    }

    public void Write(Job job, SearchHeading heading, IEnumerable<SearchResult> results)
    {
        var writer = new SearchWriter(job.Output, job.Get(Format) ?? SearchFormat.Tabular, heading);
        foreach (var result in Warning(job, results))
            writer.Write(result);
        writer.End();
    }
}
