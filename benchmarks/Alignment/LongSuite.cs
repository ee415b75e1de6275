using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using BioGen.Benchmarks.Harness;

namespace BioGen.Benchmarks.Aligners;

/// <summary>
/// Global alignment of long DNA: two mitochondria, and 200 kb of E. coli against a copy with a tenth of it edited.
/// </summary>
internal sealed partial class LongSuite : ISuite
{
    public string Name => "long";

    public IEnumerable<string> Packages =>
        [.. Parasail.Packages, "minimap2", "bowtie-examples", "emboss"];

    public void Run(Report report)
    {
        var (human, orangutan) =
            (RealData.Read("minimap2", "MT-human.fa")[0], RealData.Read("minimap2", "MT-orang.fa")[0]);
        var genome = RealData.Read("bowtie-examples", "NC_008253.fna")[0][..200_000];
        var edited = Edit(genome);

        MeasureMemory(report, (human, orangutan), (genome, edited));
        CompareProcesses(report, human, orangutan);
        CompareScores(report, human, orangutan);
    }

    /// <summary>The figures include what compiling the kernels takes.</summary>
    private static void MeasureMemory(
        Report report, (byte[] Query, byte[] Target) small, (byte[] Query, byte[] Target) large)
    {
        var memory = new PeakMemory();
        DnaGlobal.Default.Align(small.Query, small.Target);
        report.AtMost("mitochondria with traceback, peak memory", memory.Megabytes, 32, "MB");

        var clock = System.Diagnostics.Stopwatch.StartNew();
        var alignment = DnaGlobal.Default.Align(large.Query, large.Target);
        report.AtMost(
            $"200 kb pair with traceback in {clock.Elapsed.TotalSeconds:0.0} s, peak memory",
            memory.Megabytes,
            200,
            "MB");
        Report.Agree(
            "200 kb pair, rescored",
            alignment.Score,
            DnaGlobal.Default.ScoreAligned(alignment.AlignedQuery, alignment.AlignedTarget));
    }

    /// <summary>Both sides start, read two files and print an alignment.</summary>
    private static void CompareProcesses(Report report, byte[] query, byte[] target)
    {
        var (first, second, matrix) =
            (Save("first.fa", query), Save("second.fa", target), Path.Combine(Shell.WorkFolder, "dna.mat"));
        File.WriteAllText(matrix, DnaGlobal.Default.Matrix.ToString());
        var (biogen, ours, theirs) = (Tool.Biogen, "", "");
        var times = Rounds.Run(
            5,
            ("biogen align on the mitochondria", () =>
                ours = Shell.Run(biogen, "align", first, second, "--mode", "global", "--threads", "1")),
            ("EMBOSS stretcher", () => theirs = Shell.Run(
                "stretcher", first, second, "-datafile", matrix, "-gapopen", "7", "-gapextend", "2", "-stdout",
                "-auto")));
        Report.Agree("mitochondria", ScoreIn(ours), ScoreIn(theirs));
        times[0].Beside(times[1], report, 1);
    }

    private static void CompareScores(Report report, byte[] query, byte[] target)
    {
        var (aligner, packed) = (DnaGlobal.Default, new Packed([query, target]));
        var peer = new Parasail(aligner);
        var theirs = Parasail.Fastest(
            [aligner.Score(query, target)],
            (function, results) => peer.Pairs(function, packed, results),
            "nw_scan_16",
            "nw_striped_16",
            "nw_scan_32",
            "nw_striped_32",
            "nw_diag_32");
        var times = Rounds.RunWarm(7, ("mitochondria, score only", () => aligner.Score(query, target)), theirs);
        times[0].Beside(times[1], report, 2);
    }

    private static double ScoreIn(string output) =>
        double.Parse(ScoreLine().Match(output).Groups[1].Value, CultureInfo.InvariantCulture);

    private static byte[] Edit(byte[] genome)
    {
        var random = new Random(1);
        byte Base() => "ACGT"u8[random.Next(4)];
        return [.. genome.SelectMany(letter =>
            random.Next(100) switch { 0 => [], 1 => [letter, Base()], < 12 => [Base()], _ => new[] { letter } })];
    }

    private static string Save(string name, byte[] letters)
    {
        var path = Path.Combine(Shell.WorkFolder, name);
        File.WriteAllText(path, $">{name}\n{Encoding.ASCII.GetString(letters)}\n");
        return path;
    }

    [GeneratedRegex(@"# [Ss]core:? +(-?\d+)")]
    private static partial Regex ScoreLine();
}
