using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;

namespace BioGen.Benchmarks.Genome;

/// <summary>Whole processes on E. coli, and on four copies of it joined.</summary>
internal sealed class StatsSuite : ISuite
{
    private const string Statistics =
        "composition gc skew isochores words orf entropy complexity codons asymmetry correlation spectrum";

    public string Name => "stats";

    public IEnumerable<string> Packages => ["time", "bowtie-examples"];

    public void Run(Report report)
    {
        var coli = SequenceReader.ReadFile(Debian.File("bowtie-examples", "NC_008253.fna")).Single();
        string Copies(int count) => BigFile.Make($"coli-{count}.txt", file =>
        {
            for (var copy = 0; copy < count; copy++)
                file.Write(coli.Letters.Span);
        });

        var (one, four) = (Copies(1), Copies(4));
        foreach (var statistic in Statistics.Split(' '))
        {
            var seconds = Tool.Measure(Tool.Biogen, "stats", statistic, one).Seconds;
            report.AtMost($"{statistic} of 4.9 Mb", seconds, 3, "s");
            report.AtMost(
                "  four times as much",
                Tool.Measure(Tool.Biogen, "stats", statistic, four).Seconds / seconds,
                5,
                "times");
        }

        var plot = Tool.Measure(Tool.Biogen, "dotplot", one, one);
        report.AtMost("word dot plot of 4.9 Mb against itself, both strands", plot.Seconds, 10, "s");
        report.AtMost("  its memory", plot.Megabytes, 1000, "MB");
    }
}
