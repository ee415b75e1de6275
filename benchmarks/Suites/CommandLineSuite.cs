using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;

namespace BioGen.Benchmarks.Suites;

/// <summary>
/// Time and peak memory of whole <c>biogen</c> processes, packed and installed as a user would have them.
/// </summary>
internal sealed class CommandLineSuite : ISuite
{
    private const string Globins = "align samples/Data/HBA_HUMAN.fasta samples/Data/HBB_HUMAN.fasta";

    public string Name => "cli";

    public IEnumerable<string> Packages => ["time", "emboss-test"];

    public void Run(Report report)
    {
        var biogen = Tool.Biogen;
        Environment.SetEnvironmentVariable("BIOGEN_CACHE", Path.Combine(Shell.WorkFolder, "cache"));
        MeasureStart(report, biogen);
        MeasureMemory(report, biogen);
    }

    private static void MeasureStart(Report report, string biogen)
    {
        var model = BigFile.Make("Search.cs", file => file.Write("""
            [AffineGap(Open = 11, Extend = 1)] partial class Gap;
            [Aligner<Blosum62, Gap>(AlignmentMode.Local)] partial class Search;
            """u8));
        string Align(params string[] options) => Shell.Run(biogen, [.. Globins.Split(' '), .. options]);

        Report.Agree(
            "Stock and declared aligner print the same",
            Align("--mode", "local") == Align("--model", model) ? 1 : 0,
            1);
        var stock = Timing.Best(() => Align("--mode", "local"), leastRuns: 15).TotalSeconds;
        report.AtMost("align two globins", stock, 0.25, "s");
        report.AtMost(
            "what a cached --model adds",
            Timing.Best(() => Align("--model", model), leastRuns: 15).TotalSeconds - stock,
            0.1,
            "s");
    }

    private static void MeasureMemory(Report report, string biogen)
    {
        var human = SequenceReader.ReadFile(Debian.File("emboss-test", "hum1.dat")).MaxBy(record => record.Length)!;
        string Genome(string name, int records, int length) => BigFile.Make(name, file =>
        {
            var letters = new byte[length];
            for (var start = 0; start < length; start += human.Length)
                human.Letters.Span[..Math.Min(human.Length, length - start)].CopyTo(letters.AsSpan(start));
            using var text = new StreamWriter(file, leaveOpen: true);
            for (var number = 1; number <= records; number++)
                new FastaWriter(text).Write(new SequenceRecord($"chr{number}", letters));
        });

        var (seconds, megabytes) = Tool.Measure(biogen, "cpg", Genome("chromosome.fa", 1, 250_000_000));
        report.AtMost($"cpg on 250 Mb in one record, which took {seconds} s", megabytes, 1500, "MB");

        var (few, many) = (Genome("contigs-100.fa", 100, 1_000_000), Genome("contigs-500.fa", 500, 1_000_000));
        var query = BigFile.Make("primer.txt", file => file.Write("GATTACAGGCGTGAGCCACC"u8));
        foreach (var call in new string[][] { ["cpg"], ["align", "--mode", "local", query] })
        {
            var (small, large) =
                (Tool.Measure(biogen, [.. call, few]).Megabytes, Tool.Measure(biogen, [.. call, many]).Megabytes);
            report.AtMost(
                $"{call[0]}, memory for 500 records of 1 Mb over that for 100 ({large:0} and {small:0} MB)",
                large / small,
                1.5,
                "times");
        }
    }
}
