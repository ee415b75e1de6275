using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Plots;
using BioGen.Toolkit.Statistics;

namespace BioGen.Cli.Commands.Stats;

internal sealed class CorrelationCommand() : PairsCommand(
    "correlation",
    60,
    "Mutual information, and the 16 correlation functions, of bases at each distance.",
    "biogen stats correlation genome.fa --plot information.svg")
{
    protected override void Write(Job job, BaseCorrelations pairs, TextWriter? plot)
    {
        string[] names = [.. from first in Alphabets.Dna from second in Alphabets.Dna select $"{first}{second}"];
        var table = new TableWriter(job.Output, ["distance", "pairs", "information", .. names]);
        var distances = Enumerable.Range(1, pairs.MaxDistance)
            .Where(distance => pairs.PairCount(distance) > 0)
            .ToList();
        foreach (var distance in distances)
        {
            var covariances = names.Select(name => Small(pairs.Covariance(name[0], name[1], distance)));
            table.Write(
                [distance, pairs.PairCount(distance), Small(pairs.MutualInformationBits(distance)), .. covariances]);
        }

        var points = distances.Select(distance => ((double)distance, pairs.MutualInformationBits(distance)));
        if (plot is not null)
            Charts.Lines(plot, "Mutual information of two bases", ("distance", "bits"), ("", points));
    }
}
