using System.Runtime.InteropServices;
using BioGen.Benchmarks.Harness;

namespace BioGen.Benchmarks.Aligners;

/// <summary>
/// The global score under a gap cost of 11 + 4 ln k, beside our own affine kernel and beside the textbook algorithm in
/// C. No library that we know has concave gaps in compiled code.
/// </summary>
internal sealed class ConcaveSuite : ISuite
{
    private delegate double ScoreCall(
        byte[] query, int rows, byte[] target, int columns, double match, double mismatch, double[] costs);

    public string Name => "concave";

    public IEnumerable<string> Packages => ["gcc", "minimap2"];

    public void Run(Report report)
    {
        var peer = Marshal.GetDelegateForFunctionPointer<ScoreCall>(
            NativeLibrary.GetExport(NativeLibrary.Load(Shell.CompilePeer("concave")), "concave_score"));
        var (human, orangutan) =
            (RealData.Read("minimap2", "MT-human.fa")[0], RealData.Read("minimap2", "MT-orang.fa")[0]);
        double[] costs = [0, .. Enumerable.Range(1, human.Length + orangutan.Length).Select(LogGap.Cost)];
        foreach (var (work, query, target, limit) in new (string, byte[], byte[], double?)[]
        {
            ("mitochondria", human, orangutan, 10),
            ("related, 400 letters", human[1000..1400], orangutan[400..800], null),
            ("unrelated, 400 letters", human[1000..1400], orangutan[8000..8400], null),
            ("unrelated, 4,000 letters", human[1000..5000], orangutan[8000..12000], null),
        })
        {
            double ours = 0, theirs = 0;
            var times = Rounds.RunWarm(
                3,
                ($"{work}, logarithmic gaps", () => ours = DnaLog.Default.Score(query, target)),
                ("candidate lists in C", () => theirs = peer(query, query.Length, target, target.Length, 2, -3, costs)),
                ("our affine kernel", () => DnaGlobal.Default.Score(query, target)));
            Report.Agree(work, ours, theirs, 1e-9);
            times[0].Beside(times[1], report, 1);
            times[2].Beside(times[0]);
            if (limit is { } most)
                report.AtMost("  its time over the affine kernel's", times[0].Median / times[2].Median, most, "times");
        }
    }
}
