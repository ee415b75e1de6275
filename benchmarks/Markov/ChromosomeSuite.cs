using System.Diagnostics;
using BioGen.Benchmarks.Harness;
using BioGen.Samples.Markov.Models;

namespace BioGen.Benchmarks.Markov;

/// <summary>What the CpG model takes of memory on 250 Mb, beyond input and path.</summary>
internal sealed class ChromosomeSuite : ISuite
{
    private const int Length = 250_000_000;

    public string Name => "hmm-memory";

    public IEnumerable<string> Packages => ["emboss-test"];

    public void Run(Report report)
    {
        var (piece, dna, path) = (Race.HumanDna(), new byte[Length], new CpG.State[Length]);
        for (var start = 0; start < Length; start += piece.Length)
            piece.AsSpan(0, Math.Min(piece.Length, Length - start)).CopyTo(dna.AsSpan(start));
        dna.AsSpan(Length / 2, 3_000_000).Fill((byte)'N');
        Array.Fill(path, CpG.State.Ocean);

        report.AtMost("Viterbi", PeakGrowth(() => CpG.Default.Viterbi(dna, path)) / Length, 2, "bytes a base");
        report.AtMost("forward", PeakGrowth(() => CpG.Default.Forward(dna)) / 1e6, 8, "MB");
        report.AtMost(
            "posterior decoding",
            PeakGrowth(() => CpG.Default.DecodePath(dna, path, Decoding.PosteriorByLabel)) / 1e6,
            32,
            "MB");
        report.AtMost(
            "Baum-Welch",
            PeakGrowth(() => CpG.Default.BaumWelch([new TrainingSequence(dna)], new() { MaxIterations = 1 })) / 1e6,
            32,
            "MB");
    }

    /// <summary>In bytes of resident memory, by the peak that Linux keeps and lets a process reset.</summary>
    private static double PeakGrowth(Action work)
    {
        static double Peak() => 1024 * double.Parse(
            File.ReadLines("/proc/self/status")
                .First(line => line.StartsWith("VmHWM:", StringComparison.Ordinal))[6..^2],
            System.Globalization.CultureInfo.InvariantCulture);

        File.WriteAllText("/proc/self/clear_refs", "5");
        var (before, clock) = (Peak(), Stopwatch.StartNew());
        work();
        Report.Note($"{clock.Elapsed.TotalSeconds:0.00} s for:");
        return Peak() - before;
    }
}
