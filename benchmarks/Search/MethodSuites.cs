using BioGen.Benchmarks.Harness;
using static BioGen.Benchmarks.Search.Searches;

namespace BioGen.Benchmarks.Search;

/// <summary>Smith–Waterman and FASTA on 50 proteins against 20,000.</summary>
internal sealed class ExactAndFastaSuite : ISuite
{
    public string Name => "search-exact";

    public IEnumerable<string> Packages => [.. Searches.Packages, "fasta3"];

    public void Run(Report report)
    {
        var (queries, database) = (Queries(50), Proteins);
        var (exact, fasta) = (Ours(queries, database, "--method exact"), Ours(queries, database, "--method fasta"));
        var (blastp, fasta36) = (Blast("blastp", queries, database), Fasta("fasta36", queries, database));
        var times = Rounds.Run(
            2, exact.Rival, blastp.Rival, Fasta("ssearch36", queries, database).Rival, fasta.Rival, fasta36.Rival);
        exact.MustFind(blastp, report, 99);
        times[0].Beside(times[1], report, 1);
        times[0].Beside(times[2], report, 1);
        times[3].Beside(times[4], report, 1);
        Report.Note(
            $"of blastp's pairs, our FASTA finds {fasta.Finds(blastp):0.0} %, fasta36 {fasta36.Finds(blastp):0.0} %");
    }
}

/// <summary>Three rounds of PSI-BLAST from each of 100 proteins.</summary>
internal sealed class IteratedSuite : ISuite
{
    public string Name => "search-iterated";

    public IEnumerable<string> Packages => Searches.Packages;

    public void Run(Report report)
    {
        var ours = Ours(Queries(100), Proteins, "--iterations 3");
        var peer = Blast("psiblast", Queries(100), Proteins, "-num_iterations 3");
        var times = Rounds.Run(2, ours.Rival, peer.Rival);
        ours.MustFind(peer, report, 97);
        times[0].Beside(times[1], report, 1);
        Report.Note($"psiblast finds {peer.Finds(ours):0.0} % of our pairs");
    }
}

/// <summary>More threads, and a larger database.</summary>
internal sealed class GrowthSuite : ISuite
{
    public string Name => "search-growth";

    public IEnumerable<string> Packages => ["time", "mmseqs2-examples"];

    public void Run(Report report)
    {
        var times = Rounds.Run(
            2, Ours(Queries(50), Proteins, "--threads 2").Rival, Ours(Queries(50), Proteins, "--threads 1").Rival);
        times[0].Beside(times[1], report, 1.8);

        var (small, large) = (Measure(1), Measure(10));
        report.AtMost(
            $"time for ten times the database ({large.Seconds} and {small.Seconds} s)",
            large.Seconds / small.Seconds,
            11,
            "times");
        report.AtMost(
            $"memory for it ({large.Megabytes:0} and {small.Megabytes:0} MB)",
            large.Megabytes / small.Megabytes,
            1.3,
            "times");
    }

    private static (double Seconds, double Megabytes) Measure(int copies)
    {
        var database =
            BigFile.Repeat($"db-{copies}.fa", Debian.File("mmseqs2-examples", "DB.fasta"), copies, unpack: true);
        return Tool.Measure(Tool.Biogen, "search", Queries(10), database, "--evalue", "1e-3", "--threads", "1");
    }
}
