using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Plots;
using BioGen.Toolkit.Statistics;

namespace BioGen.Cli.Commands.Stats;

internal sealed class SpectrumCommand() : PairsCommand(
    "spectrum",
    1500,
    "The power spectrum of the correlations; genes give a peak at period 3.",
    "biogen stats spectrum genome.fa --plot spectrum.svg")
{
    protected override void Write(Job job, BaseCorrelations pairs, TextWriter? plot)
    {
        var (table, spectrum) = (new TableWriter(job.Output, "frequency", "period", "power"), pairs.Spectrum());
        foreach (var (frequency, power) in spectrum)
            table.Write(Small(frequency), Number(1 / frequency), Small(power));

        var title = $"Power spectrum, highest at period {1 / spectrum.MaxBy(point => point.Power).Frequency:0.##}";
        if (plot is not null)
            Charts.Lines(plot, title, ("cycles a base", "power"), ("", spectrum));
    }
}
