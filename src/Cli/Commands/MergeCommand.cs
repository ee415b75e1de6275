using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Cli.Search;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Search;

namespace BioGen.Cli.Commands;

internal sealed class MergeCommand : JobCommand
{
    private readonly Argument<string[]> _shards = Parameters.Inputs(
        "SHARD", "The outputs of 'biogen search --shard', in any order.");
    private readonly ResultOutput _output = new();

    public MergeCommand()
        : base(
            "merge",
            "Merge the shards of a search into just what one run would print.",
            "biogen merge part*.jsonl -o hits.tsv") =>
        AddAll(_shards, _output.Format);

    public override void Run(Job job)
    {
        var shards = job.Get(_shards)
            .Select(path => job.Own(new ShardFile(job, path)))
            .OrderBy(shard => shard.Header.Shard.Number)
            .ToList();
        RequireAll(shards);

        // Nothing is printed before every shard is known to be whole.
        _output.Write(job, shards[0].Header.Heading, Merge(shards).ToList());
    }

    private static void RequireAll(List<ShardFile> shards)
    {
        var first = shards[0];
        foreach (var (before, shard) in shards.Zip(shards.Skip(1)))
        {
            if (shard.Header.Fingerprint != first.Header.Fingerprint
                || shard.Header.Shard.Count != first.Header.Shard.Count)
                throw new InvalidInputException(
                    shard.Name,
                    1,
                    $"this is of another search than {first.Name}: the database, the model, an option or biogen's version differs");
            if (shard.Header.Shard == before.Header.Shard)
                throw new InvalidInputException(
                    shard.Name, 1, $"shard {shard.Header.Shard.Number} is given twice, also as {before.Name}");
        }

        var count = first.Header.Shard.Count;
        var missing = Enumerable.Range(1, Math.Max(count, 0))
            .Except(shards.Select(shard => shard.Header.Shard.Number))
            .Take(11)
            .ToList();
        if (missing.Count > 0)
            throw new JobException(
                $"of {count} shards, these are missing: {string.Join(", ", missing.Take(10))}{(missing.Count > 10 ? " and more" : "")}");
    }

    private static IEnumerable<SearchResult> Merge(List<ShardFile> shards)
    {
        while (true)
        {
            var lines = shards.ConvertAll(shard => shard.Read());
            if (lines.FindIndex(line =>
                (line.Result?.Name, line.QueriesFingerprint)
                    != (lines[0].Result?.Name, lines[0].QueriesFingerprint)) is >= 0 and var other)
                throw new InvalidInputException(
                    shards[other].Name, 0, $"this was run on other queries than {shards[0].Name}");
            if (lines[0].Result is null)
                yield break;
            yield return SearchResult.Merge(lines.ConvertAll(line => line.Result!), shards[0].Header.MaxTargets);
        }
    }
}
