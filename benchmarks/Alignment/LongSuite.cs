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
        [.. Parasail.Packages, "minimap2", "bowtie-examples", "emboss", "python3-biopython"];

    public void Run(Report report)
    {
        var (human, orangutan) =
            (RealData.Read("minimap2", "MT-human.fa")[0], RealData.Read("minimap2", "MT-orang.fa")[0]);
        var genome = RealData.Read("bowtie-examples", "NC_008253.fna")[0][..200_000];
        var edited = Edit(genome);

        MeasureMemory(report, (human, orangutan), (genome, edited));
        var affine = CompareAffine(report, human, orangutan);
        CompareEdits(report, "mitochondria", human, orangutan);
        CompareEdits(report, "200 kb pair", genome, edited);
        CompareLogGaps(report, human[1000..1400], orangutan[400..800]);
        var concave = Timing.Best(() => DnaLog.Default.Score(human, orangutan));
        report.AtMost(
            $"mitochondria, logarithmic gaps, score {DnaLog.Default.Score(human, orangutan):0.00} in {concave.TotalMilliseconds:0} ms",
            concave / affine,
            100,
            "times the affine kernel's time");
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

    private static TimeSpan CompareAffine(Report report, byte[] query, byte[] target)
    {
        var (aligner, score) = (DnaGlobal.Default, DnaGlobal.Default.Score(query, target));
        var (first, second, matrix) =
            (Save("first.fa", query), Save("second.fa", target), Path.Combine(Shell.WorkFolder, "dna.mat"));
        File.WriteAllText(matrix, aligner.Matrix.ToString());
        string Stretcher() => Shell.Run(
            "stretcher", first, second, "-datafile", matrix, "-gapopen", "7", "-gapextend", "2", "-stdout", "-auto");
        Report.Agree(
            "mitochondria",
            aligner.Align(query, target).Score,
            double.Parse(ScoreLine().Match(Stretcher()).Groups[1].Value, CultureInfo.InvariantCulture));
        report.Ratio(
            $"mitochondria with traceback, score {score}",
            Timing.Best(() => aligner.Align(query, target)),
            "EMBOSS stretcher",
            Timing.Best(() => Stretcher(), 2),
            5);

        var (peer, packed, ours) =
            (new Parasail(aligner), new Packed([query, target]), Timing.Best(() => aligner.Score(query, target)));
        var (name, theirs) = Parasail.Fastest(
            [score],
            (function, results) => peer.Pairs(function, packed, results),
            "nw_scan_16",
            "nw_striped_16",
            "nw_scan_32",
            "nw_striped_32",
            "nw_diag_32");
        report.Ratio(
            $"mitochondria, score only ({RealData.Gcups((double)query.Length * target.Length, ours):0.0} GCUPS)",
            ours,
            name,
            theirs,
            2);
        return ours;
    }

    private static void CompareEdits(Report report, string work, byte[] query, byte[] target)
    {
        var distance = Edits.Default.Score(query, target);
        Report.Agree(work, distance, Parasail.EditDistance(query, target));
        report.Ratio(
            $"{work}, edit distance {distance}",
            Timing.Best(() => Edits.Default.Score(query, target)),
            "edlib",
            Timing.Best(() => Parasail.EditDistance(query, target)),
            1);
    }

    private static void CompareLogGaps(Report report, byte[] query, byte[] target)
    {
        var theirs = Shell.Run(
            "/usr/bin/python3",
            "benchmarks/peers/log_gaps.py",
            Encoding.ASCII.GetString(query),
            Encoding.ASCII.GetString(target))
            .Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture)).ToList();
        Report.Agree("logarithmic gaps", DnaLog.Default.Score(query, target), theirs[0], 1e-10);
        report.Ratio(
            "logarithmic gaps, 400 × 400",
            Timing.Best(() => DnaLog.Default.Score(query, target)),
            "Biopython",
            TimeSpan.FromSeconds(theirs[1]),
            1000);
    }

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

    [GeneratedRegex(@"# Score: (\S+)")]
    private static partial Regex ScoreLine();
}
