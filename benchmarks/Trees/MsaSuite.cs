using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;

namespace BioGen.Benchmarks.Trees;

/// <summary>
/// Realigns families whose alignment is known. Whole processes on one thread, all with their defaults.
/// </summary>
internal sealed class MsaSuite : ISuite
{
    public string Name => "msa";

    public IEnumerable<string> Packages => ["time", "clustalw", "clustalo", "hmmer-examples"];

    private static string Input => Path.Combine(Shell.WorkFolder, "family.fa");

    private static string Output => Path.Combine(Shell.WorkFolder, "family.afa");

    public void Run(Report report)
    {
        foreach (var name in new[] { "Pkinase", "fn3" })
        {
            var (ours, clustalW, omega) = Compare(name, Curated(name), runs: 3);
            var peers = Math.Round(Math.Max(clustalW.Share, omega.Share), 3);
            report.AtLeast($"{name}, against the better peer", ours.Share, peers, "of the pairs");
            report.Ratio(name, ours.Time, "ClustalW", clustalW.Time, 1);
        }

        string[] others = ["Caudal_act", "LuxC", "Patched", "RRM_1", "SMC_N", "MADE1"];
        CompareMeans(report, "other curated families", others.Select(name => (name, Curated(name))));
        CompareMeans(report, "simulated families",
        [
            ("50 close proteins", new SimulatedFamily(Alphabets.Protein, seed: 101).Evolve(50, 200, depth: 0.6)),
            ("25 distant proteins", new SimulatedFamily(Alphabets.Protein, seed: 102).Evolve(25, 200, depth: 1.3)),
            ("25 DNA sequences", new SimulatedFamily(Alphabets.Dna, seed: 103).Evolve(25, 400, depth: 0.3)),
        ]);

        var large = Ours(new SimulatedFamily(Alphabets.Protein, seed: 104).Evolve(1000, 300, depth: 0.8), runs: 1);
        report.AtMost($"1,000 proteins of 300 residues, {large.Share:0.000} of the pairs", large.Seconds, 60, "s");
        var genomes = Ours(new SimulatedFamily(Alphabets.Dna, seed: 105).Evolve(100, 30_000, depth: 0.01), runs: 1);
        Report.Note($"100 genomes of 30 kb: {genomes}");
    }

    private static Msa Curated(string name) => MsaReader.ReadFile(Debian.File("hmmer-examples", $"{name}.sto"));

    private static void CompareMeans(Report report, string kind, IEnumerable<(string Name, Msa Truth)> families)
    {
        var all = families.Select(family => Compare(family.Name, family.Truth, runs: 1)).ToList();
        var peers = Math.Round(
            Math.Max(all.Average(one => one.ClustalW.Share), all.Average(one => one.Omega.Share)), 3);
        report.AtLeast($"{kind}, against the better peer", all.Average(one => one.Ours.Share), peers, "of the pairs");
    }

    private static (Result Ours, Result ClustalW, Result Omega) Compare(string name, Msa truth, int runs)
    {
        var ours = Ours(truth, runs);
        var clustalW = Realign(truth, runs, "clustalw", $"-infile={Input}", $"-outfile={Output}", "-output=fasta");
        var omega = Realign(truth, 1, "clustalo", "-i", Input, "-o", Output, "--force", "--threads", "1");
        Report.Note($"{name}: ours {ours}, ClustalW {clustalW}, Clustal Omega {omega}");
        return (ours, clustalW, omega);
    }

    private static Result Ours(Msa truth, int runs) =>
        Realign(truth, runs, Tool.Biogen, "msa", Input, "-o", Output, "--threads", "1");

    private static Result Realign(Msa truth, int runs, string program, params string[] arguments)
    {
        var records = truth.Rows.Select((_, row) => $">s{row}\n{truth.Ungapped(row).ToString().ToUpperInvariant()}");
        File.WriteAllLines(Input, records);
        var seconds = Enumerable.Range(0, runs).Min(_ => Tool.Measure(program, arguments).Seconds);
        var found = MsaReader.ReadFile(Output);
        var rows = found.Names.Zip(found.Rows).ToDictionary();
        var places = truth.Rows.SelectMany((row, index) => Columns(row).Zip(Columns(rows[$"s{index}"]))).ToList();
        return new(Pairs(places) / Pairs(places.Select(place => place.First)), seconds);
    }

    private static IEnumerable<int> Columns(string row) => Enumerable.Range(0, row.Length).Where(at => row[at] != '-');

    /// <summary>How many pairs of the items are equal.</summary>
    private static double Pairs<T>(IEnumerable<T> items)
        where T : notnull => items.CountBy(item => item).Sum(equal => equal.Value * (equal.Value - 1.0) / 2);

    /// <summary>The share of the true pairs of residues that are recovered, and the time.</summary>
    private sealed record Result(double Share, double Seconds)
    {
        public TimeSpan Time => TimeSpan.FromSeconds(Seconds);

        public override string ToString() => $"{Share:0.000} in {Seconds:0.00} s";
    }
}
