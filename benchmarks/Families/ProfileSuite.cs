using System.Globalization;
using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Motifs;

namespace BioGen.Benchmarks.Families;

/// <summary>
/// Whole processes on one thread, but for the motif scan. BLAST's database is built outside the timing.
/// </summary>
internal sealed class ProfileSuite : ISuite
{
    public string Name => "profiles";

    public IEnumerable<string> Packages =>
        ["hmmer", "hmmer-examples", "ncbi-blast+", "mmseqs2-examples", "bowtie-examples", "python3-biopython"];

    public static string Output => Path.Combine(Shell.WorkFolder, "family-hits.txt");

    public void Run(Report report)
    {
        var proteins = BigFile.Repeat("db.fa", Debian.File("mmseqs2-examples", "DB.fasta"), 1, unpack: true);
        CompareBuild(report, "Pkinase", proteins);
        CompareBuild(report, "fn3", proteins);
        CompareIterations(report, proteins);
        CompareScan(report);
    }

    private static void CompareBuild(Report report, string family, string proteins)
    {
        Hmmsearch(Example($"{family}.hmm"), proteins);
        var wanted = Targets(name: 0, eValue: 4, below: 1e-5);
        var built = Path.Combine(Shell.WorkFolder, $"{family}.hmm");
        Shell.Run(Tool.Biogen, "profile", "build", Example($"{family}.sto"), "-o", built);
        Hmmsearch(built, proteins);
        var found = Share(wanted, Targets(name: 0, eValue: 4, below: 1e-3));
        report.AtLeast($"hmmsearch with our {family} profile, of its {wanted.Count} hits with Pfam's", found, 98, "%");
    }

    private static void CompareIterations(Report report, string proteins)
    {
        var (query, members) = (Example("HBB_HUMAN"), Example("globins45.fa"));
        var database = BigFile.Make(
            "db-globins.fa", file => file.Write([.. File.ReadAllBytes(proteins), .. File.ReadAllBytes(members)]));
        var globins = SequenceReader.ReadFile(proteins)
            .Where(record => record.Description.Split(' ')
                .Any(word => word.EndsWith("globin", StringComparison.OrdinalIgnoreCase)))
            .Concat(SequenceReader.ReadFile(members))
            .Select(record => record.Name)
            .ToHashSet();
        int Globins() => Targets(name: 1, eValue: 10, below: 1e-3).Count(globins.Contains);

        Shell.Run("makeblastdb", "-in", database, "-dbtype", "prot");
        void Psiblast() => Shell.Run(
            "psiblast",
            ["-query", query, "-db", database, "-out", Output,
                .. "-num_iterations 5 -comp_based_stats 0 -outfmt 6".Split(' ')]);
        Psiblast();
        var peer = Globins();
        Biogen("search", query, database);
        var once = Globins();
        var rounds = Rounds.Run(
            3, ("psiblast", Psiblast), ("PSI-BLAST", () => Biogen("search", query, database, "--iterations", "5")));
        report.AtLeast(
            $"PSI-BLAST, of {globins.Count} globins, against our one exact pass", Globins(), once, "globins");
        report.AtLeast($"PSI-BLAST, against psiblast's {peer}", Globins(), Math.Floor(0.98 * peer), "globins");
        report.AtMost("PSI-BLAST, other hits below 1e-3", Targets(1, 10, 1e-3).Count - Globins(), 0, "sequences");
        rounds[1].Beside(rounds[0]);
    }

    private static void CompareScan(Report report)
    {
        var path = BigFile.Repeat("ecoli.fa", Debian.File("bowtie-examples", "NC_008253.fna"), 1, unpack: true);
        var genome = SequenceReader.ReadFile(path).Single().Letters;
        var random = new Random(1);
        var word = random.GetString(Alphabets.Dna, 14);
        var sites = Enumerable.Range(0, 40)
            .Select(_ => string.Concat(
                word.Select(letter => random.Next(3) == 0 ? Alphabets.Dna[random.Next(4)] : letter)));
        var matrix = DnaMotif.Default.WithSites(sites);
        File.WriteAllText(Output, matrix.Counts.ToJaspar());

        var ours = Timing.Best(() => matrix.Scan(genome.Span, 9.5));
        var peer = Shell.Run("/usr/bin/python3", "benchmarks/peers/scan_motif.py", Output, path, "9.5")
            .Split(' ').Select(Number).ToList();
        Report.Agree("Hits of the motif", matrix.Scan(genome.Span, 9.5).Count, peer[1]);
        report.Ratio("a motif of 14 on both strands of E. coli", ours, "Biopython", TimeSpan.FromSeconds(peer[0]), 10);
    }

    public static string Example(string name) => Debian.File("hmmer-examples", name);

    public static void Biogen(params string[] arguments) =>
        Shell.Run(Tool.Biogen, [.. arguments, "--threads", "1", "-o", Output]);

    public static void Hmmsearch(string profile, string database, params string[] options) =>
        Shell.Run("hmmsearch", ["--cpu", "0", "--noali", "--tblout", Output, .. options, profile, database]);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static HashSet<string> Targets(int name, int eValue, double below) =>
    [
        .. File.ReadLines(Output)
            .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .Where(row => row.Length > eValue && row[0][0] != '#' && Number(row[eValue]) < below)
            .Select(row => row[name]),
    ];

    public static double Share(HashSet<string> wanted, HashSet<string> found) =>
        100.0 * wanted.Count(found.Contains) / wanted.Count;
}
