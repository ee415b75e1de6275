using System.Globalization;
using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;

namespace BioGen.Benchmarks.Search;

/// <summary>
/// Whole processes on one thread. BLAST's database is built outside the timing; ours is the FASTA file.
/// </summary>
internal sealed class SearchSuite : ISuite
{
    public string Name => "search";

    public IEnumerable<string> Packages =>
    [
        "time", "ncbi-blast+", "fasta3", "python3-biopython", "mmseqs2-examples", "bowtie-examples", "bowtie2-examples",
    ];

    private static string Output => Path.Combine(Shell.WorkFolder, "hits.tsv");

    public void Run(Report report)
    {
        var proteins = BigFile.Repeat("db.fa", Debian.File("mmseqs2-examples", "DB.fasta"), 1, unpack: true);
        var queries = Save(
            "queries-100.fa", SequenceReader.ReadFile(Debian.File("mmseqs2-examples", "QUERY.fasta")).Take(100));
        CompareProteins(report, queries, proteins);
        MeasureGrowth(report, Save("queries-10.fa", SequenceReader.ReadFile(queries).Take(10)), proteins);

        var reads = Save("reads.fa", SequenceReader.ReadFile(Debian.File("bowtie2-examples", "reads_1.fq")));
        CompareReads(
            report,
            "lambda",
            reads,
            BigFile.Repeat("lambda.fa", Debian.File("bowtie2-examples", "lambda_virus.fa"), 1, unpack: true));
        CompareReads(
            report,
            "E. coli",
            reads,
            BigFile.Repeat("ecoli.fa", Debian.File("bowtie-examples", "NC_008253.fna"), 1, unpack: true));
    }

    private static void CompareProteins(Report report, string queries, string database)
    {
        var blastp = Blast("blastp", queries, database, "-comp_based_stats", "0");
        var wanted = Pairs(1e-6);
        var exact = Ours(queries, database, "--method", "exact");
        report.AtLeast($"exact search, of blastp's {wanted.Count} hits below 1e-6", Found(wanted), 99.5, "%");
        report.Ratio("exact search", exact, "blastp", blastp, 1);

        var blast = Ours(queries, database, "--method", "blast");
        report.AtLeast("our BLAST, of the same", Found(wanted), 98, "%");
        report.Ratio("our BLAST", blast, "blastp", blastp, 1.5);

        var commented = Path.Combine(Shell.WorkFolder, "commented.tsv");
        Shell.Run(
            Tool.Biogen,
            "search",
            queries,
            database,
            "--method",
            "blast",
            "--evalue",
            "1e-3",
            "--format",
            "commented",
            "-o",
            commented);
        foreach (var parsed in Shell.Run("/usr/bin/python3", "benchmarks/peers/read_tabular.py", Output, commented)
            .Trim()
            .Split('\n'))
            Report.Agree(
                "Rows that Biopython reads",
                File.ReadLines(Output).Count(),
                int.Parse(parsed, CultureInfo.InvariantCulture));

        var fasta = Ours(queries, database, "--method", "fasta");
        Report.Note($"our FASTA finds {Found(wanted):0.0} % in {fasta.TotalSeconds:0.0} s");
        report.Ratio(
            "exact search",
            exact,
            "ssearch36",
            Time("ssearch36", "-T", "1", "-q", "-s", "BP62", "-m", "8", "-E", "1e-3", queries, database),
            1);
        report.Ratio(
            "exact search on two threads", Ours(queries, database, "--threads", "2"), "one thread", exact, 1.8);
    }

    private static void MeasureGrowth(Report report, string queries, string database)
    {
        (double Seconds, double Megabytes) Measure(int copies) => Tool.Measure(
            Tool.Biogen,
            "search",
            queries,
            BigFile.Repeat($"db-{copies}.fa", Debian.File("mmseqs2-examples", "DB.fasta"), copies, unpack: true),
            "--evalue",
            "1e-3",
            "--threads",
            "1",
            "-o",
            Output);

        var (small, large) = (Measure(1), Measure(10));
        report.AtMost(
            $"time for ten times {Path.GetFileName(database)} ({large.Seconds} and {small.Seconds} s)",
            large.Seconds / small.Seconds,
            11,
            "times");
        report.AtMost(
            $"memory for it ({large.Megabytes:0} and {small.Megabytes:0} MB)",
            large.Megabytes / small.Megabytes,
            1.3,
            "times");
    }

    private static void CompareReads(Report report, string genome, string reads, string database)
    {
        foreach (var (task, options) in new (string, string[])[]
        {
            ("blastn", []),
            ("megablast", ["--word-size", "28", "--match", "1", "--mismatch", "-2", "--linear", "2.5"]),
        })
        {
            var theirs = Blast("blastn", reads, database, "-task", task);
            var wanted = Pairs(1e-6);
            var ours = Ours(reads, database, ["--method", "blast", .. options]);
            report.AtLeast(
                $"10,000 reads against {genome}, at {theirs / ours:0.0#}x the speed of {task} ({ours.TotalSeconds:0.00} s against {theirs.TotalSeconds:0.00} s), of its {wanted.Count} hits",
                Found(wanted),
                98,
                "%");
        }
    }

    private static TimeSpan Ours(string queries, string database, params string[] options) => Time(
        Tool.Biogen,
        [
            "search", queries, database, "--evalue", "1e-3", "-o", Output, .. options,
            .. options.Contains("--threads") ? [] : "--threads 1".Split(' '),
        ]);

    private static TimeSpan Blast(string program, string queries, string database, params string[] options)
    {
        Shell.Run("makeblastdb", "-in", database, "-dbtype", program == "blastp" ? "prot" : "nucl");
        return Time(
            program,
            ["-query", queries, "-db", database, "-evalue", "1e-3", "-outfmt", "6", "-out", Output, .. options]);
    }

    private static TimeSpan Time(string program, params string[] arguments) =>
        TimeSpan.FromSeconds(Tool.Measure(program, arguments).Seconds);

    private static HashSet<(string, string)> Pairs(double eValue) =>
        [.. File.ReadLines(Output)
            .Select(line => line.Split('\t'))
            .Where(row => double.Parse(row[10], CultureInfo.InvariantCulture) < eValue)
            .Select(row => (row[0], row[1]))];

    private static double Found(HashSet<(string, string)> wanted) =>
        100.0 * wanted.Intersect(Pairs(1e-3)).Count() / wanted.Count;

    private static string Save(string name, IEnumerable<SequenceRecord> records) => BigFile.Make(name, file =>
    {
        using var text = new StreamWriter(file, leaveOpen: true);
        foreach (var record in records)
            new FastaWriter(text).Write(record);
    });
}
