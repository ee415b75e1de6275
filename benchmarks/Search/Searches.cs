using System.Globalization;
using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;

namespace BioGen.Benchmarks.Search;

/// <summary>A search as a whole process on one thread, which writes BLAST's table to a file of its own.</summary>
internal sealed record Search(string Name, string Output, Action Run)
{
    public (string Name, Action Work) Rival => (Name, Run);

    /// <summary>
    /// The pairs of query and target up to an E-value. Of psiblast's rounds, each query's last counts.
    /// </summary>
    public HashSet<(string Query, string Target)> Pairs(double eValue)
    {
        var (ofQueries, current) = (new Dictionary<string, List<string[]>>(), new List<string[]>());
        ofQueries[""] = current;
        foreach (var line in File.ReadLines(Output))
        {
            if (line.StartsWith("# Query:", StringComparison.Ordinal))
                ofQueries[line] = current = [];
            else if (line.Split('\t') is { Length: 12 } row)
                current.Add(row);
        }

        return [.. ofQueries.Values.SelectMany(rows => rows)
            .Where(row => double.Parse(row[10], CultureInfo.InvariantCulture) <= eValue)
            .Select(row => (Accession(row[0]), Accession(row[1])))];
    }

    /// <summary>The percentage of another's pairs up to 1e-6 that this reports up to 1e-3.</summary>
    public double Finds(Search other) =>
        100.0 * other.Pairs(1e-6).Intersect(Pairs(1e-3)).Count() / other.Pairs(1e-6).Count;

    public void MustFind(Search other, Report report, double percent) => report.AtLeast(
        $"{Name}, of the {other.Pairs(1e-6).Count} pairs of {other.Name}", Math.Round(Finds(other), 2), percent, "%");

    /// <summary>MMseqs2 keeps only this part of a name such as sp|P69905|HBA_HUMAN.</summary>
    private static string Accession(string name) => name.Split('|') is [_, var accession, _, ..] ? accession : name;
}

/// <summary>
/// Real inputs, and searches of them. The peers' databases are built outside the timing; ours is the file.
/// </summary>
internal static class Searches
{
    public static string[] Packages => ["ncbi-blast+", "mmseqs2-examples"];

    public static string Proteins => Unpacked("db.fa", "mmseqs2-examples", "DB.fasta");

    public static string EColi => Unpacked("ecoli.fa", "bowtie-examples", "NC_008253.fna");

    public static string Queries(int count) => Save(
        $"queries-{count}.fa", SequenceReader.ReadFile(Debian.File("mmseqs2-examples", "QUERY.fasta")).Take(count));

    public static string Unpacked(string name, string package, string file) =>
        BigFile.Repeat(name, Debian.File(package, file), 1, unpack: true);

    public static string Save(string name, IEnumerable<SequenceRecord> records) => BigFile.Make(name, file =>
    {
        using var text = new StreamWriter(file, leaveOpen: true);
        foreach (var record in records)
            new FastaWriter(text).Write(record);
    });

    /// <summary>Pieces of a sequence that start at even steps.</summary>
    public static IEnumerable<SequenceRecord> Pieces(SequenceRecord whole, int length, int step) => Enumerable
        .Range(0, ((whole.Length - length) / step) + 1)
        .Select(index => new SequenceRecord($"piece{index}", whole.Letters.Slice(index * step, length)));

    public static Search Ours(string queries, string database, string options, string eValue = "1e-3")
    {
        var (program, threads) = (Tool.Biogen, options.Contains("--threads", StringComparison.Ordinal)
            ? ""
            : "--threads 1");
        return Create($"biogen {options}", output => Shell.Run(
            program, ["search", queries, database, "--evalue", eValue, "-o", output,
                .. Words($"{options} {threads}")]));
    }

    public static Search Blast(
        string program, string queries, string database, string options = "", string eValue = "1e-3")
    {
        Shell.Run("makeblastdb", "-in", database, "-dbtype", program is "blastn" or "tblastn" ? "nucl" : "prot");
        return Create($"{program} {options}", output => Shell.Run(
            program,
            ["-query", queries, "-db", database, "-evalue", eValue, "-outfmt", "7", "-out", output,
                .. Words(options)]));
    }

    public static Search Diamond(string queries, string database, string options)
    {
        Shell.Run("diamond", "makedb", "--in", database, "-d", database);
        return Create($"diamond {options}", output => Shell.Run(
            "diamond",
            [.. Words($"{options} -p 1 -k 500 -e 1e-3"), "-q", queries, "-d", $"{database}.dmnd", "-o", output]));
    }

    /// <summary>At its default sensitivity. It reads the FASTA file and indexes it within the timing.</summary>
    public static Search Mmseqs(string queries, string database) => Create("mmseqs easy-search", output =>
    {
        var folder = Directory.CreateTempSubdirectory("mmseqs-").FullName;
        Shell.Run("mmseqs", ["easy-search", queries, database, output, folder, .. Words("--threads 1 --max-seqs 500")]);
        Directory.Delete(folder, recursive: true);
    });

    /// <summary>fasta36 or ssearch36, with BLAST's matrix and gap cost.</summary>
    public static Search Fasta(string program, string queries, string database) => Create(program, output =>
        File.WriteAllText(output, Shell.Run(program, [.. Words("-T 1 -q -s BP62 -m 8 -E 1e-3"), queries, database])));

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static Search Create(string name, Action<string> run)
    {
        var output = Path.Combine(Shell.WorkFolder, $"hits-{string.Concat(name.Where(char.IsLetterOrDigit))}.tsv");
        return new Search(name.Trim(), output, () => run(output));
    }
}
