using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Statistics;

namespace BioGen.Cli.Commands.Stats;

/// <summary>A statistic of the pairs of bases of all records together.</summary>
internal abstract class PairsCommand : StatsCommand
{
    private readonly int _usualDistance;
    private readonly Option<int?> _distance;

    protected PairsCommand(string name, int usualDistance, string description, params string[] examples)
        : base(name, description, examples)
    {
        _usualDistance = usualDistance;
        _distance = Parameters.Count(
            "--distance", $"The farthest pairs. [default: {usualDistance}]", 1, BaseCorrelations.Limit);
        AddAll(_distance);
    }

    protected sealed override void Run(Job job, Input input, TextWriter? plot)
    {
        var pairs = new BaseCorrelations(job.Get(_distance) ?? _usualDistance);
        job.ForEachSequence(input.Entries, entry => pairs.Add(entry.Letters));
        Write(
            job,
            pairs.PairCount(1) > 0 ? pairs : throw new JobException("the input has no pair of unambiguous bases"),
            plot);
    }

    protected abstract void Write(Job job, BaseCorrelations pairs, TextWriter? plot);
}
